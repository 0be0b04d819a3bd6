#pragma once

#include <span>
#include <tuple>
#include <vector>

#include "harness/mesh/cell_means.hpp"
#include "harness/solver/integrator.hpp"

namespace wenobench {

/// The stage about to run.
struct StageTime {
  const StageRule& rule;
  double step_start = 0;
  double dt = 0;  ///< 0 at the first stage, whose wave speeds decide it

  double time() const { return step_start + rule.time * dt; }
};

/// What the ghosts of one prescribed stretch of a side share.
struct PrescribedStretch {
  /// The regions and the grid must outlive this. `nearest` are those of the ghosts that touch the fluid.
  PrescribedStretch(const std::vector<Region>& regions, const Grid& grid, bool holds_averages,
                    int axes_with_slopes, std::span<const Index> ghosts, std::span<const Index> nearest);

  bool region_may_change;
  bool state_may_change;
  std::optional<CellMeans> means;  ///< if the states are averages over cells

  /// Each ghost has its centre there, and then any Gauss points of its cell.
  RegionSampler sampler;
  RegionSampler nearest_sampler;
};

/// The state of one ghost outside a prescribed side, stage by stage.
class PrescribedGhost {
 public:
  /// It is the ghost with this number in its stretch, which must outlive it.
  PrescribedGhost(PrescribedStretch& stretch, std::size_t number, const Grid& grid, Index cell);

  /// Brings the state to a stage; formulas that do not hold t are evaluated once.
  void update(const ConservationLaw& law, const StageTime& when);

  const StateWithSlopes& state() const { return state_; }
  const Extremes& extremes() const { return extremes_; }

 private:
  const Region& region_at_time(double time) const;

  /// The state at `time`, by the regions that hold at the stage's time. `region` is that of the centre.
  StateWithSlopes evaluate(const ConservationLaw& law, const Region& region, double stage_time,
                           double time) const;

  /// The states that StageRule::boundary_weights combine. The stages of a step share them.
  std::span<const StateWithSlopes> samples_for(const ConservationLaw& law, const Region& region,
                                               const StageTime& when);

  PrescribedStretch* stretch_;
  std::size_t centre_;                     ///< in the stretch's sampler
  const Region* steady_region_ = nullptr;  ///< the region that `state_` came from, if it does not hold t
  StateWithSlopes state_;
  Extremes extremes_;
  std::vector<StateWithSlopes> samples_;
  std::tuple<const Region*, double, double>
      sampled_step_;  ///< their region, and the start and length of their step

  Index cell_;
  CellRule rule_;
  bool is_cut_ = false;
};

}  // namespace wenobench
