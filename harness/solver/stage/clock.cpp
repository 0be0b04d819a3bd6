#include "harness/solver/stage/clock.hpp"

#include <algorithm>
#include <cmath>

namespace wenobench {

StepRule::StepRule(const Grid& grid, double cfl, double power, double length_scale)
    : cfl_(cfl),
      spacing_(grid.spacing),
      powered_spacing_{length_scale * std::pow(grid.spacing[0] / length_scale, power),
                       length_scale * std::pow(grid.spacing[1] / length_scale, power)} {}

double StepRule::step(const std::array<double, 2>& alpha) const {
  const auto rate = [&](const std::array<double, 2>& length) {
    return alpha[0] / length[0] + alpha[1] / length[1];
  };
  const double fastest = std::max(rate(powered_spacing_), rate(spacing_));
  return fastest == 0 ? HUGE_VAL : cfl_ / fastest;
}

double Clock::advance(double dt, double end) {
  if (const double rest = remaining(end); rest <= dt + std::min(1e-13 * end, 1e-3 * dt)) {
    *this = {end, 0};
    return rest;
  }
  const double increment = dt + lost, next = time + increment;
  lost = increment - (next - time);
  time = next;
  return dt;
}

}  // namespace wenobench
