#include "harness/mesh/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/input_error.hpp"

namespace wenobench {

Grid::Grid(const Case& problem, GridSize size)
    : dimensions(problem.dimensions), on_nodes(problem.points == Points::nodes), domain(problem.domain) {
  size = complete_grid(problem, size);
  for (int axis = 0; axis < dimensions; ++axis) {
    cells[axis] = axis == 0 ? size.nx : size.ny;
    points[axis] = cells[axis] + (on_nodes && !problem.is_periodic(axis) ? 1 : 0);
    spacing[axis] = domain[axis].length() / cells[axis];
  }
  for (const auto& rectangle : problem.solids) {
    IndexBox& box = solids.emplace_back();
    for (int axis = 0; axis < 2; ++axis) {
      box.begin[axis] = first_point_from(axis, rectangle[axis].lower);
      box.end[axis] = first_point_from(axis, rectangle[axis].upper);
    }
    if (box.length(0) <= 0 || box.length(1) <= 0) {
      throw InputError(fmt::format("solid {} of {} holds no point of the grid {}; use a finer grid",
                                   solids.size(), problem.name, to_string(size)));
    }
  }
}

double Grid::coordinate(int axis, int index) const {
  if (axis >= dimensions) return 0;
  return domain[axis].lower + domain[axis].length() * (index + (on_nodes ? 0.0 : 0.5)) / cells[axis];
}

Interval Grid::side(int axis, int index) const {
  if (axis >= dimensions) return {};
  return {coordinate(axis, index) - spacing[axis] / 2, coordinate(axis, index) + spacing[axis] / 2};
}

std::vector<double> Grid::coordinates(int axis) const {
  std::vector<double> all(points[axis]);
  for (int index = 0; index < points[axis]; ++index) all[index] = coordinate(axis, index);
  return all;
}

bool Grid::is_solid(Index point) const {
  return std::ranges::any_of(solids, [&](const IndexBox& solid) { return solid.holds(point); });
}

int Grid::first_point_from(int axis, double position) const {
  const double index = std::ceil((position - coordinate(axis, 0)) / spacing[axis] - 1e-9);
  return static_cast<int>(std::clamp<double>(index, 0, points[axis]));
}

}  // namespace wenobench
