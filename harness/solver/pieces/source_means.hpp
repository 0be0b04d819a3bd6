#pragma once

#include <map>

#include "cases/equations/sources.hpp"
#include "cases/formula/evaluator.hpp"
#include "harness/mesh/cell_rule.hpp"
#include "harness/solver/state/subdomain.hpp"

namespace wenobench {

using formula::points_at_once;

/// The points of this rank's rows, each moved by a share of a cell along each axis.
formula::Places own_places(const Subdomain& subdomain, std::array<double, 2> shift);

using SourceRates = std::array<std::array<double, points_at_once>, max_components>;

/// What a source gives to some cells.
struct MeanRates {
  SourceRates of_averages;

  /// In the moments form: the first moments of the source, and what its states lack of the cells' own
  /// moments.
  SourceRates of_moments, missing_moments;
};

/// The averages of a source over cells, by Gauss's rule of order 6. The state at its points comes from the
/// quartics that have the averages of five cells along each axis.
class SourceMeans {
 public:
  /// False if the source at a cell's centre and average state is its average.
  static bool are_needed(const Subdomain& subdomain);

  /// The subdomain must outlive this, of which each thread needs a copy.
  SourceMeans(const Subdomain& subdomain, const SourceProgram& program);

  /// For `count` cells of the patch's row j, from its column i on. A mean is not finite if the quartics leave
  /// the states for which the source has a value.
  void find(const Stage& stage, const Patch& patch, int i, int j, int count, MeanRates& means);

 private:
  /// One component, by its Gauss point along y and along x, and by cell.
  using PointStates = std::array<std::array<std::array<double, points_at_once>, 3>, 3>;

  bool is_at_corner(Index cell) const;
  void find_states(const double* averages, std::ptrdiff_t row_step, Index first, int count,
                   PointStates& states) const;
  void mend_cut_cells(const Stage& stage, Index first, Address address, int count, MeanRates& means) const;

  const Subdomain* subdomain_;
  int first_row_;
  std::vector<formula::PlacedEvaluator> at_points_;  ///< by Gauss point; y runs fastest
  bool reads_state_;
  std::map<Index, CellRule> cut_cells_;  ///< by row and column: those that a fixed jump of the source crosses
};

}  // namespace wenobench
