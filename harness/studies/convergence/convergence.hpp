#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/measure/convergence.hpp"
#include "harness/runs/run.hpp"

namespace wenobench {

/// Solves the case with each scheme on each grid; the result has one entry per scheme.
std::vector<Convergence> study_convergence(const Case& problem, const std::vector<Scheme>& schemes,
                                           const std::vector<GridSize>& grids,
                                           const SolverSettings& settings = {},
                                           const Runner& runner = solve_each, const ErrorMetric& metric = {});

}  // namespace wenobench
