#include <numbers>

#include "harness/loading/load_scheme.hpp"
#include "harness/studies/comparison/comparison_views.hpp"
#include "harness/studies/stability/stability_views.hpp"
#include "schemes/formulas/hermite_fluxes.hpp"
#include "schemes/scheme.hpp"
#include "support/input_error.hpp"
#include "tests/catch.hpp"

using namespace wenobench;

namespace {

template <auto formula>
struct LinearFlux {
  static constexpr Description description{.name = "mine", .order = 1};
  static constexpr Parameters parameters{};
  struct Flux {
    static constexpr Stencil stencil{.values = {0, 1}};
    static auto value(const auto& f) { return formula(f); }
  };
};

constexpr auto upwind = [](auto& f) { return f[0]; };
constexpr auto central = [](auto& f) { return (f[0] + f[1]) / 2; };
constexpr auto downwind = [](auto& f) { return f[1]; };
constexpr auto squared = [](auto& f) { return f[0] * f[1]; };
constexpr auto too_far = [](auto& f) { return f[100]; };

template <auto formula>
Scheme scheme_with() {
  return default_scheme(module_of<LinearFlux<formula>>);
}

/// Its limiter amplifies the slopes a little at each stage, which only a large time step damps again.
struct GrowingSlopes {
  static constexpr Description description{.name = "mine", .order = 1, .limiting = Limiting::in_time_step};
  static constexpr Parameters parameters{};
  using Flux = LinearFlux<upwind>::Flux;
  using MixedFlux = CentralMixedFlux;
  struct SlopeFlux {
    static constexpr Stencil stencil{.slopes = {0}};
    static auto value(const auto&, const auto& h) { return h[0]; }
  };
  struct Limiter {
    static constexpr Stencil stencil{.slopes = {-1, 0, 1}};
    static auto value(const auto&, const auto& v) { return v[0] - (v[-1] - 2 * v[0] + v[1]) / 20; }
  };
};

}  // namespace

TEST_CASE("the CFL limits of SSP-RK3 are the known ones") {
  // Its stability region meets the imaginary axis at sqrt(3), and the real axis at -2.5127.
  const StabilityLimits centred = stability_limits(scheme_with<central>());
  CHECK(centred.max_cfl_1d == 1.73);
  CHECK(centred.max_cfl_2d == 1.73);
  CHECK(centred.growth_1d == 0);
  CHECK(stability_limits(scheme_with<upwind>()).max_cfl_1d == 1.25);
  // Balsara and Shu 2000.
  CHECK(stability_limits(load_scheme("weno-js")).max_cfl_1d == 1.43);
}

TEST_CASE("the CFL limits of the other integrators are the known ones") {
  // The region of the classical method meets the imaginary axis at sqrt(8), and the real axis at -2.7853.
  CHECK(stability_limits(scheme_with<central>(), Integrator::rk4).max_cfl_2d == 2.82);
  CHECK(stability_limits(scheme_with<upwind>(), Integrator::rk4).max_cfl_1d == 1.39);
  // Upwind Euler steps are stable up to 1, so an SSP method is at least up to its coefficient.
  CHECK(stability_limits(scheme_with<upwind>(), Integrator::ssp_rk104).max_cfl_1d >= 6);
}

TEST_CASE("a downwind flux grows, and has no stable time step") {
  const StabilityLimits limits = stability_limits(scheme_with<downwind>());
  CHECK_THAT(limits.growth_1d, WithinAbs(2, 1e-12));
  CHECK_THAT(limits.growth_2d, WithinAbs(4, 1e-12));
  CHECK(limits.max_cfl_1d == 0);
  CHECK(limits.max_cfl_2d == 0);
}

TEST_CASE("the limiter alone makes L-HWENO stable in 2D") {
  const Stability limited = study_stability(load_scheme("l-hweno"));
  const StabilityLimits unlimited = stability_limits(load_scheme("hweno-no-limiter"));
  CHECK(unlimited.growth_1d == 0);
  CHECK(unlimited.growth_2d > 0);
  CHECK(unlimited.max_cfl_2d == 0);
  CHECK(limited.limits->growth_2d == unlimited.growth_2d);
  CHECK(limited.limits->max_cfl_2d >= 0.6);  // the paper's CFL number
  CHECK_FALSE(limited.limits->gap_1d);
  CHECK_FALSE(limited.limits->gap_2d);
  CHECK(limited.directions.front().max_cfl == limited.limits->max_cfl_1d);
}

TEST_CASE("instability below the limit is reported") {
  const Stability study = study_stability(default_scheme(module_of<GrowingSlopes>));
  REQUIRE(study.limits->gap_1d);
  CHECK(*study.limits->gap_1d < study.limits->max_cfl_1d);
  CHECK_THAT(render_stability({study}, Format::text), ContainsSubstring("unstable below its limit"));
}

TEST_CASE("the modified wave number of first-order upwinding is sin k - i (1 - cos k)") {
  const Stability study = study_stability(scheme_with<upwind>());
  REQUIRE(study.dispersion.size() > 30);
  for (const auto& [k, linear, nonlinear] : study.dispersion) {
    const Complex exact(std::sin(k), std::cos(k) - 1);
    CHECK(std::abs(*linear - exact) < 1e-14);
    CHECK(std::abs(nonlinear - exact) < 1e-12);
  }
}

TEST_CASE("the measured dispersion is the linear one when epsilon is huge, and more dissipative otherwise") {
  for (const std::string name : {"l-hweno", "m-hweno", "hweno-no-limiter", "weno-js"}) {
    INFO(name);
    const Scheme scheme = load_scheme(name + ":epsilon=1e30");
    const auto relation = dispersion_relation(scheme, LinearScheme(scheme));
    CHECK(std::abs(relation.front().linear.value() - relation.front().wave_number) < 1e-8);
    for (const DispersionPoint& point : relation) CHECK(std::abs(point.nonlinear - *point.linear) < 1e-11);
  }
  const DispersionPoint middle = study_stability(load_scheme("weno-js")).dispersion.at(16);
  CHECK(middle.nonlinear.imag() < 1.5 * middle.linear->imag());
}

TEST_CASE("a plainly nonlinear scheme gets its dispersion curve, and no limits") {
  const Stability bounded = study_stability(load_scheme("mp5")),
                  linear = study_stability(load_scheme("upwind5"));
  CHECK_FALSE(bounded.limits);
  REQUIRE(bounded.dispersion.size() == linear.dispersion.size());
  // MP5's bounds leave a long wave alone, and damp a short one.
  CHECK(std::abs(bounded.dispersion[1].nonlinear - linear.dispersion[1].nonlinear) < 1e-12);
  CHECK(bounded.dispersion[20].nonlinear.imag() < linear.dispersion[20].nonlinear.imag() - 0.01);
  CHECK_THAT(render_stability({bounded, linear}, Format::text), ContainsSubstring("mp5 has no linear limit"));
  CHECK_THAT(render_stability({bounded, linear}, Format::csv), ContainsSubstring("\nmp5,,,,\nupwind5,0"));
  CHECK_THAT(render_stability({bounded}, Format::json), ContainsSubstring("\"max_cfl_1d\": null"));
  const Section section = stability_section(std::vector{bounded});
  CHECK(std::get<Figure>(section.blocks.back()).panels.at(1).curves.at(1).points.size() ==
        bounded.dispersion.size());

  CHECK_FALSE(study_stability(scheme_with<squared>()).limits);
  CHECK_THROWS_WITH(stability_limits(scheme_with<squared>()), ContainsSubstring("no linear limit"));
}

TEST_CASE("a scheme that reads out of reach is refused, but is only a remark in a report") {
  CHECK_THROWS_AS(study_stability(scheme_with<too_far>()), InputError);
  const SchemeAnalysis analysis = analyse_scheme(scheme_with<too_far>());
  CHECK_FALSE(analysis.verification.passed());
  const Section section = stability_section({analysis});
  CHECK_THAT(std::get<Paragraph>(section.blocks.back()).text, ContainsSubstring("mine cannot be analysed"));
}
