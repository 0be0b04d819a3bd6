#pragma once
// The L1 error against CPU time. Every run is fresh, alone and on one thread: none comes from a Runner.

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/measure/convergence.hpp"
#include "harness/runs/run.hpp"

namespace wenobench {

/// The errors for which tables give the time.
inline constexpr std::array target_errors{1e-6, 1e-8, 1e-10};

struct CostPoint : ConvergenceRow {
  std::vector<double> seconds;  ///< of the stepping loop, in each round
};

struct CostCurve {
  std::string scheme_label;
  std::vector<CostPoint> points;         ///< coarsest first
  std::optional<std::string> breakdown;  ///< what ended the curve early

  bool ends_within(double error) const { return !points.empty() && points.back().errors.l1 <= error; }
};

struct CostStudy {
  std::string case_name;
  std::vector<CostCurve> curves;    ///< one per scheme
  std::vector<std::string> doubts;  ///< on a numerical reference
  std::vector<std::string> notes;   ///< on the forms
};

struct CostOptions {
  /// If empty, each scheme refines the case's coarsest grid by steps of 2^(1/3), until it reaches the last of
  /// the target errors or its equal share of `seconds` is spent.
  std::vector<GridSize> grids;
  double seconds = 60;
  int rounds = 5;
  std::function<void(double fraction_done)> on_progress;
  ErrorMetric metric;
};

/// In each round the schemes take turns on each grid, so that noise falls on all alike. `reference_runner`
/// runs the case's numerical reference, if it has one. Throws InputError.
CostStudy study_cost(const Case& problem, const std::vector<Scheme>& schemes, const SolverSettings& settings,
                     const CostOptions& options, const Runner& reference_runner = solve_each);

/// The same with a request for each curve. They share their case and their final time.
CostStudy study_cost(const std::vector<RunRequest>& requests, const CostOptions& options,
                     const Runner& reference_runner);

// What the curves say. Values are interpolated in log-log, and never extrapolated.

/// The geometric mean over the rounds, and its 95 % confidence interval. It covers noise in the timing alone.
struct Estimate {
  double value = 0;
  double lower = 0;
  double upper = 0;
};

/// Needs at least two samples, all positive.
Estimate estimate_of(const std::vector<double>& samples);

/// The CPU seconds to bring the L1 error down to `error` for good; nothing if the curve does not cross it.
std::optional<Estimate> time_to_error(const CostCurve& curve, double error);

/// How many times as long `curve` takes as `baseline`, taken round by round. Both are of one study.
std::optional<Estimate> time_ratio(const CostCurve& curve, const CostCurve& baseline, double error);

/// The smallest error that all the curves of two or more points cross.
std::optional<double> finest_common_error(const std::vector<CostCurve>& curves);

}  // namespace wenobench
