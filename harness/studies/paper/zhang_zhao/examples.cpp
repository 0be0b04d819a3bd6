#include "harness/studies/paper/zhang_zhao/examples.hpp"

#include <algorithm>

#include "cases/catalog.hpp"
#include "cases/reading/named_reference.hpp"
#include "harness/loading/load_scheme.hpp"

namespace wenobench::zhang_zhao {
namespace {

constexpr int coarsest_table_grid = 10;

std::vector<std::string> with_weight_sets(std::vector<std::string> schemes) {
  for (const auto& sets : {limiter_weight_sets, flux_weight_sets}) {
    schemes.insert(schemes.end(), sets.begin(), sets.end());
  }
  return schemes;
}

CaseTrials plan_example(const Example& example, const Reproduction& reproduction) {
  const CaseTrials* of_tables = find_case(reproduction.cases, example.case_name);
  // The references of format 1 are the paper's own.
  CaseTrials plan{with_reference(load_case(example.case_name), reference_in_format_1(example.case_name))};
  const GridSize finest = reproduction.options.full ? example.full_grid : example.default_grid;
  for (const std::string& label : example.schemes) {
    if (of_tables != nullptr && of_tables->find(label) != nullptr) {
      std::ranges::copy_if(of_tables->trials, std::back_inserter(plan.trials),
                           [&](const Trial& trial) { return trial.scheme.label == label; });
      continue;
    }
    const Scheme scheme = load_scheme(label);
    for (int n = coarsest_table_grid; plan.problem.smooth && n < finest.nx; n *= 2) plan.add(scheme, {n});
    plan.add(scheme, finest);
  }
  return plan;
}

}  // namespace

const std::vector<Example>& examples() {
  static const std::vector<std::string> two{m_hweno, l_hweno}, three{m_hweno, l_hweno, weno_js},
      four{m_hweno, l_hweno, weno_js, no_limiter};
  static const std::vector<Example> all{
      {"burgers-1d", {320}, {320}, three},
      {"euler-1d", {320}, {320}, three},
      {"burgers-1d-shock", {80}, {80}, three},
      {"buckley-leverett", {80}, {80}, three},
      {"lax", {200}, {200}, four},
      {"shu-osher", {400}, {400}, four},
      {"blast-waves", {800}, {800}, with_weight_sets(four)},
      {"burgers-2d", {320, 320}, {320, 320}, three},
      {"euler-2d", {80, 80}, {80, 80}, {m_hweno, l_hweno, weno_js, no_limiter, split_mixed}},
      {"burgers-2d-shock", {80, 80}, {80, 80}, three},
      {"double-mach", {960, 240}, {480, 120}, two},
      {"forward-step", {960, 320}, {240, 80}, two}};
  return all;
}

void add_example_trials(Reproduction& reproduction) {
  std::vector<CaseTrials> cases;
  for (const Example& example : examples()) {
    if (reproduction.options.includes(example.case_name))
      cases.push_back(plan_example(example, reproduction));
  }
  reproduction.cases = std::move(cases);
  // The figures' runs are among these, and are judged with them.
  for (Exhibit& figure : reproduction.paper.exhibits) figure.expects_breakdowns = true;
}

}  // namespace wenobench::zhang_zhao
