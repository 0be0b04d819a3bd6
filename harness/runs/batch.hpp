#pragma once

#include <optional>
#include <vector>

#include "harness/runs/runner.hpp"

namespace wenobench {

/// One call of the Runner of make_runner(), on requests that are checked and distinct.
std::vector<RunRecord> run_batch(const std::vector<RunRequest>& requests, const RunnerOptions& options);

/// Calls choose_step() on each request, side by side and with progress shown.
std::vector<std::optional<StepChoice>> choose_steps(std::vector<RunRequest>& requests,
                                                    const RunnerOptions& options);

/// Whether these runs are long, and would likely be much faster with Integrator::automatic.
bool would_gain_by_choosing(const std::vector<RunRequest>& requests);

}  // namespace wenobench
