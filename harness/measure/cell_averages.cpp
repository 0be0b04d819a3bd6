// What a field of cell averages is compared with. Its axes must have their cells.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "harness/measure/interpolation.hpp"
#include "reference/exact/quadrature.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

/// The same place inside the domain, for a cell that reaches past a periodic end.
double inside(Interval domain, double position) {
  if (position < domain.lower) return position + domain.length();
  return position > domain.upper ? position - domain.length() : position;
}

/// The 3-point Gauss rule, whose error is dx^6 / 2016000 times the sixth derivative.
double gauss_mean(const auto& f, Interval cell) {
  const double offset = std::sqrt(0.15);
  return (5 * f(cell.at(0.5 - offset)) + 8 * f(cell.at(0.5)) + 5 * f(cell.at(0.5 + offset))) / 18;
}

/// The cells of a fine field along one axis. Their numbers may run past the ends of a periodic one.
class FineCells {
 public:
  /// The weight of each of the axis's points in a mean.
  using Weights = std::map<std::size_t, double>;

  FineCells(const Case& problem, int axis, const FieldAxis& along)
      : period_(problem.is_periodic(axis) ? problem.domain[axis].length() : 0) {
    const std::size_t count = along.distinct_points(problem, axis);
    for (std::size_t i = 0; i < count; ++i) edges_.push_back(along.cells[i].lower);
    edges_.push_back(along.cells[count - 1].upper);
  }

  bool has_cut_cells() const { return has_cut_cells_; }

  Weights mean_over(Interval cell) {
    Weights weights;
    const std::ptrdiff_t first = nearest_edge(cell.lower), last = nearest_edge(cell.upper);
    for (std::ptrdiff_t i = first; i < last; ++i) weights[wrapped(i)] += width(i) / cell.length();
    add_integral(last, cell.upper, 1 / cell.length(), weights);
    add_integral(first, cell.lower, -1 / cell.length(), weights);
    return weights;
  }

 private:
  std::ptrdiff_t count() const { return std::ssize(edges_) - 1; }
  std::ptrdiff_t wrapped(std::ptrdiff_t i) const { return (i % count() + count()) % count(); }
  double width(std::ptrdiff_t i) const { return edge(i + 1) - edge(i); }

  double edge(std::ptrdiff_t i) const {
    const std::ptrdiff_t turns = (i - wrapped(i)) / count();
    return period_ > 0 ? edges_[wrapped(i)] + turns * period_ : edges_[i];
  }

  std::ptrdiff_t nearest_edge(double position) const {
    const double turns = period_ > 0 ? std::floor((position - edges_.front()) / period_) : 0;
    const double at = position - turns * period_;
    const auto after = std::lower_bound(edges_.begin() + 1, edges_.end() - 1, at);
    return (after - edges_.begin()) - (at - after[-1] < *after - at ? 1 : 0) + std::lround(turns) * count();
  }

  /// Adds the integral from an edge to a position near it. The integral is known at every edge, so Lagrange's
  /// polynomial through the nine nearest gives it between them.
  void add_integral(std::ptrdiff_t from, double to, double factor, Weights& weights) {
    if (std::abs(to - edge(from)) <= 1e-12 * (edges_.back() - edges_.front())) return;
    has_cut_cells_ = true;
    const std::ptrdiff_t cells = period_ > 0 ? 8 : std::min<std::ptrdiff_t>(8, count());
    const std::ptrdiff_t first =
        period_ > 0 ? from - 4 : std::clamp<std::ptrdiff_t>(from - 4, 0, count() - cells);
    for (std::ptrdiff_t j = first; j <= first + cells; ++j) {
      double lagrange = j < from ? -factor : factor;
      for (std::ptrdiff_t k = first; k <= first + cells; ++k)
        lagrange *= k == j ? 1 : (to - edge(k)) / (edge(j) - edge(k));
      for (std::ptrdiff_t i = std::min(j, from); i < std::max(j, from); ++i)
        weights[wrapped(i)] += lagrange * width(i);
    }
  }

  std::vector<double> edges_;
  double period_;  ///< 0 if the axis is not periodic
  bool has_cut_cells_ = false;
};

}  // namespace

Field cell_averages(const Case& problem, const Field& field, const ReferenceProfile& profile,
                    const ProfileOnGrid& on_grid) {
  // The adaptive rule takes 49 values of a 2D cell, which a smooth solution on a fine grid does not need.
  constexpr std::size_t many_cells = 300;
  const bool is_2d = problem.dimensions == 2;
  const bool is_resolved =
      problem.smooth && std::min(field.axes[0].cells.size(), field.axes[1].cells.size()) >= many_cells;
  const auto mean_along = [&](int axis, Interval cell, const auto& f) {
    const auto wrapped = [&](double s) { return f(inside(problem.domain[axis], s)); };
    return is_resolved ? gauss_mean(wrapped, cell)
                       : mean_value(wrapped, cell.lower, cell.upper, is_2d ? 8 : 60);
  };

  // The places that the rule takes for a constant make a grid. It asks for others only where it halves a
  // cell.
  std::array<std::vector<double>, 2> usual;
  for (int axis = 0; on_grid && axis < problem.dimensions; ++axis) {
    for (const Interval cell : field.axes[axis].cells)
      mean_along(axis, cell, [&](double place) { return 0 * usual[axis].emplace_back(place); });
  }
  if (!is_2d) usual[1] = {0};
  const auto at_usual = on_grid ? on_grid(usual[0], usual[1]) : nullptr;

  return field.with_values([&](std::size_t point) {
    const auto index_of = [&](int axis, double place) -> std::optional<std::size_t> {
      const std::size_t count = usual[axis].size() / field.axes[axis].points.size(),
                        first = count * field.index(axis, point);
      for (std::size_t k = first; k < first + count; ++k) {
        if (usual[axis][k] == place) return k;
      }
      return std::nullopt;
    };
    const auto along_x = [&](double y) {
      const std::optional<std::size_t> row = index_of(1, y);
      return mean_along(0, field.axes[0].cells[field.index(0, point)], [&](double x) {
        const std::optional<std::size_t> column = index_of(0, x);
        return row && column ? at_usual(*row * usual[0].size() + *column) : profile(x, y);
      });
    };
    return is_2d ? mean_along(1, field.axes[1].cells[field.index(1, point)], along_x) : along_x(0);
  });
}

Field cell_averages(const Case& problem, const Field& field, const Field& finer) {
  std::array<std::vector<FineCells::Weights>, 2> weights;
  if (problem.dimensions == 1) weights[1].push_back({{0, 1.0}});
  for (int axis = 0; axis < problem.dimensions; ++axis) {
    FineCells cells(problem, axis, finer.axes[axis]);
    for (const Interval cell : field.axes[axis].cells) weights[axis].push_back(cells.mean_over(cell));
    if (!cells.has_cut_cells() || problem.solids.empty()) continue;
    throw InputError(fmt::format(
        "the {} cells along {} are not made of whole cells of the next grid's {}, which averages beside a "
        "solid need; double the grid each time",
        field.axes[axis].cells.size(), "xy"[axis], finer.axes[axis].cells.size()));
  }
  return field.with_values([&](std::size_t point) {
    double sum = 0;
    for (const auto& [j, along_y] : weights[1][field.index(1, point)]) {
      for (const auto& [i, along_x] : weights[0][field.index(0, point)])
        sum += along_x * along_y * finer.values[i + j * finer.axes[0].points.size()];
    }
    return sum;
  });
}

}  // namespace wenobench
