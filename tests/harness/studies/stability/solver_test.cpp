// The solver must do what the analysis predicts.
#include <algorithm>
#include <limits>
#include <numbers>
#include <numeric>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/solver/linear/von_neumann.hpp"
#include "harness/studies/comparison/comparison_views.hpp"
#include "schemes/registry.hpp"
#include "tests/catch.hpp"
#include "tests/helpers/moment_files.hpp"

using namespace wenobench;

namespace {

constexpr const char* sine = "u = 'sin(pi*x/32)'";

/// It holds every wave number.
constexpr const char* square_wave = "where = 'x < 23'\nu = 1\n[[initial]]\nu = 0";

/// The largest |u| after 1000 steps, with dx = 1.
double final_height(const Scheme& scheme, const std::string& initial, double cfl,
                    Integrator integrator = Integrator::ssp_rk3) {
  const std::string text =
      "equation = 'advection'\nvelocity = [1]\nx = [0, 64]\nt_end = 1\nboundary = 'periodic'\n[[initial]]\n";
  const RunRecord record = solve(
      {parse_case(text + initial, "wave.toml"),
       scheme,
       {64},
       {.cfl = cfl, .t_end = 1000 * cfl, .integrator = integrator, .threads = 1, .cfl_is_given = true}});
  if (record.breakdown) return std::numeric_limits<double>::infinity();
  const auto [lowest, highest] = std::ranges::minmax(record.solution.values.front());
  return std::max(-lowest, highest);
}

/// An epsilon far above the indicators leaves the linear weights.
Scheme linear_limit_of(const Scheme& scheme) {
  return scheme.module->parameters.count == 0 ? scheme : load_scheme(scheme.name() + ":epsilon=1e60");
}

double limit_of(const Scheme& scheme) { return VonNeumann(LinearScheme(scheme), {1}, 2048).max_cfl(); }

}  // namespace

TEST_CASE("advection stays bounded a little below the CFL limit, and its linear limit blows up above") {
  for (const Scheme& scheme : registered_schemes()) {
    if (!LinearScheme::of(scheme)) continue;
    const double limit = limit_of(scheme);
    INFO(scheme.label << " has the limit " << limit);
    // WENO-JS3 leaves its linear weights even on a sine, and is unstable a little earlier.
    CHECK(final_height(scheme, sine, scheme.name() == "weno-js3" ? 1.5 : limit - 0.02) < 2);
    CHECK(final_height(linear_limit_of(scheme), square_wave, limit - 0.02) < 2);
    CHECK(final_height(linear_limit_of(scheme), square_wave, limit + 0.02) > 1e3);
  }
}

TEST_CASE("the analysis finds the solver's limit with every integrator and every place of the limiter") {
  for (const char* name : {"l-hweno", "m-hweno", "hweno-no-limiter", "hweno-u", "weno-js"}) {
    const Scheme scheme = linear_limit_of(load_scheme(name));
    for (const RungeKutta& method : runge_kutta_methods()) {
      const double limit = VonNeumann(LinearScheme(scheme), {1}, 64, method.integrator).max_cfl();
      INFO(name << " with " << method.name << " has the limit " << limit);
      CHECK(final_height(scheme, square_wave, limit - 0.02, method.integrator) < 2);
      CHECK(final_height(scheme, square_wave, limit + 0.03, method.integrator) > 1e3);
    }
  }
}

TEST_CASE("the analysis finds the solver's limit in every form") {
  for (const char* name : {"upwind5:form=volume", "upwind5:form=interpolated,riemann=roe",
                           "weno-js7:form=interpolated,epsilon=1e60"}) {
    const Scheme scheme = load_scheme(name);
    const double limit = VonNeumann(LinearScheme(scheme), {1}, 64).max_cfl();
    INFO(name << " has the limit " << limit);
    CHECK(final_height(scheme, square_wave, limit - 0.02) < 2);
    CHECK(final_height(scheme, square_wave, limit + 0.03) > 1e3);
  }
}

TEST_CASE(
    "the analysis finds the limit that is published for HWENO-U, and the solver's for other schemes on "
    "moments") {
  const Stability published = study_stability(load_scheme("hweno-u"));
  CHECK(published.limits->max_cfl_1d == 0.82);  // Fan, Qiu and Zhao give 0.824, and the growth rate 3.158.
  CHECK_THAT(published.limits->growth_1d, WithinAbs(3.158, 1e-3));
  CHECK_FALSE(published.limits->has_2d);
  for (const char* fields : {".order = 6", ".order = 6, .limiting = Limiting::in_time_step"}) {
    Scheme scheme = scheme_of_text(scheme_text(quintic_and_parabolas, fields));
    scheme.tuning.parameters[0] = 1e60;
    const Stability study = study_stability(scheme);
    CHECK(final_height(scheme, square_wave, study.limits->max_cfl_1d - 0.02) < 2);
    CHECK(final_height(scheme, square_wave, study.limits->max_cfl_1d + 0.03) > 1e3);
    const DispersionPoint& long_wave = study.dispersion.at(1);
    CHECK(std::abs(*long_wave.linear - long_wave.wave_number) < 1e-8);
    CHECK(std::abs(*long_wave.linear - long_wave.nonlinear) < 1e-10);
  }
}

TEST_CASE("in 2D, a wave decays as the analysis says, with the conversions along the faces or without") {
  const Scheme scheme = load_scheme(GENERATE("upwind5:form=volume", "upwind5:form=volume,faces=midpoint"));
  const Case plane = parse_case(
      "equation = 'advection'\nvelocity = [1, 1]\nx = [0, 16]\ny = [0, 16]\nt_end = 1\nboundary = "
      "'periodic'\n"
      "initial = { u = 'sin(pi/4*(x + y))' }",
      "plane.toml");
  const auto energy_at = [&](double time) {
    const std::vector<double> u =
        solve({plane,
               scheme,
               {16, 16},
               {.cfl = 0.1, .t_end = time, .integrator = Integrator::rk8, .threads = 1}})
            .solution.values.front();
    return std::inner_product(u.begin(), u.end(), u.begin(), 0.0);
  };
  const AxisSymbols axis = LinearScheme(scheme).symbols(std::numbers::pi / 4);
  CHECK_THAT(std::log(energy_at(0) / energy_at(1)),
             WithinRel(4 * axis.flux_difference.value.real() * axis.conversions, 1e-6));
}

TEST_CASE("at a jump the linear CFL limit holds for every scheme but L-HWENO and WENO-JS3") {
  for (const Scheme& scheme : registered_schemes()) {
    INFO(scheme.label);
    if (scheme.name() == "liu-qiu")
      continue;  // Its slopes grow at a jump with any step, until they overflow.
    CHECK(final_height(scheme, square_wave, SolverSettings().cfl) < 2);
    if (!LinearScheme::of(scheme)) continue;
    const bool needs_less = scheme.name() == "l-hweno" || scheme.name() == "weno-js3";
    CHECK((final_height(scheme, square_wave, limit_of(scheme) - 0.02) < 2) == !needs_less);
  }
}

TEST_CASE("a run confirms the growth of the scheme without a limiter") {
  CHECK_FALSE(confirm_growth(load_scheme("l-hweno")));
  const GrowthRun of_wrong_slopes = confirm_growth(load_scheme("liu-qiu")).value();
  CHECK_THAT(of_wrong_slopes.measured_rate.value(), WithinRel(of_wrong_slopes.predicted_rate, 0.01));

  const SchemeAnalysis analysis = analyse_scheme(load_scheme("hweno-no-limiter"));
  REQUIRE(analysis.growth_run);
  CHECK_THAT(analysis.growth_run->measured_rate.value(),
             WithinRel(analysis.growth_run->predicted_rate, 0.01));
  CHECK_THAT(analysis.growth_run->predicted_rate, WithinRel(analysis.stability->limits->growth_2d, 0.1));

  const Section section = stability_section({analysis});
  CHECK_THAT(render(std::get<Table>(section.blocks.back()), Format::csv),
             ContainsSubstring("hweno-no-limiter"));
}
