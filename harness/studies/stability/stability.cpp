#include "harness/studies/stability/stability.hpp"

#include <fmt/format.h>

#include <numbers>

#include "harness/solver/linear/von_neumann.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/time/step_choice.hpp"
#include "harness/studies/verification/verification.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

constexpr int points_1d = 2048;
constexpr int points_2d = 128;
constexpr int gap_points_2d = 32;  // the search for a gap visits every mode at every CFL number

Integrator analysed_integrator(const Scheme& scheme, Integrator asked) {
  const Integrator own = settings_of(scheme, {.integrator = asked}).integrator;
  return own == Integrator::automatic ? usual_integrator(scheme) : own;
}

void check_upwinding(const Scheme& scheme) {
  if (upwinds_on_advection(settings_of(scheme))) return;
  throw InputError(
      fmt::format("the analysis takes the flux of the upwind state, and the Riemann solver of {} does not; "
                  "analyse the scheme with a built-in one",
                  scheme.label));
}

}  // namespace

StabilityLimits stability_limits(const Scheme& scheme, Integrator integrator) {
  integrator = analysed_integrator(scheme, integrator);
  check_upwinding(scheme);
  const LinearScheme linear(scheme);
  const VonNeumann line(linear, {1}, points_1d, integrator);
  StabilityLimits limits{.growth_1d = line.operator_growth().rate,
                         .max_cfl_1d = line.max_cfl(),
                         .has_2d = !linear.has_moments()};
  limits.gap_1d = line.unstable_cfl_below(limits.max_cfl_1d);
  if (!limits.has_2d) return limits;
  const VonNeumann plane(linear, {1, 1}, points_2d, integrator);
  limits.growth_2d = plane.operator_growth().rate;
  limits.max_cfl_2d = plane.max_cfl();
  limits.gap_2d = VonNeumann(linear, {1, 1}, gap_points_2d, integrator).unstable_cfl_below(limits.max_cfl_2d);
  return limits;
}

double growth_in_2d(const Scheme& scheme) {
  return VonNeumann(LinearScheme(scheme), {1, 1}, points_2d).operator_growth().rate;
}

Stability study_stability(const Scheme& scheme, Integrator integrator) {
  check_form(scheme);
  check_upwinding(scheme);
  integrator = analysed_integrator(scheme, integrator);
  const std::optional<LinearScheme> linear = LinearScheme::of(scheme);
  Stability stability{.scheme_label = scheme.label,
                      .dispersion = dispersion_relation(scheme, linear),
                      .integrator = integrator,
                      .is_hybrid = hybrid_of(scheme) > 0};
  if (!linear) return stability;
  stability.limits = stability_limits(scheme, integrator);
  if (!stability.limits->has_2d) return stability;
  for (const double degrees : {0.0, 7.5, 15.0, 22.5, 30.0, 37.5}) {
    const double angle = degrees * std::numbers::pi / 180;
    stability.directions.push_back(
        {degrees, VonNeumann(*linear, {std::cos(angle), std::sin(angle)}, points_2d, integrator).max_cfl()});
  }
  stability.directions.push_back({45, stability.limits->max_cfl_2d});
  return stability;
}

}  // namespace wenobench
