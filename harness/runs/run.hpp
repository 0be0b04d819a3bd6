#pragma once

#include "harness/solver/time/run_record.hpp"

namespace wenobench {

/// One run from start to end, in silence.
RunRecord solve(const RunRequest& request);
RunRecord solve(std::unique_ptr<Simulation> simulation);

/// A Runner that calls solve() on each request in turn.
std::vector<RunRecord> solve_each(const std::vector<RunRequest>& requests);

}  // namespace wenobench
