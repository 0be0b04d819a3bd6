#include "harness/studies/comparison/comparison_views.hpp"

#include <algorithm>
#include <set>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/views/scheme_style.hpp"
#include "schemes/registry.hpp"
#include "support/names.hpp"
#include "tests/catch.hpp"
#include "tests/helpers/cost_point.hpp"

using namespace wenobench;

namespace {

/// Errors of 1e-6 and `finest`, after 1 and 100 seconds.
CostCurve cost_curve(const std::string& label, double finest) {
  return {label, {cost_point(10, 1e-6, {1, 1}), cost_point(20, finest, {100, 100})}};
}

/// A sound scheme, and one with a fault of each kind.
Comparison planted_comparison() {
  const Scheme sound = load_scheme("weno-js"), faulty = load_scheme("weno-z");
  Comparison comparison{.plan = {{sound, faulty}}};
  const Check mismatch{.mismatches = {Mismatch{}}};
  comparison.analyses = {{.verification = {.formulas = {{.checks = {Check{}, Check{}}}}},
                          .stability = Stability{.limits = StabilityLimits{.max_cfl_1d = 1.25}}},
                         {.verification = {.formulas = {{.checks = {Check{}, mismatch}}}}}};
  comparison.cases = {{.problem = load_case("sod"),
                       .trials = {{sound, {100}, {}, Interval{0, 1}, Errors{.l1 = 0.5}, 0.125},
                                  {faulty, {100}, {.breakdown = "planted"}}},
                       .reference = Reference(load_case("sod"), 0.1, solve_each)}};
  comparison.costs = {
      {"sod", {cost_curve("weno-js", 1e-10), {.scheme_label = "weno-z", .breakdown = "planted"}}}};
  return comparison;
}

/// On the 1-2-3 problem L-HWENO breaks down, and WENO-JS does not. Burgers' equation allows no limiter.
Comparison compared_with(SolverSettings settings) {
  settings.threads = 1;
  const ComparisonPlan plan{{load_scheme("weno-js"), load_scheme("l-hweno")},
                            {{load_case("einfeldt-123"), {{80}}}, {load_case("burgers-1d-shock"), {{40}}}},
                            settings};
  check_plan(plan);
  return compare_schemes(plan, solve_each);
}

}  // namespace

TEST_CASE("the scorecard shows each fault in its scheme's column") {
  const std::string card = render(scorecard(planted_comparison()), Format::csv);
  CHECK_THAT(card, ContainsSubstring("Proofs,all 2 pass,1 of 2 fail\n"));
  CHECK_THAT(card, ContainsSubstring("CFL limit in 1D,1.25,\n"));
  CHECK_THAT(card, ContainsSubstring("sod: L1, overshoot\",\"5.00e-01, 12.50%\",\n"));
  CHECK_THAT(card, ContainsSubstring("Cases survived,1 of 1,0 of 1\n"));
}

TEST_CASE("the scorecard times an error that every scheme reaches") {
  Comparison comparison = planted_comparison();
  CHECK_THAT(render(scorecard(comparison), Format::text),
             ContainsSubstring("sod: CPU seconds to L1 = 1.0e-08"));
  comparison.costs[0].curves[1] = cost_curve("weno-z", 1e-7);
  const std::string card = render(scorecard(comparison), Format::text);
  CHECK_THAT(card,
             ContainsSubstring("L1 = 1.0e-07") && ContainsSubstring(" 3.16 ") && ContainsSubstring(" 100\n"));
}

TEST_CASE("a run that ends far outside the reference's range does not count as survived") {
  Comparison comparison = planted_comparison();
  comparison.plan.metric.variable = comparison.cases[0].metric.variable = GENERATE("rho", "p");
  run_trials(comparison.cases, {.threads = 1}, [](const std::vector<RunRequest>& requests) {
    std::vector<RunRecord> records = solve_each(requests);
    records[0].solution.values[0][0] = 2;  // the density lies between 0.125 and 1
    records[1].breakdown = "planted";
    return records;
  });
  CHECK_THAT(render(scorecard(comparison), Format::text), ContainsSubstring("blew up"));
  CHECK_THAT(render(scorecard(comparison), Format::csv), ContainsSubstring("Cases survived,0 of 1,0 of 1\n"));
}

TEST_CASE("a run that broke down is repeated with the limiter, and the scorecard shows both facts") {
  const Comparison comparison = compared_with({});
  CHECK_FALSE(comparison.cases[0].find("l-hweno")->finished());
  REQUIRE(comparison.repeats.size() == 1);
  REQUIRE(comparison.repeats[0].scheme_labels() == std::vector<std::string>{"l-hweno"});
  const double error = comparison.repeats[0].trials[0].errors.value().l1;
  CHECK(error < 0.02);
  const Table card = scorecard(comparison);
  CHECK_THAT(render(card, Format::text),
             ContainsSubstring(Notation::scientific()(error)) && ContainsSubstring("% *"));
  CHECK_THAT(
      render(card, Format::csv),
      ContainsSubstring("einfeldt-123: limiter,not needed,\"needed, ") &&
          ContainsSubstring("Cases survived,2 of 2,1 of 2\nCases survived with the limiter,2 of 2,2 of 2\n"));
  CHECK_THAT(comparison_report(comparison, {}).results.dump(), ContainsSubstring("limited_share"));
}

TEST_CASE("the limiter is used only where the law, the integrator and the flag allow it") {
  const Comparison limited = compared_with({.positivity = true});
  CHECK(limited.repeats.empty());
  CHECK(limited.cases[0].find("l-hweno")->record.solution.limited_share > 0);
  CHECK(limited.cases[1].find("l-hweno")->finished());
  CHECK_FALSE(limited.cases[1].find("l-hweno")->record.solution.limited_share);
  for (const SolverSettings& settings :
       {SolverSettings{.positivity = false}, SolverSettings{.integrator = Integrator::rk4}}) {
    const Comparison unaided = compared_with(settings);
    CHECK_FALSE(unaided.cases[0].find("l-hweno")->finished());
    CHECK(unaided.repeats.empty());
  }
}

TEST_CASE("with all built-in schemes, each table fits a terminal and each figure has few curves") {
  Comparison comparison{.plan = {registered_schemes()}};
  comparison.analyses.resize(comparison.plan.schemes.size(), planted_comparison().analyses[0]);
  for (const char* name : {"sod", "lax", "einfeldt-123", "four-shapes"}) {
    comparison.cases.push_back({load_case(name)});
    for (const Scheme& scheme : comparison.plan.schemes) comparison.cases.back().add(scheme, {20});
  }
  run_trials(comparison.cases, {.t_end = 0.01, .threads = 1}, solve_each);
  // A linear scheme wiggles at a jump, and minmod does not.
  CHECK(comparison.cases[3].find("upwind5")->tv_excess > comparison.cases[3].find("muscl")->tv_excess);

  std::size_t measures = 0;
  for (const Table& part : shown_scorecard(comparison)) {
    CHECK(part.rows.size() == comparison.plan.schemes.size());
    for (const std::string& line : split(render(part, Format::text), '\n')) CHECK(line.size() <= 120);
    measures += part.columns.size() - 1;
  }
  CHECK(measures == scorecard(comparison).rows.size());

  const std::vector<Figure> parts =
      blocks_of<Figure>(comparison_report(comparison, {}).document.sections.at(1));
  std::set<int> styles;
  for (const Figure& part : parts) {
    const Panel& panel = part.panels.front();
    CHECK(panel.curves.size() <= 7);
    CHECK(panel.curves.front().stroke == Stroke::reference);
    CHECK(visible_box(panel).y.upper == visible_box(parts.front().panels.front()).y.upper);
    for (const Curve& curve : panel.curves) {
      if (curve.has_own_style() && curve.style < reserved_styles) styles.insert(curve.style);
    }
  }
  CHECK(styles.size() == reserved_styles);
}

TEST_CASE("a scheme keeps the colour that it was released with, whatever others there are") {
  CHECK(scheme_style("l-hweno") == 1);
  CHECK(scheme_style("weno-js") == 5);
  CHECK(scheme_style("weno-zq") == 9);
  CHECK(scheme_style("a-new-one") >= reserved_styles);
}
