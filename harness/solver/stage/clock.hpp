#pragma once

#include <array>

#include "harness/mesh/grid.hpp"

namespace wenobench {

/// dt = cfl / sum(alpha / (L (dx / L)^power)) with a length scale L, but never above the step with power 1.
class StepRule {
 public:
  StepRule(const Grid& grid, double cfl, double power, double length_scale);

  /// Infinite if nothing moves.
  double step(const std::array<double, 2>& alpha) const;

 private:
  double cfl_;
  std::array<double, 2> spacing_;
  std::array<double, 2> powered_spacing_;
};

/// A step is too long if the wave speeds within it would allow less than half of it.
inline bool is_too_long(double dt, double allowed) { return dt > 2 * allowed; }

/// The time as a compensated sum of the steps: after 1e5 of them, plain round-off would show in an error of
/// 1e-11.
struct Clock {
  double time = 0;
  double lost = 0;  ///< what rounding has left out of `time`

  double remaining(double end) const { return (end - time) - lost; }

  /// Advances by `dt`, or to `end` if that is nearer or only round-off away. Returns the step taken.
  double advance(double dt, double end);
};

}  // namespace wenobench
