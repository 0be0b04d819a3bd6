#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

#include "cases/case.hpp"
#include "harness/solver/observation.hpp"
#include "harness/solver/settings.hpp"
#include "schemes/configured_scheme.hpp"

namespace wenobench {

/// Everything that decides a run's result.
struct RunRequest {
  Case problem;
  Scheme scheme;
  GridSize grid;  ///< as complete_grid() takes it
  SolverSettings settings;

  bool is_reference = false;  ///< it stands in for an exact solution, and so is worth keeping
  Observation observation;

  /// The settings, with those that follow the scheme's colon in their place.
  SolverSettings own_settings() const;

  double t_end() const { return own_settings().t_end.value_or(problem.t_end); }

  /// The time that the steps of a run with a source must resolve: the case's, even if the run ends earlier.
  double duration() const { return std::max(problem.t_end, t_end()); }

  double dt_power() const;
  bool keeps_positivity() const { return own_settings().positivity.value_or(problem.positivity); }
  Form form() const;

  /// The threshold of the sensor, if the run is a hybrid.
  std::optional<double> hybrid() const;

  /// Whether it has finite volumes in 2D, with the conversions along each face.
  bool converts_faces() const;

  /// The settings, with what they leave to the case and the scheme filled in.
  SolverSettings effective_settings() const;
};

/// The same run, with all its settings in `settings`, and on cell centres if it has finite volumes. Code that
/// reads or changes a request's settings takes this first.
RunRequest settled(RunRequest request);

/// A run left the physical states. The message names the time, the place and the quantity.
class Breakdown : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Throws InputError if the request cannot run: a grid smaller than the stencil or too large for memory,
/// or a setting out of range.
void check_request(const RunRequest& request);

/// Whether it passes that check.
bool can_start(const RunRequest& request);

/// One run, advanced a step at a time.
class Simulation {
 public:
  virtual ~Simulation() = default;

  /// One whole time step. Throws Breakdown.
  virtual void step() = 0;

  virtual bool finished() const = 0;
  virtual double time() const = 0;
  virtual long steps() const = 0;

  /// Seconds of CPU time, summed over this run's threads and ranks, from an arbitrary start. It costs a
  /// system call, so read it around the stepping loop, not inside.
  virtual double cpu_clock() = 0;

  virtual Solution solution() = 0;

  /// The state between two steps, as a stream of doubles in pieces no longer than a grid row's data. The
  /// stream is the same on any number of threads and ranks; restore() asks for the pieces that save() gave.
  /// It ends with single numbers that an older release's stream may lack, and `read` then leaves them alone.
  virtual void save(const std::function<void(std::span<const double>)>& write) = 0;
  virtual void restore(const std::function<void(std::span<double>)>& read) = 0;

  /// Whether a source has set some step by a scale of its own, which a finer grid would not shrink.
  virtual bool was_steered() const { return false; }

  /// A length that the next step cannot exceed. Nothing if the steps depend on the final time, so that a run
  /// to an earlier time is not the beginning of this one.
  virtual std::optional<double> bound_on_next_step() const { return std::nullopt; }

  /// The present values of history_columns(). They are the same on any number of threads and ranks.
  virtual std::vector<double> history_row() { return {}; }

  virtual LineState line_state() { return {}; }
};

/// Sets up the initial state, on all ranks if the program runs under MPI. Throws InputError.
std::unique_ptr<Simulation> start_simulation(const RunRequest& request);

/// Evaluations of the spatial operator in one time step.
int stages_per_step(Integrator integrator);

}  // namespace wenobench
