#include "cases/probes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace wenobench {
namespace {

/// Multiples of the golden ratio, modulo 1, fill the unit interval evenly.
double scattered(int index) {
  const double multiple = (index + 1) * std::numbers::phi;
  return multiple - static_cast<int>(multiple);
}

}  // namespace

std::vector<Arguments> interior_probes(const Case& problem, double time) {
  constexpr int count = 2000;
  std::vector<Arguments> probes;
  probes.reserve(count);
  for (int i = 0; i < count; ++i) {
    const Arguments at{problem.domain[0].at((i + std::numbers::inv_pi) / count),
                       problem.domain[1].at(scattered(i)), time};
    if (!problem.is_in_solid(at.x, at.y)) probes.push_back(at);
  }
  return probes;
}

std::vector<Arguments> side_probes(const Case& problem, int axis, int end, double time) {
  const double across = end == 0 ? problem.domain[axis].lower : problem.domain[axis].upper;
  std::vector<Arguments> probes(problem.dimensions == 1 ? 1 : 200);
  for (int i = 0; Arguments & at : probes) {
    const double along = problem.domain[1 - axis].at(scattered(i++));
    at = axis == 0 ? Arguments{across, along, time} : Arguments{along, across, time};
  }
  return probes;
}

const BoundarySegment& segment_at(const Case& problem, int axis, int end, const Arguments& at) {
  const auto& side = problem.boundaries[axis][end];
  return *std::find_if(side.begin(), side.end() - 1,
                       [&](const BoundarySegment& segment) { return segment.where(at) != 0; });
}

bool differ(double a, double b, double scale) {
  return !(std::abs(a - b) <= 1e-11 * std::max({scale, std::abs(a), std::abs(b)}));
}

std::vector<double> initial_scales(const Case& problem) {
  std::vector<double> scales(variable_names(problem).size());
  for (const Arguments& at : interior_probes(problem)) {
    const std::vector<double> state = state_at(problem, problem.initial, at, "the initial data");
    for (std::size_t k = 0; k < scales.size(); ++k) scales[k] = std::max(scales[k], std::abs(state[k]));
  }
  return scales;
}

}  // namespace wenobench
