#pragma once

#include "cases/equations/region_sampler.hpp"
#include "harness/mesh/cell_rule.hpp"

namespace wenobench {

/// A weighted mean of states. It is kept as changes from the first, so that a constant stays exact.
class MeanState {
 public:
  void add(double weight, const State& state);
  State value() const;

 private:
  std::optional<State> first_;
  State change_{};
};

/// The averages of the conserved quantities that a list of regions gives to the cells of a grid.
class CellMeans {
 public:
  /// The regions must be on that grid, and both must outlive this.
  CellMeans(const Grid& grid, const std::vector<Region>& regions);

  const CellCuts& cuts() const { return cuts_; }

  /// The first region that holds a place of the cell, or null.
  const Region* region_at(Index cell, const Arguments& at) const;

  /// The mean of state_of(region, at) over a rule of the cell; nothing if no region holds one of its places.
  std::optional<State> mean(Index cell, const CellRule& rule, double time,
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
std::optional<State> sampled_mean(const ConservationLaw& law, RegionSampler& sampler, const CellRule& rule,
                                  auto point_of, double region_time, double time) {
  MeanState mean;
  for (std::size_t k = 0; k < rule.size(); ++k) {
    const Region* const region = sampler.region_at(point_of(k), region_time);
    if (region == nullptr) return std::nullopt;
    mean.add(rule[k].weight, law.conserved(sampler.variables(*region, point_of(k), time)));
  }
  return mean.value();
}

/// The averages of initial data, for a pass over the rows of a grid.
class GridMeans {
 public:
  /// The arguments must outlive this.
  GridMeans(const ConservationLaw& law, const Grid& grid, const std::vector<Region>& regions);

  /// At the time 0; nothing if no region holds some place of the cell.
  std::optional<State> operator()(Index cell);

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
