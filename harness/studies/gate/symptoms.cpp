#include "harness/studies/gate/symptoms.hpp"

#include <algorithm>
#include <cmath>

#include "cases/equations/region_sampler.hpp"
#include "harness/measure/interpolation.hpp"
#include "harness/mesh/cell_means.hpp"

namespace wenobench {
namespace {

/// Long sums, so that their own round-off stays below the solver's.
struct Balance {
  long double change = 0;
  long double size = 0;

  void add(double weight, double before, double after) {
    change += weight * (after - before);
    size += weight * (std::abs(before) + std::abs(after)) / 2;
  }
  double relative_to(long double scale) const {
    return scale == 0 ? 0 : static_cast<double>(std::abs(change) / scale);
  }
};

/// As the solver started from them, since another quadrature would pass for a drift.
std::vector<State> initial_averages(Case problem, const Solution& solution) {
  problem.points = Points::centres;
  const int width = static_cast<int>(solution.x.size());
  const Grid grid(problem, {width, static_cast<int>(solution.y.size())});
  const ConservationLaw law(problem);
  GridMeans means(law, grid, problem.initial);
  std::vector<State> averages(solution.point_count());
  for (int point = 0; point < std::ssize(averages); ++point) {
    if (!solution.is_solid(point))
      averages[point] = means({point % width, point / width}).value_or(StateWithSlopes()).value;
  }
  return averages;
}

}  // namespace

bool is_closed(const Case& problem) {
  const auto is_open = [](const BoundarySegment& segment) {
    return segment.kind != BoundaryKind::periodic && segment.kind != BoundaryKind::wall;
  };
  return !problem.has_source() && std::ranges::none_of(problem.boundaries, [&](const auto& sides) {
    return std::ranges::any_of(sides[0], is_open) || std::ranges::any_of(sides[1], is_open);
  });
}

double drift(const Case& problem, const Solution& solution) {
  const ConservationLaw law(problem);
  const Field field = field_of(problem, solution, {});
  std::vector<Balance> balances(law.components());
  const std::vector<State> averages =
      solution.holds_averages ? initial_averages(problem, solution) : std::vector<State>();
  for (const std::size_t point : field.fluid_points()) {
    std::array place{solution.x_of(point), solution.y_of(point)};
    if (problem.points == Points::nodes) {  // on a periodic axis, the last node repeats the first
      if (problem.is_periodic(0) && place[0] == solution.x.back()) place[0] = solution.x.front();
      if (!solution.y.empty() && problem.is_periodic(1) && place[1] == solution.y.back())
        place[1] = solution.y.front();
    }
    State before{}, after{};
    std::ranges::copy(state_at(problem, problem.initial, {place[0], place[1]}, "the initial data"),
                      before.begin());
    for (int c = 0; c < law.components(); ++c) after[c] = solution.values[c][point];
    before = solution.holds_averages ? averages[point] : law.conserved(before);
    after = law.conserved(after);
    for (int c = 0; c < law.components(); ++c) balances[c].add(field.weight(point), before[c], after[c]);
  }

  // A momentum may be zero throughout, so it is measured against the mass at the speed of the waves.
  const double momentum_scale = balances[0].size * law.speeds(0, initial_extremes(problem)).alpha;
  double largest = 0;
  for (int c = 0; c < law.components(); ++c) {
    const int axis = law.unknowns()[c].axis;
    if (axis >= 0 && law.has_wall_across(axis)) continue;  // a wall pushes back
    largest = std::max(largest, balances[c].relative_to(axis >= 0 ? momentum_scale : balances[c].size));
  }
  return largest;
}

double drift(const Case& problem, const Field& field) {
  const ReferenceProfile profile = [&](double x, double y) {
    return state_at(problem, problem.initial, {x, y}, "the initial data")[0];
  };
  const Field initial =
      field.holds_averages ? cell_averages(problem, field, profile) : field.with_point_values(profile);
  Balance balance;
  for (const std::size_t point : field.fluid_points())
    balance.add(field.weight(point), initial.values[point], field.values[point]);
  return balance.relative_to(balance.size);
}

std::optional<std::string> side_with_the_error(const Case& problem, const Field& found,
                                               const Field& expected) {
  constexpr double contrast = 4;
  const std::array counts{found.axes[0].points.size(), found.axes[1].points.size()};
  double inside = 0, beside = 0;
  std::string side;
  for (const std::size_t point : found.fluid_points()) {
    const double error = std::abs(found.values[point] - expected.values[point]);
    const std::array index{found.index(0, point), found.index(1, point)};
    const char* nearest = nullptr;
    std::size_t least_distance = SIZE_MAX;
    for (int axis = 0; axis < problem.dimensions; ++axis) {
      const std::size_t band = std::min<std::size_t>(6, counts[axis] / 6);  // two stencil radii
      for (const int end : {0, 1}) {
        const std::size_t distance = end == 0 ? index[axis] : counts[axis] - 1 - index[axis];
        if (distance >= std::min(band, least_distance)) continue;
        least_distance = distance;
        nearest = side_names[axis][end];
      }
    }
    if (nearest == nullptr) {
      inside = std::max(inside, error);
    } else if (error > beside) {
      beside = error;
      side = nearest;
    }
  }
  return beside > contrast * inside ? std::optional(side) : std::nullopt;
}

}  // namespace wenobench
