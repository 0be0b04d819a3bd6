// The positivity limiter, and the splittings that papers compare with.

#include "harness/loading/load_scheme.hpp"
#include "support/input_error.hpp"
#include "tests/catch.hpp"
#include "tests/harness/runs/requests.hpp"
#include "tests/harness/solver/problems.hpp"

using namespace wenobench;

namespace {

/// A closed box with a strong blast off its centre, over 256 columns wide so that it is cut into blocks.
Case blast_in_a_box() {
  return case_of(R"toml(
    equation = "euler"
    x = [0, 9]
    y = [0, 1.2]
    t_end = 0.004
    boundary = "wall"
    positivity = true
    grid = "270x36"
    initial = [{ where = "abs(x - 4.5) < 2*dx and abs(y - 0.6) < 2*dy", rho = 1, u = 0, v = 0, p = 1e4 },
               { rho = 0.01, u = 0, v = 0, p = 1e-9 }])toml");
}

/// In 1D these two are one scheme.
bool is_unlimited_l_hweno(const Scheme& scheme) {
  return scheme.name() == "hweno-no-limiter" || scheme.name() == "hweno-split-mixed";
}

}  // namespace

TEST_CASE("with the limiter, every scheme that captures shocks finishes the extreme tubes, and converges") {
  const Case problem = load_case(
      GENERATE(as<std::string>(), "einfeldt-123", "double-rarefaction", "leblanc", "noh", "sedov-1d"));
  for (const Scheme& scheme : registered_schemes()) {
    if (scheme.name() == "upwind5" || is_unlimited_l_hweno(scheme)) continue;
    CAPTURE(problem.name, scheme.label);
    CHECK(*refined(problem, scheme, {51}, {204}, {.threads = 1, .positivity = true}).l1_order > 0.2);
  }
}

TEST_CASE("a run that breaks down without the limiter finishes with it, and says how often it acted") {
  const auto [name, scheme] =
      GENERATE(table<const char*, const char*>({{"einfeldt-123", "l-hweno"}, {"blast-waves", "weno-z"}}));
  RunRequest request{load_case(name), load_scheme(scheme), {200}, {.threads = 1, .positivity = false}};
  CHECK(solve(request).breakdown);
  request.settings.positivity = true;
  const RunRecord record = solve(request);
  REQUIRE(!record.breakdown);
  CHECK(record.solution.limited_share > 0);
  CHECK(record.solution.limited_share < 0.1);
}

TEST_CASE("the limiter keeps a depth positive over an almost dry bed") {
  const Case problem = case_of(R"toml(
    equation = "shallow-water"
    x = [-1, 1]
    t_end = 0.1
    boundary = "outflow"
    exact = "riemann"
    initial = [{ where = "x < 0", h = 1, u = 0 }, { h = 1e-8, u = 0 }])toml");
  CHECK_THROWS_AS(solved(problem, load_scheme("l-hweno"), {100}), Breakdown);
  const Scheme scheme = GENERATE(from_range(registered_schemes()));
  CAPTURE(scheme.label);
  const ConvergenceRow row = refined(problem, scheme, {100}, {400}, {.threads = 1, .positivity = true});
  CHECK(!row.breakdown);
  if (!is_unlimited_l_hweno(scheme)) CHECK(*row.l1_order > 0.7);
}

TEST_CASE("the limiter conserves, and neither threads nor resuming change a bit") {
  RunRequest request{blast_in_a_box(), load_scheme("l-hweno"), {270, 36}, {.t_end = 2e-4, .threads = 1}};
  request.settings.integrator = GENERATE(Integrator::ssp_rk3, Integrator::ssp_rk104);
  const RunRecord alone = solve(request);
  REQUIRE(alone.solution.limited_share > 0);
  const std::array before = euler_sums(start_simulation(request)->solution()),
                   after = euler_sums(alone.solution);
  CHECK_THAT(after[0], WithinRel(before[0], 1e-12));
  CHECK_THAT(after[2], WithinRel(before[2], 1e-12));

  std::vector<double> saved;
  const auto first = start_simulation(request);
  first->step();
  first->save([&](std::span<const double> piece) { saved.insert(saved.end(), piece.begin(), piece.end()); });
  request.settings.threads = 2;
  auto second = start_simulation(request);
  second->restore([next = saved.begin()](std::span<double> piece) mutable {
    std::copy_n(next, piece.size(), piece.begin());
    next += std::ssize(piece);
  });
  const RunRecord resumed = solve(std::move(second));
  CHECK(same_bits(alone, resumed));
}

TEST_CASE("a limiter that never acts changes no bit at the same step") {
  const Case problem = load_case(GENERATE(as<std::string>(), "sod", "lax", "euler-1d", "dam-break"));
  const Scheme scheme = load_scheme(GENERATE(as<std::string>(), "l-hweno", "weno-js"));
  const Solution limited = solved(problem, scheme, {60}, {.cfl = 0.3, .threads = 1, .positivity = true});
  CAPTURE(problem.name, scheme.label);
  CHECK(limited.limited_share == 0.0);
  CHECK((limited.values == solved(problem, scheme, {60}, {.cfl = 0.3, .threads = 1}).values));
}

TEST_CASE("the limiter shortens a step that is too long for it") {
  const auto steps = [](double cfl) {
    return solve({load_case("leblanc"), load_scheme("weno-js"), {100}, {.cfl = cfl}}).steps;
  };
  CHECK(steps(5) == steps(0.45));
  CHECK(steps(0.2) > 2 * steps(0.45));
}

TEST_CASE("settings that have no sound meaning together are refused") {
  const auto refuses = [](const char* name, const SolverSettings& settings, const char* reason) {
    CHECK_THROWS_WITH(check_request({load_case(name), load_scheme("weno-js"), {40}, settings}),
                      ContainsSubstring(reason));
  };
  refuses("leblanc", {.integrator = Integrator::rk4}, "only to an SSP integrator");
  refuses("burgers-1d", {.positivity = true}, "no density, pressure or depth");
  refuses("sod", {.splitting = Splitting::roe, .fields = Projection::component},
          "every component carries all waves");
  refuses("sod", {.splitting = Splitting::per_field, .fields = Projection::component},
          "every component carries all waves");
  refuses("sod", {.alpha_margin = 0.9}, "give 1 or more");
}

TEST_CASE("Roe's splitting opens a standing expansion shock, also where the flux is not convex") {
  const auto [equation, left, right] = GENERATE(table<const char*, const char*, const char*>(
      {{R"("burgers")", "u = -1", "u = 1"},
       {"\"scalar\"\nflux = [\"(u^2 - 1)*(u^2 - 4)/4\"]", "u = -3", "u = 3"},
       // The two sides of a standing shock of Mach 2, in the order that entropy forbids.
       {R"("euler")", R"toml(rho = "8/3", u = "0.75*sqrt(1.4)", p = 4.5)toml",
        R"toml(rho = 1, u = "2*sqrt(1.4)", p = 1)toml"}}));
  const Case problem = case_of(
      fmt::format("equation = {}\nx = [-1, 1]\nt_end = 0.04\nboundary = \"outflow\"\nexact = \"riemann\"\n"
                  "initial = [{{ where = \"x < 0\", {} }}, {{ {} }}]",
                  equation, left, right));
  CAPTURE(equation);
  CHECK(*refined(problem, load_scheme("weno-js"), {200}, {800}, {.splitting = Splitting::roe}).l1_order >
        0.7);
}

TEST_CASE("Roe's splitting and component fields keep the order, and do to Lax's problem what papers say") {
  const Scheme scheme = load_scheme(GENERATE(as<std::string>(), "l-hweno", "m-hweno", "weno-js"));
  CAPTURE(scheme.label);
  const SolverSettings roe{.splitting = Splitting::roe}, by_component{.fields = Projection::component};
  for (const SolverSettings& settings : {roe, by_component})
    CHECK(*refined(load_case("euler-1d"), scheme, {20}, {40}, settings).l1_order > 4.5);
  const auto error = [&](const SolverSettings& settings) {
    return refined(load_case("lax"), scheme, {100}, {200}, settings).errors.l1;
  };
  CHECK(error(roe) < error({}));
  CHECK(error(by_component) > error({}));
}
