#include "harness/views/profiles.hpp"

#include <cmath>

namespace wenobench {
namespace {

/// The domain's diagonal, from its lower left corner.
double diagonal_y(const Case& problem, double x) {
  if (problem.dimensions == 1) return 0;
  const auto& [x_range, y_range] = problem.domain;
  return std::lerp(y_range.lower, y_range.upper, (x - x_range.lower) / x_range.length());
}

Curve reference_curve(const Case& problem, const ReferenceProfile& reference) {
  constexpr int samples = 2000;
  Curve curve{.label = reference_label(problem), .stroke = Stroke::reference};
  for (int i = 0; i < samples; ++i) {
    const double x = problem.domain[0].lower + (i + 0.5) / samples * problem.domain[0].length();
    curve.points.push_back({x, reference(x, diagonal_y(problem, x))});
  }
  return curve;
}

}  // namespace

std::vector<Point> profile_points(const Field& field) {
  const std::vector<double>&x = field.axes[0].points, &values = field.values;

  // Where the axes have different counts, the diagonal passes between two rows.
  const std::size_t nx = x.size(), ny = field.axes[1].points.size();
  std::vector<Point> points;
  for (std::size_t i = 0; i < nx; ++i) {
    const double row = double(i * (ny - 1)) / (nx - 1);
    const std::size_t below = std::size_t(std::floor(row)) * nx + i,
                      above = std::size_t(std::ceil(row)) * nx + i;
    if (field.is_solid(below) || field.is_solid(above)) continue;
    points.push_back({x[i], std::lerp(values[below], values[above], row - std::floor(row))});
  }
  return points;
}

Panel profile_panel(const Case& problem, const Quantity& quantity,
                    const std::optional<Reference>& reference) {
  Panel panel{.x = {.label = problem.dimensions == 1 ? "x" : "x, along the diagonal",
                    .range = Range{problem.domain[0].lower, problem.domain[0].upper}},
              .y = {.label = quantity.meaning}};
  if (reference) panel.curves.push_back(reference_curve(problem, reference->profile(quantity)));
  return panel;
}

Panel field_panel(const std::string& title, const Field& field, std::vector<double> levels) {
  return {.title = title,
          .x = {.label = "x"},
          .y = {.label = "y"},
          .field = Surface{field.axes[0].points, field.axes[1].points, field.values, field.solid,
                           std::move(levels)}};
}

}  // namespace wenobench
