#include <cmath>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/studies/convergence/convergence.hpp"
#include "harness/studies/cost/cost_views.hpp"
#include "harness/studies/paper/zhang_zhao/duel.hpp"
#include "support/input_error.hpp"
#include "tests/catch.hpp"
#include "tests/helpers/cost_point.hpp"

using namespace wenobench;

namespace {

/// Made-up timings: factor / error^power seconds for errors from 2e-3 to 2e-9, and `noise` either way.
CostCurve power_law(const std::string& label, double factor, double power = 0.5, double noise = 1.001) {
  CostCurve curve{label};
  for (int k = 0; k < 4; ++k) {
    const double error = 2e-3 * std::pow(0.01, k), seconds = factor / std::pow(error, power);
    curve.points.push_back(cost_point(10 << k, error, {seconds / noise, seconds, seconds * noise}));
  }
  return curve;
}

}  // namespace

TEST_CASE("times are interpolated in log-log, and never extrapolated") {
  const CostCurve curve = power_law("a", 3);
  CHECK_THAT(time_to_error(curve, 1e-6).value().value, WithinRel(3000.0, 1e-12));
  CHECK(time_to_error(curve, curve.points.back().errors.l1));
  CHECK_FALSE(time_to_error(curve, 1e-10));
  CHECK_FALSE(time_to_error(curve, 1e-2));
  CHECK_THAT(render(time_to_error_table({"case", {curve}}), Format::text), ContainsSubstring("not reached"));
}

TEST_CASE("an error that rises again is not reached") {
  CostCurve curve = power_law("a", 1);
  curve.points.back().errors.l1 = 1e-5;
  CHECK_FALSE(time_to_error(curve, 1e-6));
}

TEST_CASE("the interval is Student's, on the logarithms") {
  const double t = 0.95 * std::sqrt(2 / (1 - 0.95 * 0.95));  // the closed form for two degrees of freedom
  const Estimate estimate = estimate_of({std::exp(-1), 1, std::exp(1)});
  CHECK_THAT(estimate.value, WithinRel(1.0, 1e-14));
  CHECK_THAT(std::log(estimate.upper), WithinRel(t / std::sqrt(3), 1e-12));
}

TEST_CASE("noise that two schemes share drops out of their ratio") {
  const Estimate ratio = time_ratio(power_law("a", 3, 0.5, 2), power_law("b", 2, 0.5, 2), 1e-6).value();
  CHECK_THAT(ratio.lower, WithinRel(1.5, 1e-12));
  CHECK_THAT(ratio.upper, WithinRel(1.5, 1e-12));
}

TEST_CASE("the verdict on efficiency follows the timings, whoever wins") {
  const CostCurve champion = power_law("champion", 1);
  CHECK(judge_duel(champion, power_law("slow", 2)).support == Support::holds);
  CHECK(judge_duel(champion, power_law("fast", 0.5)).support == Support::fails);
  CHECK(judge_duel(champion, power_law("noisy", 1.1, 0.5, 1.5)).support == Support::undecided);
  CHECK(judge_duel(champion, power_law("fast at first", 0.25, 0.6)).support == Support::holds_on_fine_grids);
  CHECK(judge_duel(champion, {"broken"}).support == Support::undecided);

  const CaseEfficiency lost =
      judge_efficiency({"case", {champion, power_law("slow", 2), power_law("fast", 0.5)}});
  CHECK(lost.support == Support::fails);
}

TEST_CASE("the curves hold the errors of converge, with a fresh time for each round") {
  const Case problem = load_case("burgers-1d");
  const std::vector schemes{load_scheme("l-hweno"), load_scheme("weno-js")};
  const Runner never_used = [](const auto&) -> std::vector<RunRecord> {
    throw std::logic_error("a Runner ran");
  };
  const CostStudy study = study_cost(problem, schemes, {}, {.grids = {{40}, {20}}, .rounds = 3}, never_used);
  const std::vector<Convergence> expected = study_convergence(problem, schemes, {{20}, {40}});
  for (std::size_t k = 0; k < 4; ++k) {
    const CostPoint& point = study.curves.at(k / 2).points.at(k % 2);
    CHECK(point.errors.l1 == expected[k / 2].rows[k % 2].errors.l1);
    CHECK(point.seconds.size() == 3);
  }
  CHECK_THROWS_AS(study_cost(problem, schemes, {}, {.rounds = 1}), InputError);
}

TEST_CASE("a curve ends at the last target error, or at a breakdown") {
  const CostOptions ample{.seconds = 1e6, .rounds = 2};
  const CostStudy study = study_cost(load_case("burgers-1d"), {load_scheme("l-hweno")}, {}, ample);
  const std::vector<CostPoint>& points = study.curves.at(0).points;
  CHECK(points.back().errors.l1 <= 1e-10);
  CHECK(points.at(points.size() - 2).errors.l1 > 1e-10);

  const CostStudy broken =
      study_cost(load_case("euler-1d"), {load_scheme("weno-js")}, {.cfl = 50, .t_end = 500}, ample);
  CHECK(broken.curves.at(0).breakdown);
  CHECK_THAT(render_cost(broken, Format::text), ContainsSubstring("broke down"));
}
