#include "harness/measure/field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/equations/conservation_law.hpp"
#include "harness/measure/interpolation.hpp"

namespace wenobench {
namespace {

void set_cells(FieldAxis& along, double width) {
  along.cells.clear();
  for (const double centre : along.points) along.cells.push_back({centre - width / 2, centre + width / 2});
}

}  // namespace

std::size_t FieldAxis::distinct_points(const Case& problem, int axis) const {
  const bool spans_a_period = points.back() - points.front() >= (1 - 1e-9) * problem.domain[axis].length();
  return points.size() - (problem.is_periodic(axis) && spans_a_period ? 1 : 0);
}

std::vector<std::size_t> Field::fluid_points() const {
  std::vector<std::size_t> points;
  for (std::size_t point = 0; point < values.size(); ++point) {
    if (!is_solid(point)) points.push_back(point);
  }
  return points;
}

Interval Field::range() const {
  Interval range{HUGE_VAL, -HUGE_VAL};
  for (const std::size_t point : fluid_points())
    range = {std::min(range.lower, values[point]), std::max(range.upper, values[point])};
  return range;
}

double Field::largest_jump() const {
  double largest = 0;
  for (const std::size_t point : fluid_points()) {
    for (const int axis : {0, 1}) {
      const std::size_t before = point - (axis == 0 ? 1 : axes[0].points.size());
      if (index(axis, point) > 0 && !is_solid(before))
        largest = std::max(largest, std::abs(values[point] - values[before]));
    }
  }
  return largest;
}

double Field::variation() const {
  const std::vector<std::size_t> points = fluid_points();
  double mean = 0, distance = 0, count = 0;
  for (const std::size_t point : points) mean += (values[point] - mean) / ++count;
  for (const std::size_t point : points) distance += std::abs(values[point] - mean);
  return distance / count;
}

Field Field::with_values(const std::function<double(std::size_t point)>& value_at) const {
  Field other = *this;
  for (const std::size_t point : fluid_points()) other.values[point] = value_at(point);
  return other;
}

Field Field::with_point_values(const ReferenceProfile& profile) const {
  return with_values([&](std::size_t point) { return profile(x(point), y(point)); });
}

Field first_field(const Solution& solution) {
  Field field{.values = solution.values[0], .solid = solution.solid};
  field.axes[0].points = solution.x;
  if (!solution.y.empty()) field.axes[1].points = solution.y;
  field.holds_averages = solution.holds_averages;
  for (FieldAxis& along : field.axes) {
    if (field.holds_averages)
      set_cells(along,
                (along.points.back() - along.points.front()) / std::max<double>(1, along.points.size() - 1));
  }
  return field;
}

Field field_of(const Case& problem, const Solution& solution, const Quantity& quantity) {
  Field field = first_field(solution);
  field.quantity = quantity;
  for (int axis = 0; axis < problem.dimensions; ++axis) {
    FieldAxis& along = field.axes[axis];
    const Interval domain = problem.domain[axis];
    const std::size_t count = along.points.size();
    const bool on_nodes = along.points[0] < domain.at(0.25 / count);
    along.weights.assign(count, domain.length() / (on_nodes ? count - 1 : count));
    if (on_nodes) along.weights.back() = along.weights.front() /= 2;
    if (!field.holds_averages) continue;
    for (std::size_t i = 0; i < count; ++i)
      along.cells[i] = {domain.at(1.0 * i / count), domain.at((i + 1.0) / count)};
  }
  if (quantity.index == 0) return field;

  const ConservationLaw law(problem);
  Extremes extremes;
  field.is_from_conserved = field.holds_averages && !quantity.is_conserved;
  std::vector amounts(field.is_from_conserved ? law.components() : 0, field.values);
  field = field.with_values([&](std::size_t point) {
    State variables{};
    for (int k = 0; k < law.components(); ++k) variables[k] = solution.values[k][point];
    const State conserved = law.conserved(variables);
    extremes.merge(law.extremes(conserved));
    for (std::size_t c = 0; c < amounts.size(); ++c) amounts[c][point] = conserved[c];
    return (quantity.is_conserved ? conserved : variables)[quantity.index];
  });
  field.conserved = std::move(amounts);
  // A velocity has the round-off of the wave speed, even where it is 0, and a momentum that of the mass at
  // it.
  if (const int axis = law.unknowns()[quantity.index].axis; axis >= 0)
    field.least_size =
        law.speeds(axis, extremes).alpha * (quantity.is_conserved ? std::ranges::max(solution.values[0]) : 1);
  return field;
}

Errors measure(const Field& found, const Field& expected, ErrorNorm norm) {
  const bool is_weighted = norm == ErrorNorm::integral || norm == ErrorNorm::normalised_integral;
  Errors errors{.reference_size = found.least_size, .total_weight = 0};
  for (const std::size_t point : found.fluid_points()) {
    const double x = found.x(point), y = found.y(point), weight = is_weighted ? found.weight(point) : 1;
    const double error = expected.is_dry(point) ? 0 : std::abs(found.values[point] - expected.values[point]);
    if (!std::isfinite(error))
      throw Breakdown(fmt::format("the error is not a finite number at x = {}, y = {}", x, y));
    if (errors.total_weight == 0 || error > errors.linf) {
      errors.linf = error;
      errors.worst_point = {x, y};
    }
    if (!expected.is_dry(point))
      errors.reference_size = std::max(errors.reference_size, std::abs(expected.values[point]));
    errors.l1 += weight * error;
    errors.l2 = std::hypot(errors.l2, std::sqrt(weight) * error);
    errors.total_weight += weight;
  }
  if (norm == ErrorNorm::integral) return errors;
  errors.l1 = errors.mean();
  errors.l2 = errors.root_mean_square();
  errors.total_weight = 1;
  return errors;
}

Errors measure_errors(const Solution& solution, const ReferenceProfile& reference) {
  const Field found = first_field(solution);
  if (!found.holds_averages) return measure(found, found.with_point_values(reference));
  Case box{.dimensions = solution.y.empty() ? 1 : 2};
  for (const int axis : {0, 1})
    box.domain[axis] = {found.axes[axis].cells.front().lower, found.axes[axis].cells.back().upper};
  return measure(found, cell_averages(box, found, reference));
}

}  // namespace wenobench
