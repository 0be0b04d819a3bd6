#pragma once
// What Integrator::automatic chooses, in harness/auto_step/. docs/time-steps.md explains the rule.

#include <optional>
#include <string>

#include "harness/solver/simulation.hpp"

namespace wenobench {

struct StepChoice {
  enum class Basis {
    bounded,     ///< the time error is under 1 % of the spatial error, or is round-off
    shocks,      ///< the solution is not smooth, so the method is SSP-RK3
    unbounded,   ///< no step kept that bound at an affordable cost, so it is the default
    unmeasured,  ///< a source sets the steps, and a pilot on the run's own grid would cost too much
  };

  Integrator integrator = Integrator::ssp_rk3;
  double cfl = 0;
  double dt_power = 1;
  Basis basis = Basis::bounded;
  double cpu_seconds = 0;  ///< of the pilot runs

  /// The flags that give the same run: "--integrator rk8 --cfl 1 --dt-power 1".
  std::string flags() const;

  /// The basis, in whole sentences.
  std::string reason() const;

  SolverSettings applied_to(SolverSettings settings) const;
};

/// If the request's integrator is automatic, puts a real one and its step in its place, and returns them. It
/// makes pilot runs for that, which give the same choice on any number of threads and ranks. A CFL number in
/// the request is an upper limit, and a dt_power is kept. The request must have passed check_request().
std::optional<StepChoice> choose_step(RunRequest& request);

/// The method that the choice takes on a smooth case, if it can run.
Integrator usual_integrator(const Scheme& scheme);

/// A guess, without pilot runs, at how many times less work the request would be with Integrator::automatic.
double expected_gain_of_choosing(const RunRequest& request);

}  // namespace wenobench
