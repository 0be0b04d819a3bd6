// Verdicts on planted results: each rule must be able to go either way.

#include <algorithm>
#include <cmath>

#include "harness/loading/load_scheme.hpp"
#include "harness/studies/paper/zhang_zhao/claims.hpp"
#include "harness/studies/paper/zhang_zhao/efficiency.hpp"
#include "harness/studies/paper/zhang_zhao/examples.hpp"
#include "harness/studies/paper/zhang_zhao/large_flows.hpp"
#include "tests/catch.hpp"
#include "tests/harness/studies/paper/zhang_zhao/planned.hpp"
#include "tests/helpers/cost_point.hpp"

using namespace wenobench;
using namespace wenobench::zhang_zhao;

namespace {

using Cases = std::vector<CaseTrials>;

Trial& trial_of(Cases& cases, const std::string& name, const std::string& scheme, std::optional<int> n = {}) {
  return const_cast<Trial&>(*find_case(cases, name)->find(scheme, n));
}

void break_down(Trial& trial) { trial = {trial.scheme, trial.grid, {.breakdown = "negative pressure"}}; }

/// The full plan, with the paper's own errors and with shock results that bear out its claims.
Cases planted_cases() {
  static const Reproduction plan = planned({.full = true});
  Cases cases = plan.cases;
  for (CaseTrials& results : cases) {
    for (Trial& trial : results.trials) {
      trial.extremes = {0, 1};
      trial.errors = {.l1 = trial.scheme.label == l_hweno ? 0.1 : 0.2};
      trial.overshoot = trial.scheme.label == no_limiter ? 0.05 : 0;
    }
  }
  for (const PaperTable& table : plan.paper.tables) {
    for (const PaperRow& row : table.rows) {
      trial_of(cases, table.problem.name, table.scheme.label, row.printed.grid.nx).errors = {
          .l1 = row.printed.errors[0]->value, .linf = row.printed.errors[2]->value};
    }
  }
  for (const int n : {40, 80}) trial_of(cases, "euler-2d", split_mixed, n).errors->l1 = std::pow(n, -4);
  trial_of(cases, "buckley-leverett", l_hweno).extremes->upper = 0.9;
  trial_of(cases, "blast-waves", limiter_weight_sets[2]).extremes->upper = 0.9;
  return cases;
}

Ruling ruling(const Cases& cases, const std::string& key) {
  const std::vector<Claim> claims = judge_claims(cases);
  const auto claim = std::ranges::find(claims, key, &Claim::key);
  REQUIRE(claim != claims.end());
  return claim->ruling;
}

/// A rotation at the given rate, whose vorticity is twice that, on the unit square at `corner`.
Solution rotation(double rate, std::array<double, 2> corner) {
  constexpr int cells = 100;
  Solution solution{.values = std::vector<std::vector<double>>(4)};
  for (int k = 0; k < cells; ++k) {
    solution.x.push_back(corner[0] + (k + 0.5) / cells);
    solution.y.push_back(corner[1] + (k + 0.5) / cells);
  }
  for (int point = 0; point < cells * cells; ++point) {
    solution.values[1].push_back(-rate * solution.y_of(point));
    solution.values[2].push_back(rate * solution.x_of(point));
  }
  return solution;
}

}  // namespace

TEST_CASE("every table of the paper agrees with real runs up to N = 40") {
  Paper paper = load_paper(paper_name);
  paper.exhibits.clear();
  for (PaperTable& table : paper.tables) {
    std::erase_if(table.rows, [](const PaperRow& row) { return row.printed.grid.nx > 40; });
    for (const PaperRow& row : table.rows) {
      const bool is_loose = table.scheme.label == m_hweno && table.problem.name.starts_with("burgers");
      CHECK(row.conventions.tolerance == (is_loose ? 0.03 : 0.01));
      CHECK_FALSE(table.has_other_integrator(row));
    }
  }
  Reproduction reproduction = plan_reproduction(paper, {.flags = {{"threads", "1"}}});
  run_reproduction(reproduction, solve_each);
  INFO(reproduction_text(reproduction, start_report(reproduction)));
  CHECK(reproduction.counts().agree == 9 * 3 * 2);
  CHECK(reproduction.counts().total() == 9 * 3 * 2);
}

TEST_CASE("the full plan covers the 108 distinct published values, and the default all but twelve") {
  const Runner all_break_down = [](const std::vector<RunRequest>& requests) {
    return std::vector<RunRecord>(requests.size(), {.breakdown = "planted"});
  };
  for (const bool full : {true, false}) {
    Reproduction reproduction = planned({.full = full});
    run_reproduction(reproduction, all_break_down);
    CHECK(reproduction.counts().total() == 108);
    CHECK(reproduction.counts().not_run == (full ? 0 : 12));
  }
}

TEST_CASE("a breakdown fails the reproduction unless the limiter was off") {
  Reproduction reproduction{.cases = planted_cases()};
  break_down(trial_of(reproduction.cases, "blast-waves", no_limiter));
  CHECK(make_supplement()->succeeded(reproduction));
  break_down(trial_of(reproduction.cases, "double-mach", GENERATE(l_hweno, m_hweno)));
  CHECK_FALSE(make_supplement()->succeeded(reproduction));
  CHECK(ruling(reproduction.cases, "double_mach_resolution").standing == Standing::does_not_hold);
}

TEST_CASE("by the paper's own tables, L-HWENO's errors are not the smaller on the coarsest Burgers grids") {
  const Ruling smaller = ruling(planted_cases(), "smaller_errors");
  CHECK(smaller.standing == Standing::does_not_hold);
  CHECK_THAT(smaller.evidence,
             ContainsSubstring("burgers-1d at N = 10, burgers-1d at N = 20, burgers-2d at N = 10."));
  CHECK_THAT(*smaller.number, WithinRel(2.41e-2 / 6.99e-3));
}

TEST_CASE("each claim holds on results that bear it out, and fails on a planted fault") {
  struct Fault {
    const char* claim;
    const char* case_name;
    const char* scheme;
    void (*plant)(Trial&);
  };
  const auto larger_error = [](Trial& trial) { trial.errors->l1 *= 20; };
  const auto overshoot = [](Trial& trial) { trial.overshoot = 0.03; };
  const auto level_peak = [](Trial& trial) { trial.extremes->upper = 1.005; };
  for (const Fault& fault : std::vector<Fault>{
           {"fifth_order", "burgers-2d", m_hweno, [](Trial& trial) { trial.errors->linf *= 1.5; }},
           {"fifth_order", "euler-1d", l_hweno, break_down},
           {"splitting_costs_an_order", "euler-2d", split_mixed, [](Trial& trial) { trial.errors->l1 /= 2; }},
           {"splitting_cures_instability", "euler-2d", split_mixed,
            [](Trial& trial) { trial.scheme.module = load_scheme(no_limiter).module; }},
           {"smaller_errors_on_fine_grids", "euler-1d", l_hweno, larger_error},
           {"no_oscillations_burgers_1d", "burgers-1d-shock", m_hweno, overshoot},
           {"no_oscillations_burgers_2d", "burgers-2d-shock", l_hweno, overshoot},
           {"buckley_leverett_peak", "buckley-leverett", l_hweno, level_peak},
           {"sharper_on_lax", "lax", l_hweno, larger_error},
           {"sharper_on_shu_osher", "shu-osher", l_hweno, larger_error},
           {"limiter_weights_matter", "blast-waves", limiter_weight_sets[2], level_peak},
           {"flux_weights_hardly_matter", "blast-waves", flux_weight_sets[1],
            [](Trial& trial) { trial.extremes->upper = 0.98; }},
           {"oscillations_without_limiter", "lax", l_hweno, overshoot},
           {"oscillations_without_limiter", "lax", no_limiter, [](Trial& trial) { trial.overshoot = 0.005; }},
           {"divergence_without_limiter", "euler-2d", no_limiter,
            [](Trial& trial) { trial.errors->l1 = 1e-10; }}}) {
    INFO(fault.claim);
    Cases cases = planted_cases();
    CHECK(ruling(cases, fault.claim).standing == Standing::holds);
    fault.plant(trial_of(cases, fault.case_name, fault.scheme));
    CHECK(ruling(cases, fault.claim).standing == Standing::does_not_hold);
  }
}

TEST_CASE("without runs no claim is judged") {
  for (const Claim& claim : judge_claims({})) CHECK(claim.ruling.standing == Standing::not_run);
}

TEST_CASE("a picture gets the ratio of the enstrophies, and no rule") {
  CHECK_THAT(enstrophy(rotation(3, {0, 0}), {"", {0.2, 0.7}, Interval{0.1, 0.5}}),
             WithinRel(36 * 0.2 / 2, 1e-9));
  Cases cases = planted_cases();
  trial_of(cases, "forward-step", l_hweno).record.solution = rotation(1, {1, 0});
  trial_of(cases, "forward-step", m_hweno).record.solution = rotation(2, {1, 0});
  const Ruling by_eye = ruling(cases, "forward_step_resolution");
  CHECK(by_eye.standing == Standing::needs_an_eye);
  CHECK_THAT(by_eye.number.value(), WithinRel(0.25, 1e-9));
}

TEST_CASE("a verdict on efficiency is one sentence, whoever wins") {
  const auto curve = [](const std::string& label, double seconds) {
    return CostCurve{
        label, {cost_point(10, 2e-3, {seconds, seconds}), cost_point(20, 2e-5, {9 * seconds, 9 * seconds})}};
  };
  const CaseEfficiency lost =
      judge_efficiency({"case", {curve("ours", 1), curve("slow", 2), curve("fast", 0.5)}});
  const Verdict verdict = efficiency_verdict(lost);
  CHECK(verdict.word == "does not hold");
  CHECK_THAT(verdict.statement + verdict.evidence,
             ContainsSubstring("fast takes 0.50") && !ContainsSubstring(". "));
  CHECK_THAT(efficiency_json({lost}).dump(), ContainsSubstring("does not hold"));
}

TEST_CASE("a shock stands where the undisturbed density first doubles") {
  const Solution solution{.x = {0, 1, 2, 3}, .y = {0, 1}, .values = {{1, 1, 5, 9, 1, 1, 1, 1}}};
  const std::vector<Landmark> landmarks = shock_landmarks("forward-step", solution);
  CHECK(landmarks.at(0).x == 1.25);
  CHECK_FALSE(landmarks.at(1).x);
}
