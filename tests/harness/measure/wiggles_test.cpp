#include "harness/measure/wiggles.hpp"

#include "cases/catalog.hpp"
#include "tests/catch.hpp"

using namespace wenobench;

TEST_CASE("total variation counts faces by their width, crosses periodic sides and skips solids") {
  const auto excess = [](const char* name, const Solution& solution, const ReferenceProfile& reference) {
    const Case problem = load_case(name);
    const Field field = field_of(problem, solution, {});
    return tv_excess(problem, field, field.with_point_values(reference));
  };
  const auto ramp = [](double x, double) { return x; };
  const Solution line{.x = {0.25, 0.5, 0.75, 1}, .values = {{0.25, 0.75, 0.5, 1}}};
  CHECK_THAT(excess("sod", line, ramp), WithinRel(0.5 / 0.75, 1e-14));
  CHECK_THAT(excess("euler-1d", line, ramp), WithinRel(0.5 / 1.5, 1e-14));
  CHECK(excess("sod", line, [](double x, double) { return 3 * x; }) == 0);

  // On the unit square, the faces across x are 1/2 wide and those across y 1/3.
  Solution square{.x = {1.0 / 6, 0.5, 5.0 / 6}, .y = {0.25, 0.75}, .values = {{0, 1, 0, 0, 0, 0}}};
  const auto flat = [](double, double) { return 0.0; };
  CHECK_THAT(excess("riemann-2d", square, flat), WithinRel(1 + 1.0 / 3, 1e-14));
  square.solid = {true, false, false, false, false, false};
  CHECK_THAT(excess("riemann-2d", square, flat), WithinRel(0.5 + 1.0 / 3, 1e-14));
}

TEST_CASE("an overshoot is the larger excess, as a share of the range") {
  CHECK(overshoot({.values = {1.5, 2.5}}, {1, 3}) == 0);
  CHECK(overshoot({.values = {0.5, 3.25}}, {1, 3}) == 0.25);
}
