#include "harness/studies/stability/dispersion.hpp"

#include <numbers>

#include "harness/proofs/periodic_kernel.hpp"
#include "harness/solver/scheme_settings.hpp"

namespace wenobench {
namespace {

constexpr Complex i{0, 1};

/// With odd numbers of waves on this grid, the points fall on as many different phases of the sine.
constexpr int sine_points = 256;

/// v / u in the physical mode, which is the one nearest to `guess`.
Complex slope_ratio(const LinearScheme& scheme, const AxisSymbols& axis, Complex guess) {
  if (!scheme.is_hermite()) return 0;
  // A limiter whose linear limit returns the slope as it is does not tie it to the values.
  if (std::abs(1.0 - axis.limiter.slope) > 1e-12) return axis.limiter.value / (1.0 - axis.limiter.slope);
  // In an eigenvector u and v change at one rate: r (F_u + F_v r) = S_u + S_v r.
  const Symbol &flux = axis.flux_difference, &slope_flux = axis.slope_flux_difference;
  const Complex b = flux.value - slope_flux.slope;
  const Complex root = std::sqrt(b * b + 4.0 * flux.slope * slope_flux.value);
  const Complex first = 2.0 * slope_flux.value / (b + root), second = 2.0 * slope_flux.value / (b - root);
  return std::abs(second - guess) < std::abs(first - guess) || !std::isfinite(std::abs(first)) ? second
                                                                                               : first;
}

Complex measured_wave_number(const Scheme& scheme, double wave_number, Complex ratio) {
  const auto wave = [&](int j) { return std::polar(1.0, wave_number * j + 1); };
  PeriodicData data;
  for (int j = 0; j < sine_points; ++j) {
    data.values.push_back(wave(j).real());
    data.slopes.push_back((ratio * wave(j)).real());
  }
  if (scheme.has(Role::limiter)) data.slopes = run_kernel(scheme, Role::limiter, data);
  std::vector<double> flux = run_kernel(scheme, scheme.roles_in(form_of(scheme)).front(), data);
  for (int offset = -max_radius; offset <= max_radius + 1; ++offset) {
    const double weight = correction_of(scheme, offset);
    for (int j = 0; j < sine_points; ++j) flux[j] += weight * data.values[data.wrapped(j + offset)];
  }
  Complex change, amplitude;
  for (int j = 0; j < sine_points; ++j) {
    change += (flux[j] - flux[data.wrapped(j - 1)]) * std::conj(wave(j));
    amplitude += data.values[j] * std::conj(wave(j));
  }
  return -i * change / amplitude;
}

}  // namespace

std::vector<DispersionPoint> dispersion_relation(const Scheme& scheme,
                                                 const std::optional<LinearScheme>& linear) {
  std::vector<DispersionPoint> relation;
  Complex ratio_per_wave_number =
      scheme.has_moments() ? i / 12.0 : i;  // follows the physical mode from the longest wave on
  for (int waves = 3; waves < sine_points / 2; waves += 4) {
    const double k = 2 * std::numbers::pi * waves / sine_points;
    DispersionPoint point{k};
    Complex ratio = ratio_per_wave_number * k;
    if (linear) {
      const AxisSymbols axis = linear->symbols(k);
      ratio = slope_ratio(*linear, axis, ratio);
      point.linear = -i * (axis.flux_difference.value + axis.flux_difference.slope * ratio);
    }
    point.nonlinear = measured_wave_number(scheme, k, ratio);
    if (!std::isfinite(std::abs(point.linear.value_or(0)) + std::abs(point.nonlinear))) continue;
    ratio_per_wave_number = ratio / k;
    relation.push_back(point);
  }
  return relation;
}

}  // namespace wenobench
