#include <fmt/format.h>

#include <algorithm>

#include "harness/inputs/layout/column_choice.hpp"
#include "harness/inputs/layout/column_kinds.hpp"

namespace wenobench {
namespace {

/// Columns are numbered here by their place among the free ones.
class AxisFinder {
 public:
  AxisFinder(ColumnPool& pool, const Case& problem, const ScoreOptions& options)
      : pool_(pool),
        problem_(problem),
        options_(options),
        dimensions_(problem.dimensions),
        components_(variable_names(problem).size()) {}

  void find() {
    const std::size_t kept_for_values = pool_.choice.values.empty() ? 1 : 0;
    for (std::size_t axis = 0; axis < dimensions_; ++axis) {
      std::size_t k = 0;
      while (k + kept_for_values < pool_.free.size() && k < 4 &&
             (is_constant(free_column(k)) || counts_points(k, axis)))
        ++k;
      if (k + kept_for_values >= pool_.free.size() || !is_coordinate(k, axis)) {
        if (axis > 0) pool_.fail("no column holds y; check --case, or give --columns");
        return find_indices();
      }
      pool_.choice.axes[axis].coordinate = pool_.free[k];
      pool_.free.erase(pool_.free.begin(), pool_.free.begin() + static_cast<std::ptrdiff_t>(k) + 1);
      if (pool_.free.size() > dimensions_ - axis - 1 + kept_for_values)
        pool_.pair_with_edge(pool_.choice.axes[axis]);
    }
    if (pool_.choice.values.empty()) skip_dummy_coordinates();
  }

 private:
  const NumberColumn& free_column(std::size_t k) const { return pool_.data.table.columns[pool_.free[k]]; }

  bool spans(std::size_t k, std::size_t axis) const {
    return Coverage(free_column(k), problem_.domain[axis]).spans();
  }

  /// Whole numbers that span the domain are coordinates themselves, unless coordinates follow that they
  /// count.
  bool counts_points(std::size_t k, std::size_t axis) const {
    if (!is_index(free_column(k))) return false;
    for (std::size_t later = k + 1; later <= k + dimensions_ && later + 1 < pool_.free.size(); ++later) {
      if (moves_with(free_column(k), free_column(later)) &&
          (spans(later, 0) || spans(later, dimensions_ - 1)))
        return true;
    }
    return !spans(k, axis);
  }

  /// A coordinate that leaves the domain or covers only part of it is still one, and is dealt with later.
  bool is_coordinate(std::size_t k, std::size_t axis) const {
    const NumberColumn& column = free_column(k);
    if (is_evenly_spaced(column) || spans(k, axis)) return true;
    if (dimensions_ == 1) return k == 0 && is_monotone(column);
    return axis == 1 || (k + 1 < pool_.free.size() && form_grid(column, free_column(k + 1)));
  }

  void find_indices() {
    for (std::size_t axis = 0;
         axis < dimensions_ && pool_.free.size() > (pool_.choice.values.empty() ? 1U : 0U); ++axis) {
      if (!is_index(free_column(0))) break;
      const Coverage coverage(free_column(0), problem_.domain[axis]);
      if (coverage.before + coverage.after == 0 && pool_.choice.values.empty()) {
        pool_.fail(
            "the first column may be an index, or a coordinate that covers part of the domain; give "
            "--columns");
      }
      pool_.choice.axes[axis].index = pool_.take(pool_.free[0]);
    }
    if (!pool_.choice.values.empty()) return;
    const auto may_be_coordinate = [&](std::size_t k) {
      return is_evenly_spaced(pool_.data.table.columns[k]);
    };
    if (pool_.free.size() == 1) return;
    if (pool_.free.size() == components_ && std::ranges::none_of(pool_.free, may_be_coordinate)) return;
    pool_.fail(
        fmt::format("its first columns are no coordinates of a grid on the domain of {}; check --case, or "
                    "give --columns or --rows",
                    problem_.name));
  }

  /// A solver of more dimensions than the case has writes the same y, and z, in every row.
  void skip_dummy_coordinates() {
    std::size_t dummies = 0;
    while (dummies + dimensions_ < 3 && dummies + 1 < pool_.free.size() && is_constant(free_column(dummies)))
      ++dummies;
    if (dummies == 0) return;
    if (std::ranges::all_of(pool_.free,
                            [&](std::size_t k) { return is_constant(pool_.data.table.columns[k]); }))
      return;
    if (pool_.free.size() == components_) {
      if (options_.conserved) return;
      pool_.fail(fmt::format("column {} is constant, and may be a dummy coordinate or {}; give --columns",
                             pool_.free[0] + 1, variable_names(problem_)[0]));
    }
    if (pool_.free.size() > components_) dummies = std::min(dummies, pool_.free.size() - components_);
    pool_.free.erase(pool_.free.begin(), pool_.free.begin() + static_cast<std::ptrdiff_t>(dummies));
  }

  ColumnPool& pool_;
  const Case& problem_;
  const ScoreOptions& options_;
  std::size_t dimensions_, components_;
};

}  // namespace

void find_unnamed_axes(ColumnPool& pool, const Case& problem, const ScoreOptions& options) {
  AxisFinder(pool, problem, options).find();
}

}  // namespace wenobench
