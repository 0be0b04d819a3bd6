#pragma once

#include "cases/equations/conservation_law.hpp"
#include "harness/solver/integrator.hpp"

namespace wenobench {

/// The stage about to run.
struct StageTime {
  const StageRule& rule;
  double step_start = 0;
  double dt = 0;  ///< 0 at the first stage, whose wave speeds decide it

  double time() const { return step_start + rule.time * dt; }
};

/// The state of one ghost outside a prescribed side, stage by stage.
class PrescribedGhost {
 public:
  PrescribedGhost(const std::vector<Region>& regions, Arguments place);

  /// Brings the state to a stage; formulas that do not hold t are evaluated once.
  void update(const ConservationLaw& law, const StageTime& when);

  /// The extremes of the formulas at any time; empty if they do not hold t, or give no physical state.
  Extremes changing_extremes(const ConservationLaw& law, double time) const;

  const StateWithSlopes& state() const { return state_; }
  const Extremes& extremes() const { return extremes_; }

 private:
  const Region& region_at_time(double time) const;

  const std::vector<Region>* regions_;
  Arguments place_;
  bool region_may_change_;
  bool state_may_change_;
  const Region* steady_region_ = nullptr;  ///< the region that `state_` came from, if it does not hold t
  StateWithSlopes state_;
  Extremes extremes_;
};

}  // namespace wenobench
