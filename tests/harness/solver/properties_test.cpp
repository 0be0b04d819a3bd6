// What holds on every case, tried on seeded random ones.

#include "cases/equations/conservation_law.hpp"
#include "harness/loading/load_scheme.hpp"
#include "tests/catch.hpp"
#include "tests/harness/solver/random_case.hpp"

using namespace wenobench;

namespace {

auto seeds() { return Catch::Generators::range(0U, 117U); }

constexpr std::array splittings{Splitting::global, Splitting::per_field, Splitting::local, Splitting::roe};

constexpr unsigned split_seeds = 72;

/// The first seeds go through the splittings, and the others through the other forms and the Riemann solvers.
/// Some of each are hybrids.
SolverSettings settings_for(unsigned seed) {
  SolverSettings settings{
      .cfl = 0.45, .integrator = seed % 7 == 0 ? Integrator::ssp_rk104 : Integrator::ssp_rk3, .threads = 1};
  if (seed % 11 < 3) settings.hybrid = 1.1e-3;
  if (seed < split_seeds) {
    settings.splitting = splittings[seed % splittings.size()];
    return settings;
  }
  settings.form = seed % 3 == 0 ? Form::interpolated : Form::volume;
  if (seed % 9 == 1) settings.faces = Faces::midpoint;
  settings.riemann = static_cast<RiemannSolver>(seed % 5);
  if (settings.riemann == RiemannSolver::hllc &&
      !ConservationLaw(RandomFlow(seed, false).seen_in()).has_hllc())
    settings.riemann = RiemannSolver::hll;
  return settings;
}

Solution initial_state(const Case& problem, const Scheme& scheme, unsigned seed) {
  return solved(problem, scheme, problem.grid, {.t_end = 0, .form = settings_for(seed).form});
}

Scheme scheme_among(const std::vector<std::string>& names, unsigned seed) {
  for (std::size_t k = seed / splittings.size();; ++k) {
    Scheme scheme = load_scheme(names[k % names.size()]);
    if (seed < split_seeds || !scheme.is_hermite()) return scheme;
  }
}

Scheme shock_capturing_scheme(unsigned seed) {
  return scheme_among({"l-hweno", "m-hweno", "weno-js", "weno-z", "weno-js7"}, seed);
}

double gap_between_frames(unsigned seed, const Scheme& scheme, const Frame& frame) {
  RandomFlow flow(seed, false);
  const Case own = flow.seen_in(), seen = flow.seen_in(frame);
  UNSCOPED_INFO(flow.written_in(frame));
  return flow.gap(solved(own, scheme, own.grid, settings_for(seed)),
                  solved(seen, scheme, seen.grid, settings_for(seed)));
}

/// The trapezoidal rule on nodes.
State conserved_sums(const Case& problem, const Solution& solution) {
  const ConservationLaw law(problem);
  const auto weight = [&](const std::vector<double>& axis, double at) {
    return problem.points == Points::nodes && !solution.holds_averages && !axis.empty() &&
                   (at == axis.front() || at == axis.back())
               ? 0.5
               : 1;
  };
  State sums{};
  for (std::size_t point = 0; point < solution.point_count(); ++point) {
    State primitive{};
    for (int k = 0; k < law.components(); ++k) primitive[k] = solution.values[k][point];
    const double share = weight(solution.x, solution.x_of(point)) * weight(solution.y, solution.y_of(point));
    for (int k = 0; k < law.components(); ++k)
      sums[k] += share * law.conserved(primitive)[k] / solution.point_count();
  }
  return sums;
}

}  // namespace

TEST_CASE("a mirror changes no result", "[property]") {
  const unsigned seed = GENERATE(seeds());
  CAPTURE(seed);
  CHECK(gap_between_frames(seed, shock_capturing_scheme(seed), {.signs = {-1, seed % 2 ? 1.0 : -1.0}}) <
        1e-9);
}

TEST_CASE("swapping the axes changes no result", "[property]") {
  const unsigned seed = GENERATE(seeds());
  CAPTURE(seed);
  CHECK(gap_between_frames(seed, shock_capturing_scheme(seed), {.swapped = true}) < 1e-9);
}

TEST_CASE("units change no result of a scheme without a scale of its own", "[property]") {
  const unsigned seed = GENERATE(seeds());
  CAPTURE(seed);
  const Frame frame = std::array{Frame{.length = 1e3, .time = 60, .mass = 1e-3},
                                 Frame{.length = 3e-4, .time = 1e-6, .mass = 1.2},
                                 Frame{.length = 3e18, .time = 3e13, .mass = 1e-7},
                                 Frame{.length = 1e-3, .time = 1e3, .mass = 1e3}}[seed % 4];
  std::vector<std::string> names{"upwind5", "m-hweno:epsilon=1e-60", "weno-js:epsilon=1e-60"};
  // HLLC does not damp what a linear scheme makes of these jumps, and the pressure may be lost.
  if (settings_for(seed).riemann == RiemannSolver::hllc) names.erase(names.begin());
  CHECK(gap_between_frames(seed, scheme_among(names, seed), frame) < 1e-9);
}

TEST_CASE("the comparison of frames sees a scheme that has a scale", "[property]") {
  CHECK(gap_between_frames(1, load_scheme("weno-js"), {.mass = 1e-4}) > 1e-4);
}

TEST_CASE("a closed domain keeps its conserved sums", "[property]") {
  const unsigned seed = GENERATE(seeds());
  RandomFlow flow(seed, true);
  CAPTURE(seed, flow.written_in({}));
  const Case problem = flow.seen_in();
  const Scheme scheme = shock_capturing_scheme(seed);
  const State before = conserved_sums(problem, initial_state(problem, scheme, seed));
  const State after = conserved_sums(problem, solved(problem, scheme, problem.grid, settings_for(seed)));
  const ConservationLaw law(problem);
  for (int k = 0; k < law.components(); ++k) {
    const auto is_pushed_by_walls = [&](int axis) {
      return !problem.is_periodic(axis) && law.parity(k, axis) < 0;
    };
    if (!is_pushed_by_walls(0) && !is_pushed_by_walls(1)) CHECK_THAT(after[k], WithinAbs(before[k], 1e-13));
  }
}

TEST_CASE("a scalar solution stays near the range of its data", "[property]") {
  const unsigned seed = GENERATE(seeds());
  RandomFlow flow(seed, true);
  const Case problem = flow.seen_in();
  if (variable_names(problem).size() > 1) return;
  CAPTURE(seed, flow.written_in({}));
  const Scheme scheme = shock_capturing_scheme(seed);
  const auto [lowest, highest] = std::ranges::minmax(initial_state(problem, scheme, seed).values[0]);
  const auto [low, high] =
      std::ranges::minmax(solved(problem, scheme, problem.grid, settings_for(seed)).values[0]);
  CHECK(std::max(lowest - low, high - highest) < 0.15 * (highest - lowest));
}

// On a line of symmetry a velocity is round-off, whose sign must decide nothing.
TEST_CASE("a symmetric flow between walls stays symmetric and keeps its sums, in every form") {
  const std::string flow = GENERATE(
      "equation = 'euler'\ngrid = 48\ninitial = [{ where = 'abs(x) < 0.33', rho = 2, u = 0, p = 3 }, { rho = "
      "0.4, u = 0, p = 0.2 }]",
      "equation = 'euler'\ngrid = 16\ny = [-1, 1]\n"
      "initial = [{ where = 'x^2 + y^2 < 0.3', rho = 2, u = 0, v = 0, p = 3 }, { rho = 0.4, u = 0, v = 0, p "
      "= 0.2 }]",
      "equation = 'shallow-water'\ng = 2\ngrid = 16\ny = [-1, 1]\npositivity = true\n"
      "initial = [{ where = 'x^2 + y^2 < 0.3', h = 1, u = 0, v = 0 }, { h = 0.01, u = 0, v = 0 }]");
  const char* points = GENERATE("nodes", "centres");
  const Case problem =
      case_of(fmt::format("x = [-1, 1]\nt_end = 0.8\nboundary = 'wall'\npoints = '{}'\n{}", points, flow));
  std::vector<std::string> names;
  for (const Splitting splitting : splittings) {
    for (const char* name : {"l-hweno", "weno-js"})
      names.push_back(fmt::format("{}:splitting={}", name, to_string(splitting)));
    names.push_back(fmt::format("l-hweno:splitting={},hybrid=1e-3", to_string(splitting)));
  }
  for (const std::string& form : state_forms) {
    for (const char* solver : {"rusanov", "hllc", "roe"})
      names.push_back(fmt::format("weno-js:{},riemann={}", form, solver));
  }
  for (const std::string& name : names) {
    CAPTURE(flow, points, name);
    const Scheme scheme = load_scheme(name);
    const Solution end = solved(problem, scheme, problem.grid, {.cfl = 0.45});
    const Solution start = solved(problem, scheme, problem.grid, {.t_end = 0});
    CHECK_THAT(conserved_sums(problem, end)[0], WithinRel(conserved_sums(problem, start)[0], 1e-12));
    const std::vector<double>& first = end.values[0];
    CHECK(largest_gap(first, std::vector(first.rbegin(), first.rend())) < 1e-9);
  }
}
