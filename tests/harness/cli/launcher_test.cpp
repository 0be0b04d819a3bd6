// A program without MPI under the launchers of a cluster, of which it sees only the variables.

#include "support/names.hpp"
#include "support/process.hpp"
#include "tests/catch.hpp"

using namespace wenobench;

namespace {

ProcessResult version_under(const std::string& variables) {
  std::vector<std::string> command = split("env " + variables, ' ');
  command.insert(command.end(), {WENOBENCH_BINARY_DIR "/harness/cli/wenobench_alone", "--version"});
  return run_process(command);
}

}  // namespace

TEST_CASE("a program without MPI refuses to be one of several ranks, unless their jobs differ") {
  for (const std::string variables :
       {"OMPI_COMM_WORLD_SIZE=2", "PMI_SIZE=16", "MV2_COMM_WORLD_SIZE=2", "MPI_LOCALNRANKS=2",
        "PMIX_RANK=1 PMIX_NAMESPACE=job", "SLURM_STEP_NUM_TASKS=2 PMIX_RANK=0 PMIX_NAMESPACE=job"}) {
    CAPTURE(variables);
    const ProcessResult refused = version_under(variables);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.output,
               ContainsSubstring(split(variables, ' ').front()) && ContainsSubstring("built without MPI"));
    CHECK(version_under(variables + " WENOBENCH_ALONE=1").status == 0);
  }
  CHECK(version_under("PMI_SIZE=2 WENOBENCH_ALONE=off").status == 2);
  CHECK(version_under("OMPI_COMM_WORLD_SIZE=1").status == 0);
}

TEST_CASE("tasks that srun starts without MPI get one warning, and run") {
  const ProcessResult second = version_under("SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=1");
  CHECK(second.status == 0);
  CHECK_THAT(second.output, ContainsSubstring("warning: srun") && ContainsSubstring("--mpi=pmix"));
  for (const char* variables : {"SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=0", "SLURM_NTASKS=4 SLURM_PROCID=1",
                                "SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=1 WENOBENCH_ALONE=1"}) {
    CAPTURE(variables);
    CHECK(version_under(variables).output.starts_with("wenobench "));
  }
}
