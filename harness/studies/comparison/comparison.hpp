#pragma once
// Several schemes through the same proofs, cases and timings.

#include <functional>
#include <string>
#include <vector>

#include "harness/measure/trials.hpp"
#include "harness/studies/cost/cost.hpp"
#include "harness/studies/stability/stability.hpp"
#include "harness/studies/verification/verification.hpp"

namespace wenobench {

/// What a report says of a scheme before it solves a case: its proofs, its orders and its stability.
struct SchemeAnalysis {
  Verification verification;
  std::optional<Stability> stability;   ///< nothing if there is an obstacle
  std::optional<GrowthRun> growth_run;  ///< only for a scheme that grows in 2D
  std::string obstacle;
};

/// A fault in the scheme is part of the result.
SchemeAnalysis analyse_scheme(const Scheme& scheme, const Runner& runner = solve_each);

struct ComparedCase {
  Case problem;
  std::vector<GridSize> grids;
  bool timed = false;  ///< whether to measure its error against CPU time
};

/// Whether the case's errors show a scheme's order.
bool is_accuracy_test(const Case& problem);

/// An accuracy test is timed, and runs on the grids of `converge`; any other case on the grid of `run`.
ComparedCase compared_case(Case problem);

/// Smooth waves, shocks and hard cases from the catalog, on grids that take some seconds a scheme.
/// Those that lack the variable are left out. Throws InputError if all do.
std::vector<ComparedCase> standard_cases(const std::string& variable = {});

struct ComparisonPlan {
  std::vector<Scheme> schemes;
  std::vector<ComparedCase> cases;
  SolverSettings settings;
  ErrorMetric metric;
};

/// Those of the plan's schemes that run in the case's dimensions. The others have no trials of it.
std::vector<Scheme> schemes_for(const ComparisonPlan& plan, const Case& problem);

/// Throws InputError if two schemes or two cases could not be told apart, or if a run cannot start.
void check_plan(const ComparisonPlan& plan);

struct Comparison {
  ComparisonPlan plan;
  std::vector<SchemeAnalysis> analyses;  ///< one per scheme
  std::vector<CaseTrials> cases;
  std::vector<CostStudy> costs;  ///< one per timed case
  std::vector<CaseTrials>
      repeats;  ///< with the positivity limiter, of the schemes that broke down without it
};

/// A failed proof or a breakdown is part of the result. The timed runs come last, and go through no Runner.
Comparison compare_schemes(const ComparisonPlan& plan, const Runner& runner,
                           const std::function<void(double)>& on_timing_progress = {});

}  // namespace wenobench
