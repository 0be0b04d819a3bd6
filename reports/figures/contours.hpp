#pragma once
// The outlines in a field. gnuplot's own contouring knows no solids, and keeps every point of a fine grid.

#include <vector>

#include "reports/figures/figure.hpp"

namespace wenobench {

using Polyline = std::vector<Point>;

/// The lines on which the field, linear between its points, equals `level`, in the fluid cells that touch
/// `window`. A closed line ends on its first point.
std::vector<Polyline> contour_lines(const Surface& field, double level, const Box& window);

/// Leaves out points while the line stays within `tolerance` of each (Douglas and Peucker).
Polyline simplified(const Polyline& line, double tolerance);

/// Rectangles that cover the solid cells.
std::vector<Box> solid_boxes(const Surface& field);

}  // namespace wenobench
