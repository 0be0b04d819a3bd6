// The moments form with each law, side, source and Riemann solver.

#include <numeric>
#include <regex>

#include "tests/catch.hpp"
#include "tests/harness/solver/problems.hpp"
#include "tests/helpers/moment_files.hpp"

using namespace wenobench;

namespace {

/// HWENO-U, which limits its moments, and a scheme that keeps them, and so shows any fault in their equation.
std::vector<Scheme> both_kinds() {
  static const Scheme unlimited = scheme_of_text(scheme_text(quintic_and_parabolas));
  return {load_scheme("hweno-u"), unlimited};
}

double order_on(const Case& problem, const Scheme& scheme, int n = 40) {
  return refined(problem, scheme, {n}, {2 * n}, {.cfl = 0.3, .threads = 1}).l1_order.value();
}

/// A smooth case with this exact solution, which STATE stands for among its other keys.
Case wave(const std::string& keys, const std::string& state) {
  Case problem = case_of(
      std::regex_replace("x = [-1, 1]\nt_end = 0.3\nsmooth = true\ninitial = [STATE]\nexact = STATE\n" + keys,
                         std::regex("STATE"), state));
  problem.title = keys;
  return problem;
}

}  // namespace

TEST_CASE("HWENO-U has the errors that a separate implementation gives") {
  const auto rows =
      study_convergence(load_case("burgers-1d"), {load_scheme("hweno-u")}, {{40}, {80}, {240}}, {})
          .front()
          .rows;
  CHECK_THAT(rows[0].errors.l1, WithinRel(2.270e-5, 0.01));
  CHECK_THAT(rows[1].errors.l1, WithinRel(2.068e-7, 0.01));
  CHECK_THAT(rows[2].errors.l1, WithinRel(6.90e-10, 0.01));
}

TEST_CASE("the order holds with inflows from either side, with sources, and with every Riemann solver") {
  const Case problem = GENERATE(
      wave("equation = 'advection'\nvelocity = [-1.3]\nboundary = { left = STATE, right = STATE }",
           "{ u = '2 + sin(3*(x + 1.3*t))' }"),
      wave("equation = 'advection'\nvelocity = [0.01]\nboundary = 'periodic'\nsource = { u = '-u^2' }",
           "{ u = '1/(t + 1/(2 + sin(pi*(x - 0.01*t))))' }"),
      wave("equation = 'advection'\nvelocity = [1]\nboundary = 'periodic'\nsource = { u = '-3*u' }",
           "{ u = 'exp(-3*t)*(2 + sin(pi*(x - t)))' }"),
      wave("equation = 'euler'\nboundary = 'wall'\nsource = 'manufactured'",
           "{ rho = '2 + cos(pi*x)*cos(t)/3', u = 'sin(pi*x)*(1 + t)/5', p = '1 + cos(pi*x)/9' }"),
      wave("equation = 'shallow-water'\nboundary = 'periodic'\nsource = 'manufactured'",
           "{ h = '2 + sin(pi*x - t)/3', u = '0.4 + cos(pi*x)/5' }"),
      wave("equation = 'scalar'\nflux = 'u^3/3'\nboundary = 'periodic'\nsource = 'manufactured'",
           "{ u = '1 + sin(pi*x - t)/3' }"));
  for (Scheme scheme : both_kinds()) {
    for (const char* solver : {"lax-friedrichs", "rusanov", "hll", "roe"}) {
      CAPTURE(problem.title, scheme.label, solver);
      scheme.settings["riemann"] = solver;
      CHECK(order_on(problem, scheme) > 4.6);
    }
  }
}

TEST_CASE("a wall gives what the mirrored flow gives, and the sums are kept") {
  const auto flow = [](const char* place) {
    return case_of(fmt::format(R"toml(equation = "euler"
      t_end = 0.3
      {}
      initial = [{{ where = "abs(x) < 0.313", rho = 2, u = "-x", p = 3 }}, {{ rho = "1 + x^2/3", u = 0, p = "1 + x^2" }}])toml",
                               place));
  };
  const Case half = flow("x = [0, 1]\nboundary = 'wall'"), whole = flow("x = [-1, 1]\nboundary = 'periodic'");
  const Scheme scheme = load_scheme("hweno-u");
  const std::vector<double> walled = solved(half, scheme, {50}).values[0],
                            mirrored = solved(whole, scheme, {100}).values[0];
  CHECK(largest_gap(walled, [&](std::size_t k) { return mirrored[50 + k]; }) < 1e-10);
  CHECK(largest_gap(walled, [&](std::size_t k) { return mirrored[49 - k]; }) < 1e-10);
  const std::vector<double> start = solved(half, scheme, {50}, {.t_end = 0}).values[0];
  CHECK_THAT(std::accumulate(walled.begin(), walled.end(), 0.0),
             WithinRel(std::accumulate(start.begin(), start.end(), 0.0), 1e-14));
}

TEST_CASE("HWENO-U gives the same flow at any scale of the data") {
  const auto density = [](double scale) {
    const Case tube = case_of(fmt::format(R"toml(equation = "euler"
      x = [0, 1]
      t_end = 0.15
      boundary = "outflow"
      initial = [{{ where = "x < 0.5", rho = {0}, u = 0.7, p = "3*{0}" }}, {{ rho = "{0}/2", u = 0, p = "{0}/2" }}])toml",
                                          scale));
    return solved(tube, load_scheme("hweno-u"), {100}).values[0];
  };
  const double scale = GENERATE(1e-7, 1e7);
  const std::vector<double> scaled = density(scale);
  CHECK(largest_gap(density(1), [&](std::size_t k) { return scaled[k] / scale; }) < 1e-9);
}

TEST_CASE("HWENO-U finishes the blast waves without the limiter, and threads change no bit") {
  const Case blast = load_case("blast-waves");
  CHECK_THAT(std::ranges::max(solved(blast, load_scheme("hweno-u"), {800}).values[0]), WithinAbs(5.97, 0.02));
  const auto on_threads = [&](int threads) {
    return solved(blast, load_scheme("hweno-u"), {3001}, {.t_end = 2e-4, .threads = threads}).values;
  };
  CHECK((on_threads(3) == on_threads(1)));
}

TEST_CASE("a scheme's own CFL number holds unless another is given") {
  const Scheme scheme = scheme_of_text(scheme_text(quintic_and_parabolas, ".order = 6, .cfl = 0.25"));
  const Case problem = case_of(
      "equation = 'advection'\nvelocity = [1]\nx = [0, 20]\nt_end = 3\nboundary = 'periodic'\ninitial = [{ u "
      "= 1 }]");
  const auto steps_with = [&](const SolverSettings& settings) {
    return solve({problem, scheme, {20}, settings}).steps;
  };
  CHECK(steps_with({}) == 12);
  CHECK(steps_with({.integrator = Integrator::automatic}) == 12);
  CHECK(steps_with({.cfl = 0.5}) == 6);
  CHECK(steps_with({.cfl = 0.6, .cfl_is_given = true}) == 5);
}

TEST_CASE("the default step is a stable one with each integrator, and a table says if a given one is not") {
  const auto study_with = [](const SolverSettings& settings) {
    return study_convergence(load_case("euler-1d"), {load_scheme("hweno-u")}, {{80}}, settings).front();
  };
  for (const Integrator integrator : all_integrators())
    CHECK(study_with({.integrator = integrator}).rows[0].errors.l1 < 2e-8);
  CHECK_THAT(study_with({.integrator = Integrator::rk8}).notes.back(), ContainsSubstring("with rk8 is 0.15"));
  const Convergence too_long = study_with({.integrator = Integrator::rk8, .cfl_is_given = true});
  CHECK(too_long.rows[0].errors.l1 > 1e-4);
  CHECK_THAT(too_long.notes.back(), ContainsSubstring("stable only up to CFL 0.2"));
}
