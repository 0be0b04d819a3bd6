#pragma once
// Studies get their runs through a Runner, and so need not know of threads, progress or stored results.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/solver/simulation.hpp"
#include "harness/solver/time/step_choice.hpp"

namespace wenobench {

struct RunRecord {
  std::optional<std::string> breakdown;  ///< what stopped the run; the solution is then empty
  Solution solution;
  long steps = 0;
  double cpu_seconds = 0;  ///< the stepping loop alone, summed over threads

  std::optional<StepChoice> choice;  ///< if the request left the integrator to be chosen
  Observed observed;
};

/// Gives one record per request, in order. A breakdown is a record; bad input throws before any run starts.
using Runner = std::function<std::vector<RunRecord>(const std::vector<RunRequest>&)>;

}  // namespace wenobench
