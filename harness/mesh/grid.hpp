#pragma once

#include <array>
#include <vector>

#include "cases/case.hpp"

namespace wenobench {

/// A point's column and row. The ghosts lie below 0, and from the count of points up.
using Index = std::array<int, 2>;

/// The points from `begin` up to, but without, `end`.
struct IndexBox {
  Index begin{};
  Index end{};

  int length(int axis) const { return end[axis] - begin[axis]; }
  bool holds(Index point) const {
    return begin[0] <= point[0] && point[0] < end[0] && begin[1] <= point[1] && point[1] < end[1];
  }
};

/// Where a case's points lie. A 1D grid has one row.
struct Grid {
  /// Throws InputError if a solid holds no point.
  Grid(const Case& problem, GridSize size);

  int dimensions;
  bool on_nodes;
  Index cells{1, 1};
  Index points{1, 1};  ///< those that are computed: the last node of a periodic axis is not
  std::array<Interval, 2> domain;
  std::array<double, 2> spacing{1, 1};
  std::vector<IndexBox> solids;

  double coordinate(int axis, int index) const;
  Arguments place(Index point) const { return {coordinate(0, point[0]), coordinate(1, point[1])}; }
  std::vector<double> coordinates(int axis) const;  ///< of all points
  bool is_solid(Index point) const;

  /// Of the cell around a point. It is the single place 0 along the missing axis of a 1D grid.
  Interval side(int axis, int index) const;

  /// The first point at or past a coordinate.
  int first_point_from(int axis, double position) const;
};

}  // namespace wenobench
