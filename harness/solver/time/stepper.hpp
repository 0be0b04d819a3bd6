#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "harness/mesh/array_storage.hpp"
#include "harness/solver/boundary/ghosts.hpp"
#include "harness/solver/boundary/wall_nodes.hpp"
#include "harness/solver/pieces/pieces.hpp"

namespace wenobench {

/// Holds a subdomain's state, and takes it through the Runge-Kutta stages on a team of threads.
class Stepper {
 public:
  Stepper(const Subdomain& subdomain, const SweepPlan& plan, const RungeKutta& method, const Pieces& pieces,
          int threads);

  const Arrays& state() const { return state_; }
  const Stage& last_stage() const { return stage_; }
  Ghosts& ghosts() { return ghosts_; }
  int threads() const { return static_cast<int>(workers_.size()); }

  /// Runs one stage of the step from `start` to `start + dt`, and returns the extremes on this rank. All
  /// ranks call it together.
  Extremes run_stage(std::size_t number, double start, double dt, const Speeds& speeds);

  /// Between two steps: the arrays that the next fluxes will read. It fills their ghosts and those of the
  /// state.
  Arrays input_of_fluxes(const Speeds& speeds);

  /// Goes back to the start of the step, after any stage but the last; if a piece judges stages, after that
  /// one too. The slopes come back limited.
  void rewind() { state_ = start_; }

  /// Between two steps: gives back the memory of all but the state, which makes room for a copy of that.
  void release_spares() const;

 private:
  struct alignas(64) Worker {
    std::vector<SweepHook*> hooks;
    std::unique_ptr<Sweeper> sweeper;
    std::vector<Patch> patches;
    Extremes extremes;
    alignas(64) std::size_t patches_taken = 0;  ///< by this thread or by others; atomic during a sweep
  };

  /// For each array, a copy that neither the arguments, the base nor the start use.
  Arrays spare(const Arrays& busy, const Arrays& also_busy = {}) const;

  /// Fills `stage.limited`, and puts it in the place of the input's slopes.
  void limit_input(Stage& stage);

  /// Calls sweep(worker, patch) on every patch. A thread that is through with its own helps the others.
  void sweep_all(auto sweep);

  const Subdomain& subdomain_;
  const RungeKutta& method_;
  Limiting limiting_;
  bool keeps_start_;
  Ghosts ghosts_;
  WallNodes wall_nodes_;
  std::vector<Worker> workers_;
  std::deque<ArrayStorage> storage_;
  std::vector<Arrays> copies_;
  std::vector<Arrays> increments_;  ///< dt L of each stage, in Butcher's form
  Stage stage_;
  Arrays state_{};
  Arrays base_{};
  Arrays start_{};  ///< of the step; it is the base until a stage shifts that
};

}  // namespace wenobench
