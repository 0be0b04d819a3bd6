#include <cmath>

#include "cases/equations/conservation_law.hpp"
#include "harness/studies/gate/diagnosis.hpp"

namespace wenobench {
namespace {

/// The mean distance of the quantity between the times t and -t. It is not finite if the formulas do
/// not hold then.
double distance_from_reversed(const Case& problem, const Quantity& quantity, double time) {
  constexpr int samples = 211;
  constexpr double golden_ratio = 0.6180339887498949;  // It spreads the samples evenly along y.
  const ConservationLaw law(problem);
  double sum = 0;
  for (int i = 0; i < samples; ++i) {
    const double x = problem.domain[0].at((i + 0.5) / samples);
    const double y = problem.domain[1].at(std::fmod((i + 0.5) * golden_ratio, 1));
    const auto value = [&](double t) -> double {
      const Region* region = region_at(problem.exact, {x, y, t});
      if (region == nullptr) return NAN;
      State variables{};
      for (int k = 0; k < law.components(); ++k) variables[k] = region->state[k]({x, y, t});
      return (quantity.is_conserved ? law.conserved(variables) : variables)[quantity.index];
    };
    sum += std::abs(value(time) - value(-time));
  }
  return sum / samples;
}

}  // namespace

std::optional<double> time_that_shows_direction(const Case& problem, const Quantity& quantity, double time,
                                                double tolerance) {
  if (problem.reference != ReferenceKind::formulas) return std::nullopt;
  const double at_end = distance_from_reversed(problem, quantity, time);
  std::optional<double> best;
  double largest = 0;
  for (const double fraction : {0.25, 0.125, 0.1, 0.15, 0.0625, 0.01}) {
    const double distance = distance_from_reversed(problem, quantity, fraction * time);
    if (!(distance > 1.5 * largest)) continue;
    largest = distance;
    best = fraction * time;
  }
  return at_end <= tolerance && largest > 2 * tolerance ? best : std::nullopt;
}

}  // namespace wenobench
