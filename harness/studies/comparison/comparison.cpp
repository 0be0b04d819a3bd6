#include "harness/studies/comparison/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cases/catalog.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/studies/comparison/limiter_repeats.hpp"
#include "support/input_error.hpp"
#include "support/text_file.hpp"

namespace wenobench {
namespace {

constexpr double timing_seconds_per_scheme = 5;

std::vector<CostStudy> time_cases(const ComparisonPlan& plan, const Runner& runner,
                                  const std::function<void(double)>& on_progress) {
  const double count = std::ranges::count(plan.cases, true, &ComparedCase::timed);
  std::vector<CostStudy> costs;
  CostOptions options{.seconds = timing_seconds_per_scheme * plan.schemes.size(), .metric = plan.metric};
  if (on_progress)
    options.on_progress = [&](double fraction) { on_progress((costs.size() + fraction) / count); };
  for (const ComparedCase& each : plan.cases) {
    if (!each.timed) continue;
    std::vector<Scheme> schemes = schemes_for(plan, each.problem);
    for (Scheme& scheme : schemes) scheme = suited_to_case({each.problem, scheme}).scheme;
    costs.push_back(study_cost(each.problem, schemes,
                               suited_to_case({.problem = each.problem, .settings = plan.settings}).settings,
                               options, runner));
  }
  return costs;
}

}  // namespace

SchemeAnalysis analyse_scheme(const Scheme& scheme, const Runner& runner) {
  SchemeAnalysis analysis{.verification = verify_as_it_runs(scheme)};
  try {
    analysis.stability = study_stability(scheme);
  } catch (const InputError& obstacle) {
    analysis.obstacle = obstacle.what();
    return analysis;
  }
  if (analysis.stability->limits) analysis.growth_run = confirm_growth(scheme, runner);
  return analysis;
}

bool is_accuracy_test(const Case& problem) { return problem.smooth && has_reference(problem); }

ComparedCase compared_case(Case problem) {
  const bool is_test = is_accuracy_test(problem);
  std::vector<GridSize> grids = is_test ? problem.grids : std::vector{problem.grid};
  return {std::move(problem), std::move(grids), is_test};
}

std::vector<ComparedCase> standard_cases(const std::string& variable) {
  std::vector<ComparedCase> cases;
  for (const std::string& name : catalog_names()) {
    ComparedCase chosen = compared_case(load_case(name));
    const ComparisonRole& role = chosen.problem.comparison;
    if (!role.grids.empty()) chosen.grids = role.grids;
    chosen.timed = role.timed;
    if (role.position > 0 && find_quantity(chosen.problem, variable)) cases.push_back(std::move(chosen));
  }
  if (cases.empty())
    throw InputError(
        fmt::format("no standard case has the variable {}; give one such as rho, u or p, or add --case",
                    excerpt(variable)));
  std::ranges::stable_sort(cases, {},
                           [](const ComparedCase& each) { return each.problem.comparison.position; });
  return cases;
}

std::vector<Scheme> schemes_for(const ComparisonPlan& plan, const Case& problem) {
  return able_to_run_in(problem.dimensions, plan.schemes);
}

void check_plan(const ComparisonPlan& plan) {
  std::set<std::string> labels, names;
  for (const Scheme& scheme : plan.schemes) {
    if (labels.insert(scheme.label).second) continue;
    throw InputError(
        fmt::format("--scheme: two entries are both '{}'; leave one out, or rename it", scheme.label));
  }
  for (const auto& [problem, grids, timed] : plan.cases) {
    quantity_named(problem, plan.metric.variable);
    if (!names.insert(problem.name).second) {
      throw InputError(
          fmt::format("--case: two entries are both '{}'; leave one out, or rename it", problem.name));
    }
    for (const Scheme& scheme : schemes_for(plan, problem)) {
      for (const GridSize grid : grids) check_request(suited_to_case({problem, scheme, grid, plan.settings}));
    }
    shared_t_end(problem, plan.schemes, plan.settings);
  }
}

Comparison compare_schemes(const ComparisonPlan& plan, const Runner& runner,
                           const std::function<void(double)>& on_timing_progress) {
  Comparison comparison{plan};
  for (const ComparedCase& each : plan.cases) {
    CaseTrials& results = comparison.cases.emplace_back(CaseTrials{each.problem, plan.metric});
    for (const Scheme& scheme : schemes_for(plan, each.problem)) {
      for (const GridSize grid : each.grids) results.add(scheme, grid);
    }
  }
  run_trials(comparison.cases, plan.settings, [&](std::vector<RunRequest> requests) {
    for (RunRequest& request : requests) request = suited_to_case(std::move(request));
    return runner(requests);
  });
  comparison.repeats = repeat_with_limiter(comparison.cases, plan.settings, runner);
  for (const Scheme& scheme : plan.schemes)
    comparison.analyses.push_back(analyse_scheme(in_form_of(scheme, plan.settings), runner));
  comparison.costs = time_cases(plan, runner, on_timing_progress);
  return comparison;
}

}  // namespace wenobench
