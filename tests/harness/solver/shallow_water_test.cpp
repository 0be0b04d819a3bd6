#include "cases/exact/exact_solution.hpp"
#include "harness/loading/load_scheme.hpp"
#include "tests/catch.hpp"
#include "tests/harness/solver/problems.hpp"

using namespace wenobench;

namespace {

/// Between walls, with a shear across the dam.
Case dam_along(int axis, const char* shallow = "0.4") {
  return case_of(fmt::format(R"toml(equation = "shallow-water"
    g = 2
    {0} = [-2, 2]
    {1} = [0, 0.1]
    t_end = 0.6
    exact = "riemann"
    boundary = {{ {4} = "wall", {5} = "wall", {6} = "periodic", {7} = "periodic" }}
    initial = [{{ where = "{0} < 0", h = 1, {2} = 0, {3} = 0.3 }}, {{ h = {8}, {2} = 0, {3} = -0.2 }}])toml",
                             "xy"[axis], "yx"[axis], "uv"[axis], "vu"[axis], side_names[axis][0],
                             side_names[axis][1], side_names[1 - axis][0], side_names[1 - axis][1], shallow));
}

}  // namespace

TEST_CASE("shallow water converges at fifth order") {
  const Scheme scheme = load_scheme(GENERATE(as<std::string>(), "l-hweno", "m-hweno", "weno-z"));
  CAPTURE(scheme.label);
  const SolverSettings settings{.t_end = 0.01, .integrator = Integrator::ssp_rk104};
  CHECK(*refined(load_case("shallow-water-vortex"), scheme, {120}, {240}, settings).l1_order > 4.6);
}

TEST_CASE("every scheme converges on a dam break, along each axis") {
  const Scheme scheme = GENERATE(from_range(schemes_in_2d()));
  CAPTURE(scheme.label);
  const ConvergenceRow along_x = refined(dam_along(0), scheme, {40, 1}, {160, 4});
  const ConvergenceRow along_y = refined(dam_along(1), scheme, {1, 40}, {4, 160});
  CHECK(*along_x.l1_order > 0.7);
  CHECK(along_x.errors.l1 < 0.006);
  CHECK_THAT(along_y.errors.l1, WithinRel(along_x.errors.l1, 1e-6));
}

TEST_CASE("a wall turns a stream into a bore, and a stream that parts leaves a dry bed") {
  const auto stream = [](double speed) {
    return exact_solution(case_of(fmt::format(R"toml(equation = "shallow-water"
      g = 4
      x = [0, 20]
      t_end = 1
      exact = "riemann"
      boundary = {{ left = "wall", right = "outflow" }}
      initial = [{{ h = 1, u = {} }}])toml",
                                              speed)),
                          1);
  };
  // A bore from depth 1 to 2 stops water of the speed (2 - 1) sqrt(g (1 + 1/2) / 2), and has that speed
  // itself.
  CHECK_THAT(stream(-std::sqrt(3))(1.73, 0)[0], WithinRel(2.0, 1e-12));
  CHECK(stream(-std::sqrt(3))(1.74, 0)[0] == 1);
  // The edge of the water has the speed u - 2c.
  CHECK(stream(5)(0.99, 0)[0] == 0);
  CHECK_THAT(stream(5)(4, 0)[0], WithinRel(0.25, 1e-12));
}

TEST_CASE("a depth that is not positive is bad input at the start, and a breakdown later") {
  CHECK_THROWS_WITH(dam_along(0, "-1"), ContainsSubstring("the depth") && ContainsSubstring("test.toml:8"));
  const Case dry = dam_along(0, "0");  // It can be scored, but not run.
  CHECK_THROWS_WITH(solve({dry, load_scheme("upwind5"), {80, 2}}), ContainsSubstring("must be positive"));
  CHECK_THAT(dry.obstacle_to_a_run, ContainsSubstring("test.toml:8"));
  const RunRecord record = solve({dam_along(0, "1e-6"), load_scheme("upwind5"), {80, 2}});
  CHECK_THAT(record.breakdown.value_or(""), ContainsSubstring("the depth is not positive"));
}

TEST_CASE("g belongs to shallow water, and other equations may define that name") {
  const std::string rest = "x = [0, 1]\nt_end = 1\nboundary = 'outflow'\n";
  const Case water = case_of(rest + "equation = 'shallow-water'\ninitial = { h = 'g', u = 0 }");
  CHECK(water.initial[0].state[0]({}) == 9.81);
  CHECK_THROWS_WITH(case_of("g = 0\n" + water.source), ContainsSubstring("above 0"));
  CHECK_THROWS_WITH(case_of("gamma = 2\n" + water.source), ContainsSubstring("only equation = \"euler\""));
  const std::string burgers = rest + "equation = 'burgers'\ninitial = { u = 'g' }\n";
  CHECK(case_of(burgers + "define.g = 3").initial[0].state[0]({}) == 3);
  CHECK_THROWS_WITH(case_of(burgers + "g = 3"), ContainsSubstring("only equation = \"shallow-water\""));
}
