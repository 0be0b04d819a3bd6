#pragma once

#include "cases/equations/region_sampler.hpp"
#include "harness/mesh/cell_rule.hpp"

namespace wenobench {

/// A weighted mean of the states in a cell. It is kept as changes from the first, so that a constant stays
/// exact.
class MeanState {
 public:
  explicit MeanState(double dx) : dx_(dx) {}

  void add(const WeightedPlace& place, const State& state);

  /// In the place of the slope along x stands the first moment over dx, which the solver stores as it does a
  /// slope.
  StateWithSlopes value() const;

 private:
  double dx_;
  std::optional<State> first_;
  State change_{}, moment_{};  ///< the second is about the first place
  double first_x_ = 0, to_centre_ = 0;
};

/// The averages of the conserved quantities that a list of regions gives to the cells of a grid.
class CellMeans {
 public:
  /// The regions must be on that grid, and both must outlive this.
  CellMeans(const Grid& grid, const std::vector<Region>& regions);

  const CellCuts& cuts() const { return cuts_; }
  MeanState empty_mean() const { return MeanState(grid_->spacing[0]); }

  /// The first region that holds a place of the cell, or null.
  const Region* region_at(Index cell, const Arguments& at) const;

  /// The mean of state_of(region, at) over a rule of the cell; nothing if no region holds one of its places.
  std::optional<StateWithSlopes> mean(
      Index cell, const CellRule& rule, double time,
      const std::function<State(const Region&, const Arguments&)>& state_of) const;

  /// Whether some formula picks cells by their centres, so that a plain rule does not serve even an uncut
  /// cell.
  bool picks_some_cells() const { return picks_some_cells_; }

 private:
  Arguments centre(Index cell, double time) const;

  const Grid* grid_;
  const std::vector<Region>* regions_;
  CellCuts cuts_;
  bool picks_some_cells_;
  std::vector<bool> condition_picks_cells_, state_picks_cells_;  ///< by region
};

/// The mean over a rule, whose place k is the sampler's point `point_of(k)`, of the states at `time`. The
/// regions are those that hold at `region_time`; nothing if none does.
std::optional<StateWithSlopes> sampled_mean(const ConservationLaw& law, RegionSampler& sampler,
                                            MeanState mean, const CellRule& rule, auto point_of,
                                            double region_time, double time) {
  for (std::size_t k = 0; k < rule.size(); ++k) {
    const Region* const region = sampler.region_at(point_of(k), region_time);
    if (region == nullptr) return std::nullopt;
    mean.add(rule[k], law.conserved(sampler.variables(*region, point_of(k), time)));
  }
  return mean.value();
}

/// The averages of initial data, for a pass over the rows of a grid.
class GridMeans {
 public:
  /// The arguments must outlive this.
  GridMeans(const ConservationLaw& law, const Grid& grid, const std::vector<Region>& regions);

  /// At the time 0; nothing if no region holds some place of the cell.
  std::optional<StateWithSlopes> operator()(Index cell);

 private:
  const ConservationLaw* law_;
  CellMeans means_;
  CellRule plain_rule_;  ///< of any cell, for its weights
  std::array<std::size_t, 2> points_per_cell_;
  std::size_t width_;
  RegionSampler sampler_;
};

/// A ghost cell takes the kind of the stretch at its centre. So that it gets its true share of each state,
/// every prescribed stretch of a side takes in the others' regions. Call on_grid() afterwards.
void share_prescribed_stretches(Case& problem);

}  // namespace wenobench
