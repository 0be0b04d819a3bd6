#include "harness/studies/weights/weights.hpp"

#include <cmath>
#include <numeric>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/proofs/periodic_kernel.hpp"
#include "schemes/registry.hpp"
#include "tests/catch.hpp"

using namespace wenobench;

namespace {

LineWeights weights_at_end(RunRequest request, int field, FaceSide side, Solution* solution = nullptr) {
  request = settled(request);
  request.observation.final_line = true;
  const RunRecord record = solve(request);
  if (solution != nullptr) *solution = record.solution;
  return weights_on_line(request, record.observed.final_line, field, side);
}

/// Jiang and Shu's, of the five values from upwind on.
std::array<double, 3> classical_weights(const std::array<double, 5>& f) {
  const auto square = [](double x) { return x * x; };
  const auto alpha = [&](double gamma, double bend, double slope) {
    return gamma / square(1e-6 + 13.0 / 12 * square(bend) + square(slope) / 4);
  };
  std::array weights{alpha(0.1, f[0] - 2 * f[1] + f[2], f[0] - 4 * f[1] + 3 * f[2]),
                     alpha(0.6, f[1] - 2 * f[2] + f[3], f[1] - f[3]),
                     alpha(0.3, f[2] - 2 * f[3] + f[4], 3 * f[2] - 4 * f[3] + f[4])};
  const double sum = weights[0] + weights[1] + weights[2];
  for (double& weight : weights) weight /= sum;
  return weights;
}

}  // namespace

TEST_CASE("an array's face values are those of the solver's kernel, for every built-in scheme") {
  PeriodicData data;
  for (int i = 0; i < 2 * batch_multiple; ++i) {
    data.values.push_back(std::sin(0.7 * i) + (i > 5 ? 1 : 0));
    data.slopes.push_back(0.7 * std::cos(0.7 * i));
  }
  for (const Scheme& scheme : registered_schemes()) {
    INFO(scheme.label);
    const std::vector<double> expected = run_kernel(scheme, roles_of(scheme).front(), data);
    const auto faces = reconstruct(
        scheme, data.values, scheme.is_hermite() ? data.slopes : std::vector<double>(), nominal_spacing);
    for (std::size_t i = 0; i < faces.size(); ++i) {
      CHECK_THAT(faces[i].value, WithinAbs(expected[i], 1e-13));
      const std::vector<double>& weights = faces[i].weights;
      CHECK(faces[i].indicators.size() == weights.size());
      if (!weights.empty())
        CHECK_THAT(std::accumulate(weights.begin(), weights.end(), 0.0), WithinAbs(1, 1e-12));
    }
  }
}

TEST_CASE(
    "the weights on a line are those of the upwind data, through a periodic side, in either direction") {
  const int velocity = GENERATE(3, -3);
  const std::string form = GENERATE("split", "volume");
  const Case problem = parse_case("equation = 'advection'\nvelocity = [" + std::to_string(velocity) +
                                      "]\nx = [0, 1]\nt_end = 0.1\nboundary = 'periodic'\ninitial = [{ where "
                                      "= 'x < 0.3', u = 1 }, { u = 0 }]",
                                  "c");
  Solution solution;
  const LineWeights found =
      weights_at_end({problem, load_scheme("weno-js:form=" + form), {30}}, 0, FaceSide::upwind, &solution);
  REQUIRE(found.of_faces.size() == 30);
  for (int i = 0; i < 30; ++i) {
    std::array<double, 5> data{};
    for (int k = -2; k <= 2; ++k)
      data[k + 2] =
          (form == "split" ? velocity : 1) * solution.values[0][(30 + i + (velocity > 0 ? k : 1 - k)) % 30];
    for (int k = 0; k < 3; ++k)
      CHECK_THAT(found.of_faces[i].weights[k], WithinAbs(classical_weights(data)[k], 1e-9));
  }
}

TEST_CASE("a limiter is marked at the waves of a shock tube, and nowhere on a smooth flow") {
  const Scheme scheme = load_scheme(GENERATE("l-hweno", "m-hweno"));
  const LineWeights tube = weights_at_end({load_case("sod"), scheme, {100}, {.t_end = 0}}, 1, FaceSide::left);
  REQUIRE_FALSE(tube.limited_points.empty());
  for (const double x : tube.limited_points) CHECK(std::abs(x - 0.5) < 0.03);
  CHECK(tube.of_limiter.size() == 100);
  CHECK(weights_at_end({load_case("euler-1d"), scheme, {80}, {.t_end = 0.01}}, 1, FaceSide::left)
            .limited_points.empty());
}

TEST_CASE("a hybrid's rough faces are marked, and its other faces have the linear weights") {
  const LineWeights found = weights_at_end(
      {load_case("sod"), load_scheme("weno-js:hybrid=1e-3"), {100}, {.t_end = 0}}, 1, FaceSide::left);
  REQUIRE(found.rough_faces.size() == 5);
  CHECK_THAT(found.rough_faces[2], WithinAbs(0.5, 1e-12));

  const LineWeights wave = weights_at_end(
      {load_case("euler-1d"), load_scheme("weno-js:hybrid=1"), {10}, {.t_end = 0}}, 1, FaceSide::left);
  for (const WeightsAt& face : wave.of_faces) CHECK_THAT(face.weights[1], WithinAbs(0.6, 1e-14));
}

TEST_CASE("the positivity limiter is marked only where it changes a flux") {
  const auto marks = [](const char* problem) {
    return weights_at_end(
               {load_case(problem), load_scheme("weno-js:epsilon=1e30,positivity=on"), {100}, {.t_end = 0}},
               1, FaceSide::left)
        .positivity_faces;
  };
  CHECK_FALSE(marks("blast-waves").empty());
  CHECK(marks("euler-1d").empty());
}
