#pragma once
// What mpirun, srun and their like tell a process through its environment.

#include <optional>
#include <string>
#include <string_view>

namespace wenobench {

struct Launch {
  std::string evidence;  ///< the variable that shows it, as in "PMI_SIZE=4"

  /// Not so for rank 0 of a launcher that does not state the number of ranks.
  bool has_others_for_certain = true;

  /// Throws the InputError for a process that cannot reach the others, and would repeat their whole work.
  [[noreturn]] void refuse(std::string_view cause_and_remedy) const;
};

/// Nothing if this process is alone, or if WENOBENCH_ALONE says so. Starting MPI takes a good part of a
/// second, and works only once for each process that a launcher starts, although all its children inherit the
/// launcher's variables. So a rank that is alone must not start it.
std::optional<Launch> launch_with_other_ranks();

/// srun without any MPI starts whole copies too, but that is also how independent jobs are farmed out. So the
/// second of them gets this warning, and none is refused.
std::optional<std::string> warning_on_unconnected_tasks();

}  // namespace wenobench
