#include "harness/measure/wiggles.hpp"

#include <algorithm>
#include <cmath>

namespace wenobench {
namespace {

double total_variation(const Case& problem, const Field& field) {
  double sum = 0;
  for (const std::size_t point : field.fluid_points()) {
    const std::array index{field.index(0, point), field.index(1, point)};
    for (int axis = 0; axis < problem.dimensions; ++axis) {
      std::array next = index;
      next[axis] = (index[axis] + 1) % field.axes[axis].points.size();
      const std::size_t neighbour = next[0] + next[1] * field.axes[0].points.size();
      if ((next[axis] == 0 && !problem.is_periodic(axis)) || field.is_solid(neighbour)) continue;
      sum += std::abs(field.values[neighbour] - field.values[point]) *
             field.axes[1 - axis].weights[index[1 - axis]];
    }
  }
  return sum;
}

}  // namespace

bool varies(Interval range, const Field& field) {
  return range.length() > 1e-12 * std::max({-range.lower, range.upper, field.least_size});
}

double overshoot(const Field& field, Interval range) {
  const Interval values = field.range();
  const double beyond = std::max({0.0, values.upper - range.upper, range.lower - values.lower});
  return varies(range, field) ? beyond / range.length() : beyond;
}

double tv_excess(const Case& problem, const Field& field, const Field& expected) {
  const double allowed = total_variation(problem, expected);
  const double excess = std::max(total_variation(problem, field) - allowed, 0.0);
  return allowed > 0 && varies(expected.range(), field) ? excess / allowed : excess;
}

}  // namespace wenobench
