#pragma once
// One quantity on a grid. Our runs and other solvers' files are both measured in this form.

#include "harness/measure/errors.hpp"
#include "harness/measure/metric.hpp"
#include "harness/measure/quantity.hpp"

namespace wenobench {

/// The default is the missing axis of a 1D grid.
struct FieldAxis {
  std::vector<double> points{0};
  std::vector<double> weights{1};  ///< in an integral
  std::vector<Interval> cells;     ///< what each average covers, maybe past a periodic end; empty if unknown

  /// Without the last one, if that repeats the first along a periodic axis.
  std::size_t distinct_points(const Case& problem, int axis) const;
};

struct Field {
  Quantity quantity;
  std::array<FieldAxis, 2> axes;
  std::vector<double> values;  ///< x runs fastest
  std::vector<bool> solid;     ///< by point, or empty if none is
  bool holds_averages = false;
  bool is_from_conserved = false;  ///< computed from the conserved quantities, after any averaging
  double least_size = 0;           ///< its round-off is at least that of a number of this size
  std::vector<bool> dry;           ///< by point, or empty: a velocity means nothing there, and has no error
  std::vector<std::vector<double>> conserved;  ///< from which the values were computed, if they were

  std::size_t index(int axis, std::size_t point) const {
    return axis == 0 ? point % axes[0].points.size() : point / axes[0].points.size();
  }
  double x(std::size_t point) const { return axes[0].points[index(0, point)]; }
  double y(std::size_t point) const { return axes[1].points[index(1, point)]; }
  double weight(std::size_t point) const {
    return axes[0].weights[index(0, point)] * axes[1].weights[index(1, point)];
  }
  bool is_solid(std::size_t point) const { return !solid.empty() && solid[point]; }
  bool is_dry(std::size_t point) const { return !dry.empty() && dry[point]; }
  std::vector<std::size_t> fluid_points() const;

  /// The least and the greatest value.
  Interval range() const;

  /// The largest difference between two neighbouring points of the fluid.
  double largest_jump() const;

  /// The mean distance of the values from their mean.
  double variation() const;

  /// The same field, with value_at(point) at each fluid point.
  Field with_values(const std::function<double(std::size_t point)>& value_at) const;

  /// The same with a profile's values at the points, whether or not the field holds averages.
  Field with_point_values(const ReferenceProfile& profile) const;
};

/// Whether the bed is dry at a place.
using DryPlaces = std::function<bool(double x, double y)>;

/// Of a run. Its weights are those of the midpoint rule on centres, and of the trapezoidal rule on nodes.
Field field_of(const Case& problem, const Solution& solution, const Quantity& quantity);

/// The first variable where there is no case, and so no weights.
Field first_field(const Solution& solution);

/// The one measure of an error. Both fields have the same points, and one that is dry in `expected` counts
/// with no error. Throws Breakdown if an error is not finite.
Errors measure(const Field& found, const Field& expected, ErrorNorm norm = ErrorNorm::mean);

}  // namespace wenobench
