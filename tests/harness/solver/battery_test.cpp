// What holds for every registered scheme.

#include "harness/loading/load_scheme.hpp"
#include "tests/catch.hpp"
#include "tests/harness/solver/problems.hpp"

using namespace wenobench;

namespace {

auto every_scheme() { return Catch::Generators::from_range(registered_schemes()); }
auto every_scheme_in_2d() { return Catch::Generators::from_range(schemes_in_2d()); }

/// A shock tube with shear, along one axis of a 2D grid.
Case tube_along(char axis) {
  return case_of(fmt::format(R"toml(
    equation = "euler"
    {0} = [0, 1]
    {1} = [0, 0.3]
    t_end = 0.05
    boundary = "outflow"
    initial = [{{ where = "{0} < 0.5", rho = 1, {2} = 0.3, {3} = 0.2, p = 1 }},
               {{ rho = 0.5, {2} = 0, {3} = -0.1, p = 0.6 }}])toml",
                             axis, axis == 'x' ? 'y' : 'x', axis == 'x' ? 'u' : 'v',
                             axis == 'x' ? 'v' : 'u'));
}

/// Rough periodic data; `x` is "x", or "(-x)" with `sign` -1 for the mirror image.
Case rough_flow(const char* x = "x", int sign = 1) {
  return case_of(fmt::format(R"toml(
    equation = "euler"
    x = [-1, 1]
    y = [-1, 1]
    t_end = 0.08
    boundary = "periodic"
    initial = [{{ where = "({0} - 0.21)^2 + y^2 < 0.2", rho = 1.5, u = "{1}*0.4", v = -0.2, p = 1.6 }},
               {{ rho = "1 + 0.2*sin(pi*({0} + y))", u = "{1}*(0.3 + 0.2*sin(pi*{0}))", v = "0.1*cos(pi*y)", p = 1 }}])toml",
                             x, sign));
}

/// The order on a density that has no extremum and no inflection, where every scheme must show its own. The
/// grids of a high order are coarser, so that its errors stay above round-off.
double order_without_extrema(const Scheme& scheme) {
  const Case ramp = case_of(R"toml(
    equation = "euler"
    x = [0, 1]
    t_end = 0.1
    smooth = true
    define = { ramp = "2 + exp(5*(x - t/2 - 1))" }
    boundary = { left = { rho = "ramp", u = 0.5, p = 1 }, right = { rho = "ramp", u = 0.5, p = 1 } }
    initial = [{ rho = "ramp", u = 0.5, p = 1 }]
    exact = { rho = "ramp", u = 0.5, p = 1 })toml");
  const int n = scheme.order() > 6 ? 30 : 60;
  return *refined(ramp, scheme, {n}, {3 * n / 2}, {.integrator = Integrator::ssp_rk104}).l1_order;
}

/// At the extrema of a wave, a scheme below the fifth order may lose one, and a higher one keeps the fifth.
void check_order_on_wave(const Scheme& scheme, const ConvergenceRow& row, double margin) {
  const int order = scheme.order_in(row.grid.ny > 0 ? 2 : 1);
  CHECK(*row.l1_order > (order < 5 ? order - 1 : 5) - margin);
  CHECK(row.errors.l1 < (order < 5 ? std::pow(0.1, order / 2.0 + 1) : 1e-6));
}

}  // namespace

TEST_CASE("a smooth ramp converges at the order that the scheme declares") {
  const Scheme scheme = GENERATE(every_scheme());
  CAPTURE(scheme.label);
  CHECK(order_without_extrema(scheme) > scheme.order() - 0.3);
}

TEST_CASE("the ramp shows that wrong linear weights miss the declared order") {
  CHECK(order_without_extrema(load_scheme("weno-js:gamma0=0.2")) < 3.5);
}

TEST_CASE("a smooth wave converges") {
  const Scheme scheme = GENERATE(every_scheme());
  CAPTURE(scheme.label);
  check_order_on_wave(scheme, refined(load_case("euler-1d"), scheme, {40}, {60}, {.t_end = 0.2}), 0.2);
}

TEST_CASE("the order holds with dx != dy and with negative velocities") {
  const Scheme scheme = GENERATE(every_scheme_in_2d());
  CAPTURE(scheme.label);
  const Case problem = case_of(R"toml(
    equation = "euler"
    x = [0, 2]
    y = [0, 3]
    t_end = 0.04
    boundary = "periodic"
    smooth = true
    initial = [{ rho = "1 + 0.2*sin(pi*x + 2*pi*y/3)", u = -0.7, v = -1.2, p = 1 }]
    exact = { rho = "1 + 0.2*sin(pi*(x + 0.7*t) + 2*pi*(y + 1.2*t)/3)", u = -0.7, v = -1.2, p = 1 })toml");
  // So short a time leaves the Hermite slopes in their start-up, so the floor is below 5 but above 4.
  const Integrator integrator =
      scheme.order() > 7 ? Integrator::ssp_rk104 : Integrator::ssp_rk3;  // for speed
  check_order_on_wave(scheme, refined(problem, scheme, {36, 28}, {54, 42}, {.integrator = integrator}), 0.4);
}

TEST_CASE("a constant stays constant, to the last bit") {
  const Scheme scheme = GENERATE(every_scheme_in_2d());
  const auto integrator = GENERATE(from_range(all_integrators()));
  CAPTURE(scheme.label);
  const Case problem = case_of(R"toml(
    equation = "euler"
    x = [0, 1]
    y = [0, 1]
    t_end = 0.1
    boundary = { left = { rho = 0.7, u = 1.3, v = -0.1, p = 2.3 }, right = "outflow", bottom = "periodic", top = "periodic" }
    initial = [{ rho = 0.7, u = 1.3, v = -0.1, p = 2.3 }])toml");
  CHECK(solved(problem, scheme, {11, 9}, {.integrator = integrator}).values ==
        solved(problem, scheme, {11, 9}, {.t_end = 0}).values);
}

TEST_CASE("mass, momentum and energy are conserved to round-off") {
  const Scheme scheme = GENERATE(every_scheme_in_2d());
  const auto splitting = GENERATE(Splitting::global, Splitting::per_field, Splitting::local);
  CAPTURE(scheme.label, to_string(splitting));
  const auto before = euler_sums(solved(rough_flow(), scheme, {21, 19}, {.t_end = 0}));
  const auto after = euler_sums(solved(rough_flow(), scheme, {21, 19}, {.splitting = splitting}));
  for (int k = 0; k < 3; ++k) CHECK_THAT(after[k], WithinRel(before[k], 1e-14));
}

TEST_CASE("the mirrored problem gives the mirrored result") {
  const Scheme scheme = GENERATE(every_scheme_in_2d());
  const auto splitting = GENERATE(Splitting::global, Splitting::per_field, Splitting::local);
  CAPTURE(scheme.label, to_string(splitting));
  constexpr std::size_t width = 22;
  const Solution plain = solved(rough_flow(), scheme, {width, 13}, {.splitting = splitting});
  const Solution mirrored = solved(rough_flow("(-x)", -1), scheme, {width, 13}, {.splitting = splitting});
  for (int k = 0; k < 4; ++k) {
    CHECK(largest_gap(plain.values[k], [&](std::size_t point) {
            return (k == 1 ? -1 : 1) *
                   mirrored.values[k][point - point % width + (width - 1 - point % width)];
          }) < 1e-11);
  }
}

TEST_CASE("a 1D problem gives the same result along x and along y") {
  const Scheme scheme = GENERATE(every_scheme_in_2d());
  const auto splitting = GENERATE(Splitting::global, Splitting::local);
  CAPTURE(scheme.label, to_string(splitting));
  constexpr std::size_t length = 75, breadth = 10;
  const Solution along_x = solved(tube_along('x'), scheme, {length, breadth}, {.splitting = splitting});
  const Solution along_y = solved(tube_along('y'), scheme, {breadth, length}, {.splitting = splitting});
  const std::array turned{0, 2, 1, 3};
  for (int k = 0; k < 4; ++k) {
    CHECK(largest_gap(along_x.values[k], [&](std::size_t point) {
            return along_y.values[turned[k]][point % length * breadth + point / length];
          }) < 1e-11);
  }
}

TEST_CASE("the number of threads changes no bit") {
  const Scheme scheme = GENERATE(every_scheme_in_2d());
  CAPTURE(scheme.label);
  const auto solve_on = [&](int threads) {
    return std::array{solved(rough_flow(), scheme, {267, 23}, {.t_end = 0.004, .threads = threads}).values,
                      solved(load_case("sod"), scheme, {3001}, {.t_end = 3e-4, .threads = threads}).values};
  };
  const auto alone = solve_on(1);
  CHECK((solve_on(2) == alone));
  CHECK((solve_on(3) == alone));
}

TEST_CASE("a final time that is a multiple of the step takes no sliver of a step") {
  const Scheme scheme = GENERATE(every_scheme());
  const int steps = GENERATE(1, 3, 7, 10, 1000);
  const Case problem = case_of(R"toml(
    equation = "advection"
    velocity = [1]
    x = [0, 1]
    t_end = 1
    boundary = "periodic"
    initial = [{ u = "sin(2*pi*x)" }])toml");
  const RunRecord record = solve({problem, scheme, {10}, {.t_end = steps * 0.06}});
  CHECK(record.steps == steps);
  CHECK(record.solution.time == steps * 0.06);
  CHECK(solve({problem, scheme, {10}, {.t_end = (steps + 1e-6) * 0.06}}).steps == steps + 1);
}

TEST_CASE("a point on a vertical tangent of the initial data does no harm") {
  const Scheme scheme = GENERATE(every_scheme());
  CAPTURE(scheme.label);
  const auto l1 = [&](int n) {
    return study_convergence(load_case("four-shapes"), {scheme}, {{n}}, {.t_end = 0.1})
        .front()
        .rows.front()
        .errors.l1;
  };
  CHECK(l1(200) < 2 * l1(201));  // at N = 200, cell centres lie on the ends of the ellipses
}
