#include "harness/inputs/layout/file_axis.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/inputs/layout/column_kinds.hpp"

namespace wenobench {
namespace {

double largest_end(Interval domain) { return std::max(std::abs(domain.lower), std::abs(domain.upper)); }

/// If the coordinates are nodes or centres of a uniform grid, up to their printed digits, takes that grid's.
bool fit_uniform_grid(FileAxis& axis, const NumberColumn& column, Interval domain) {
  const std::vector<double>& given = axis.coordinates;
  if (given.size() < 2) return false;
  const double cells = std::round(domain.length() * (given.size() - 1.0) / (given.back() - given.front()));
  if (cells > most_cells) return false;
  const double width = domain.length() / cells;
  const double first = std::round(2 * (given.front() - domain.lower) / width) / 2;

  const double arithmetic = (column.is_single_precision() ? 2.5e-7 : 1e-14) * largest_end(domain);
  std::vector<AxisPoint> points;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const double position = domain.lower + (first + i) * width;
    const double tolerance = std::min(1.01 * column.rounding(given[i]) + arithmetic, width / 20);
    if (!(std::abs(given[i] - position) <= tolerance)) return false;
    points.push_back({position, {position - width / 2, position + width / 2}, width, i});
  }
  axis.points = std::move(points);
  axis.cells = static_cast<int>(cells);
  return true;
}

/// Cells of which the points are the centres, if there are such; else cells that end halfway between points.
void fit_any_grid(FileAxis& axis, Interval domain, double tolerance) {
  const std::vector<double>& given = axis.coordinates;
  std::vector<double> edges{domain.lower};
  for (const double centre : given) edges.push_back(2 * centre - edges.back());
  axis.has_cells = std::ranges::adjacent_find(edges, std::greater_equal()) == edges.end() &&
                   std::abs(edges.back() - domain.upper) <= 2 * tolerance * std::sqrt(given.size());
  for (std::size_t i = 1; i < given.size() && !axis.has_cells; ++i)
    edges[i] = std::midpoint(given[i - 1], given[i]);
  edges.back() = domain.upper;

  axis.points.clear();
  for (std::size_t i = 0; i < given.size(); ++i) {
    axis.points.push_back({given[i], {edges[i], edges[i + 1]}, edges[i + 1] - edges[i], i});
  }
  const bool has_both_ends = given.back() - given.front() >= domain.length() - 2 * tolerance;
  axis.cells = static_cast<int>(given.size()) - (has_both_ends ? 1 : 0);
}

/// A solver may leave out the boundary nodes, but no more; and no gap is twice as wide as both its
/// neighbours.
bool covers(const std::vector<double>& given, Interval domain, bool is_periodic) {
  if (given.size() < 2) return false;
  const auto gap = [&](std::size_t i) { return given[i + 1] - given[i]; };
  const std::size_t last = given.size() - 2;
  const double before = given.front() - domain.lower, after = domain.upper - given.back();
  if (is_periodic ? before + after > 1.5 * std::max(gap(0), gap(last))
                  : before > 1.25 * gap(0) || after > 1.25 * gap(last)) {
    return false;
  }
  for (std::size_t i = 1; i < last; ++i) {
    if (gap(i) > 1.9 * std::max(gap(i - 1), gap(i + 1))) return false;
  }
  return true;
}

/// The two ends of a periodic axis are one point. It counts once, or twice on a case with nodes.
void join_ends(FileAxis& axis, const Case& problem, Interval domain, double tolerance) {
  std::vector<AxisPoint>& points = axis.points;
  const auto moved = [](AxisPoint point, double shift) {
    point.position += shift;
    point.cell = {point.cell.lower + shift, point.cell.upper + shift};
    return point;
  };
  const bool has_lower = points.front().position <= domain.lower + tolerance;
  const bool has_upper = points.back().position >= domain.upper - tolerance;
  if (has_lower && has_upper) {
    if (!axis.is_exact) points.front().weight += points.back().weight;
    points.pop_back();
  }
  if (has_lower || has_upper) axis.periodic_end_count = problem.points == Points::nodes ? 2 : 1;
  if (axis.periodic_end_count < 2) return;
  (has_lower ? points.front() : points.back()).weight /= 2;
  if (has_lower) {
    points.push_back(moved(points.front(), domain.length()));
  } else {
    points.insert(points.begin(), moved(points.back(), -domain.length()));
  }
}

}  // namespace

std::size_t FileAxis::index_of(double coordinate) const {
  return std::ranges::upper_bound(coordinates, coordinate) - coordinates.begin() - 1;
}

FileAxis make_file_axis(const NumberColumn& column, const Case& problem, int axis) {
  const Interval domain = problem.domain[axis];
  FileAxis result{distinct_values(column)};
  const double finest = 0.01 * domain.length() / result.coordinates.size();
  const double tolerance = std::min(coordinate_tolerance(column, domain), finest);
  result.is_exact = fit_uniform_grid(result, column, domain);
  if (!result.is_exact) fit_any_grid(result, domain, tolerance);
  result.is_complete = covers(result.coordinates, domain, problem.is_periodic(axis));

  if (problem.is_periodic(axis)) {
    join_ends(result, problem, domain, tolerance);
    return result;
  }
  for (AxisPoint& point : result.points) {
    point.cell = {std::max(point.cell.lower, domain.lower), std::min(point.cell.upper, domain.upper)};
    point.weight = point.cell.length();
  }
  return result;
}

}  // namespace wenobench
