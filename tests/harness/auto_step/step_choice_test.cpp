// Integrator::automatic, against runs with much shorter steps and against exact solutions.

#include "harness/solver/time/step_choice.hpp"
#include "cases/equations/region_sampler.hpp"
#include "harness/auto_step/pilot.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/solver/time/solver.hpp"
#include "tests/catch.hpp"
#include "tests/harness/solver/problems.hpp"

using namespace wenobench;
using Basis = StepChoice::Basis;

namespace {

constexpr SolverSettings automatic{.integrator = Integrator::automatic, .threads = 1};

StepChoice choice_for(const Case& problem, const std::string& scheme, int n,
                      SolverSettings settings = automatic) {
  RunRequest request{problem, load_scheme(scheme), {n}, settings};
  return choose_step(request).value();
}

/// The time error of a run as a share of its spatial error, or 0 if it is round-off. A quarter of the step
/// leaves at most a quarter of that error.
double time_error_share(RunRequest request, std::size_t variable = 0) {
  const Solution whole = solved(request.problem, request.scheme, request.grid, request.settings);
  request.settings.cfl /= 4;
  const Solution fine = solved(request.problem, request.scheme, request.grid, request.settings);
  const ReferenceProfile exact = reference_profile(request.problem, request.t_end(), solve_each, variable);
  double time_error = 0, spatial_error = 0, size = 0;
  for (std::size_t point = 0; point < fine.point_count(); ++point) {
    const double value = fine.values[variable][point];
    time_error += 4.0 / 3 * std::abs(whole.values[variable][point] - value);
    spatial_error += std::abs(value - exact(fine.x_of(point), fine.y_of(point)));
    size += std::abs(value);
  }
  return time_error < 5e-14 * size ? 0 : time_error / spatial_error;
}

/// The same for the step that is chosen without sight of the exact solution.
double share_if_chosen_blind(const Case& problem, const std::string& scheme, int n,
                             std::size_t variable = 0) {
  Case blind = problem;
  blind.reference = ReferenceKind::none;
  const StepChoice choice = choice_for(blind, scheme, n);
  CAPTURE(choice.flags());
  CHECK(choice.basis == Basis::bounded);
  return time_error_share({problem, load_scheme(scheme), {n}, choice.applied_to(automatic)}, variable);
}

}  // namespace

TEST_CASE("auto keeps its bound on the time error for every built-in scheme on every smooth case") {
  int runs = 0, bounded = 0;
  for (const std::string& name : catalog_names()) {
    const Case problem = load_case(name);
    if (!problem.smooth || problem.reference == ReferenceKind::none) continue;
    const std::vector<GridSize> grids =
        problem.dimensions == 1 ? std::vector<GridSize>{{20}, {160}} : std::vector{problem.grids.at(1)};
    for (const Scheme& scheme : registered_schemes()) {
      if (problem.dimensions == 2 && scheme.has_moments()) continue;
      for (const GridSize grid : grids) {
        RunRequest request{problem, scheme, grid, automatic};
        request.settings.t_end = std::min(problem.t_end, problem.dimensions == 1 ? 1 : 0.25);  // for speed
        const RunRequest by_default{problem, scheme, grid};
        const StepChoice choice = choose_step(request).value();
        CAPTURE(name, scheme.label, to_string(grid), choice.flags());
        ++runs;
        if (choice.basis == Basis::bounded) {
          ++bounded;
          CHECK(time_error_share(request) < 0.01);
          continue;
        }
        CHECK(choice.flags() ==
              fmt::format("--integrator ssp-rk3 --cfl 0.6 --dt-power {}", by_default.dt_power()));
        CHECK_THAT(choice.reason(), ContainsSubstring("found no step"));
        // The limiter's own error, or the pilots, would cost too much. WENO-Z has neither excuse on a fine
        // grid.
        CHECK_FALSE((scheme.name() == "weno-z" && grid.nx == 160));
      }
    }
  }
  CHECK(bounded > 0.6 * runs);
}

TEST_CASE("a chosen step never takes much more work than the default, even with sides that change") {
  const Case inflow = case_of(R"toml(
    equation = "shallow-water"
    source = "manufactured"
    x = [0, 1]
    y = [0, 1]
    t_end = 0.05
    smooth = true
    define = { depth = "2 + 0.2*sin(3*x + 2*y - 4*t)", speed = "0.3*cos(2*x - y + 3*t)" }
    initial = [{ h = "depth", u = "speed", v = 0.1 }]
    exact = { h = "depth", u = "speed", v = 0.1 }
    boundary = { left = { h = "depth", u = "speed", v = 0.1 }, right = "outflow", top = "outflow", bottom = "outflow" })toml");
  for (const Case& problem : {inflow, load_case("isentropic-vortex"), load_case("burgers-2d")}) {
    for (const char* scheme : {"weno-z", "l-hweno", "teno5"}) {
      RunRequest request{problem, load_scheme(scheme), {48}};
      const Extremes initial = initial_extremes(problem);
      const double by_default = estimated_cost(request, initial);
      request.settings = automatic;
      choose_step(request);
      CHECK(estimated_cost(request, initial) < 1.34 * by_default + 1.5e6);
    }
  }
}

TEST_CASE("that measure finds a step that is too long") {
  const RunRequest request{load_case("euler-1d"), load_scheme("l-hweno"), {160}};
  const auto share = [&](Integrator integrator, double cfl) {
    return time_error_share({request.problem,
                             request.scheme,
                             request.grid,
                             {.cfl = cfl, .dt_power = 1, .integrator = integrator}});
  };
  CHECK(share(Integrator::ssp_rk104, 1) > 0.02);
  CHECK(share(Integrator::ssp_rk3, 0.6) > 1);
}

TEST_CASE("auto saves most of the stages on fine grids") {
  const auto saving = [](const std::string& scheme, int n) {
    RunRequest request{load_case("euler-1d"), load_scheme(scheme), {n}};
    const double by_default = estimated_work(request);
    request.settings = automatic;
    choose_step(request);
    return by_default / estimated_work(request);
  };
  for (const char* scheme : {"l-hweno", "weno-js", "weno-z"}) CHECK(saving(scheme, 320) > 10);
  CHECK(saving("weno-js9", 80) > 100);
}

TEST_CASE("the estimate of work holds in any unit of length") {
  const double length = GENERATE(2e-3, 2.0, 2e3);
  const Case problem = case_of(fmt::format(R"toml(
    equation = "advection"
    velocity = [{0}]
    x = [0, {0}]
    t_end = 1
    boundary = "periodic"
    smooth = true
    initial = [{{ u = "sin(2*pi*x/{0})" }}])toml",
                                           length));
  const RunRequest request{problem, load_scheme("weno-z"), {40}};
  CHECK_THAT(estimated_work(request), WithinRel(3.0 * 40 * solve(request).steps, 0.01));
  CHECK(choice_for(problem, "weno-z", 160).flags() == "--integrator rk8 --cfl 1.1 --dt-power 1");
}

TEST_CASE("auto keeps its bound without an exact solution, with an inflow that changes") {
  const std::string scheme = GENERATE(as<std::string>(), "weno-z", "weno-js9", "muscl");
  const std::string points = GENERATE(as<std::string>(), "centres", "nodes");
  CAPTURE(scheme, points);
  const Case problem = case_of(fmt::format(R"toml(
    equation = "burgers"
    x = [0, 2]
    t_end = 1
    smooth = true
    points = "{1}"
    boundary = {{ left = {{ u = "{0}" }}, right = {{ u = "{0}" }} }}
    initial = [{{ u = "sqrt(x + 1)" }}]
    exact = {{ u = "{0}" }})toml",
                                           "(sqrt(t^2 + 4*(x + 1)) - t)/2", points));
  CHECK(share_if_chosen_blind(problem, scheme, 30) < 0.01);
}

TEST_CASE("auto resolves a source that changes faster than the waves") {
  const Case problem = case_of(R"toml(
    equation = "advection"
    velocity = [1]
    x = [0, 2]
    t_end = 1
    smooth = true
    boundary = "periodic"
    source = "200*cos(200*t)"
    initial = [{ u = "sin(pi*x)" }]
    exact = { u = "sin(pi*(x - t)) + sin(200*t)" })toml");
  CHECK(time_error_share({problem, load_scheme("weno-z"), {40}, {.cfl = 1, .integrator = Integrator::rk8}}) <
        0.01);
  CHECK(share_if_chosen_blind(problem, GENERATE(as<std::string>(), "weno-z", "muscl"), 40) < 0.01);
}

TEST_CASE("with the positivity limiter, auto keeps its bound with an SSP method") {
  RunRequest request{load_case("euler-1d"), load_scheme("weno-z"), {160}, automatic};
  request.settings.positivity = true;
  CHECK(choose_step(request)->integrator == Integrator::ssp_rk104);
  CHECK(time_error_share(request) < 0.01);
}

TEST_CASE("auto looks past a first variable that has no error") {
  const Case shear = case_of(R"toml(
    equation = "euler"
    x = [0, 1]
    y = [0, 0.125]
    t_end = 0.5
    smooth = true
    boundary = "periodic"
    grid = "32x4"
    initial = [{ rho = 1, u = 1, v = "1e-7*sin(2*pi*x)", p = 0.01 }]
    exact = { rho = 1, u = 1, v = "1e-7*sin(2*pi*(x - t))", p = 0.01 })toml");
  CHECK(share_if_chosen_blind(shear, "weno-z", 32, 2) < 0.01);
  const SolverSettings long_step{.cfl = 1, .dt_power = 1, .integrator = Integrator::rk8};
  CHECK(time_error_share({shear, load_scheme("m-hweno"), {32}, long_step}, 2) > 0.01);
  CHECK(choice_for(shear, "m-hweno", 32).cfl < 1);
}

TEST_CASE("with shocks auto is SSP-RK3 at the default step") {
  const std::string usual = "--integrator ssp-rk3 --cfl 0.6 --dt-power 1";
  for (const Scheme& scheme : registered_schemes())
    CHECK(choice_for(load_case("sod"), scheme.label, 50).flags() == usual);

  const auto until = [](const char* name, double time) {
    SolverSettings settings = automatic;
    settings.t_end = time;
    return choice_for(load_case(name), "weno-z", 40, settings);
  };
  CHECK(until("burgers-1d", 0.6).flags() == usual);
  CHECK(until("burgers-1d", 0.6).basis == Basis::shocks);
  CHECK(until("advection-critical", 6).integrator == Integrator::rk8);
}

TEST_CASE("a CFL number or a power beside auto can only shorten the step") {
  const auto flags = [](SolverSettings settings) {
    settings.integrator = Integrator::automatic;
    return choice_for(load_case("euler-1d"), "weno-js", 160, settings).flags();
  };
  CHECK(flags({.cfl = 0.3}) == "--integrator rk8 --cfl 0.3 --dt-power 1");
  CHECK(flags({.cfl = 0.6, .cfl_is_given = true}) == "--integrator rk8 --cfl 0.6 --dt-power 1");
  CHECK(flags({.cfl = 50}) == "--integrator rk8 --cfl 2 --dt-power 1");
  CHECK(flags({.dt_power = 1.5}) == "--integrator rk8 --cfl 2 --dt-power 1.5");
}

TEST_CASE("the test of stability agrees with von Neumann's limits") {
  const auto [scheme, limit] =
      GENERATE(table<std::string, double>({{"weno-z", 1.43}, {"l-hweno", 0.75}, {"m-hweno", 1.0}}));
  CAPTURE(scheme);
  CHECK(is_stable(load_scheme(scheme), Integrator::ssp_rk3, limit, {}));
  CHECK_FALSE(is_stable(load_scheme(scheme), Integrator::ssp_rk3, 1.1 * limit, {}));
}

TEST_CASE("solve() and start_simulation() make the choice, and give the bits of its flags") {
  const RunRequest request{load_case("burgers-1d"), load_scheme("weno-js7"), {30}, automatic};
  const RunRecord record = solve(request);
  REQUIRE(record.choice);
  CHECK(record.solution.values ==
        solved(request.problem, request.scheme, request.grid, record.choice->applied_to({})).values);
  CHECK(record.solution.values == solve(start_simulation(request)).solution.values);
}
