#pragma once

#include <cmath>
#include <span>

#include "harness/solver/simulation.hpp"
#include "harness/solver/state/subdomain.hpp"

namespace wenobench {

/// A run of more steps than this would not end.
inline constexpr double max_steps = 1e10;

/// What a piece is made from. All of it outlives the piece.
struct PieceSetup {
  const RunRequest& request;
  const SweepPlan& plan;
  const Subdomain& subdomain;
};

struct FinishedStage {
  double dt;                 ///< of the whole step
  double step_end;           ///< the time at which that ends
  const Speeds& speeds;      ///< with which the stage ran
  const Extremes& extremes;  ///< of its result on this rank
};

/// Physics beside the fluxes of the law. The solver and the stepper call every piece of a run at these
/// places, on all ranks together, and never ask which pieces they have. Each default does nothing.
class Piece {
 public:
  virtual ~Piece() = default;

  // Before the run.

  /// One thread's share of the piece inside the sweep, if it has one. The piece keeps it.
  virtual SweepHook* add_hook() { return nullptr; }

  /// Whether accepts() may refuse a stage. The start of each step is then kept until its end.
  virtual bool judges_stages() const { return false; }

  /// If the piece drives the flow, a speed that it may rightly give to a flow at rest. A driven flow may also
  /// leave the range of its data.
  virtual double driving_speed() const { return 0; }

  /// The numbers that a checkpoint must keep, which are the same on every rank.
  virtual std::span<double> saved_state() { return {}; }

  // In each step, in this order.

  virtual void before_step() {}
  virtual double longest_step(const Speeds& /*speeds*/) const { return HUGE_VAL; }
  virtual void after_stage(const Arrays& /*state*/) {}

  /// Gathers what the hooks found. False has the step taken again, within longest_step(). May throw
  /// Breakdown.
  virtual bool accepts(const FinishedStage& /*stage*/) { return true; }
  virtual void step_dropped() {}

  /// Returns whether it has changed the state. It must then merge the extremes of what it wrote.
  virtual bool after_step(const Arrays& /*state*/, Extremes& /*extremes*/) { return false; }

  // After the run.

  virtual void report(double /*steps*/, Solution& /*solution*/) const {}
};

}  // namespace wenobench
