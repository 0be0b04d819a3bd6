#pragma once
// A field in a panel of a figure.

#include "harness/measure/reference.hpp"
#include "reports/figures/figure.hpp"

namespace wenobench {

/// The values against x: along the axis in 1D, and along the grid's diagonal in 2D.
std::vector<Point> profile_points(const Field& field);

/// A panel with the reference alone, if there is one, along the same line.
Panel profile_panel(const Case& problem, const Quantity& quantity, const std::optional<Reference>& reference);

/// A 2D field as contours or, without levels, as a colour map.
Panel field_panel(const std::string& title, const Field& field, std::vector<double> levels = {});

}  // namespace wenobench
