#include "support/launcher.hpp"

#include <fmt/format.h>

#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "support/process.hpp"

namespace wenobench {
namespace {

constexpr std::string_view way_to_farm_jobs = "If the copies have different jobs, set WENOBENCH_ALONE=1";

bool is_set(const char* variable) { return !environment_variable(variable).empty(); }

bool is_declared_alone() { return environment_variable("WENOBENCH_ALONE") == "1"; }

std::string assignment_of(const char* variable) {
  return fmt::format("{}={}", variable, printable(environment_variable(variable)));
}

/// The first of these variables that is set, or null.
const char* first_set(std::initializer_list<const char*> variables) {
  for (const char* variable : variables) {
    if (is_set(variable)) return variable;
  }
  return nullptr;
}

bool is_a_pmix_rank() { return is_set("PMIX_RANK") && is_set("PMIX_NAMESPACE"); }

/// The variable that counts the ranks, or null.
const char* count_of_ranks() {
  // Open MPI; MPICH, Intel MPI and Slurm's pmi2; MVAPICH; and MPICH with -pmi-port, which counts only those
  // on this machine.
  const char* count =
      first_set({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE", "MPI_LOCALNRANKS"});
  // PMIx does not state the number of ranks. Slurm does, but also to processes that are no ranks.
  return count == nullptr && is_a_pmix_rank() ? first_set({"SLURM_STEP_NUM_TASKS", "SLURM_NTASKS"}) : count;
}

}  // namespace

void Launch::refuse(std::string_view cause_and_remedy) const {
  throw InputError(fmt::format(
      "a launcher has started several copies ({}), and each would do the whole work and write the same "
      "files, because {}. {}",
      evidence, cause_and_remedy, way_to_farm_jobs));
}

std::optional<Launch> launch_with_other_ranks() {
  if (is_declared_alone()) return std::nullopt;
  if (const char* count = count_of_ranks()) {
    if (environment_variable(count) == "1") return std::nullopt;
    return Launch{assignment_of(count)};
  }
  if (!is_a_pmix_rank()) return std::nullopt;
  return Launch{assignment_of("PMIX_RANK"), environment_variable("PMIX_RANK") != "0"};
}

std::optional<std::string> warning_on_unconnected_tasks() {
  const bool is_second_task = is_set("SLURM_STEP_NUM_TASKS") && environment_variable("SLURM_PROCID") == "1";
  if (!is_second_task || is_declared_alone() || count_of_ranks() != nullptr) return std::nullopt;
  return fmt::format(
      "srun has started several copies ({}) without MPI, so each does the whole work and writes the same "
      "files; add --mpi=pmix, or use one task. {}",
      assignment_of("SLURM_STEP_NUM_TASKS"), way_to_farm_jobs);
}

}  // namespace wenobench
