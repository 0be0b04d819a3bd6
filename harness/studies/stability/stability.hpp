#pragma once
// All that `stability` finds out about a scheme, for advection.

#include <optional>
#include <string>
#include <vector>

#include "harness/runs/run.hpp"
#include "harness/solver/settings.hpp"
#include "harness/studies/stability/dispersion.hpp"

namespace wenobench {

/// For the velocity 1, or (1, 1) with dx = dy.
struct StabilityLimits {
  double growth_1d = 0;  ///< the largest real part of an eigenvalue of the spatial operator alone, times dx
  double growth_2d = 0;
  double max_cfl_1d = 0;  ///< the largest stable dt / dx of the whole step, to 0.01; 0 if there is none
  double max_cfl_2d = 0;  ///< the same for 2 dt / dx

  /// The largest unstable CFL number below the limit, for a scheme whose stable ones are no whole interval.
  std::optional<double> gap_1d;
  std::optional<double> gap_2d;

  bool has_2d = true;  ///< false for a scheme that runs in 1D alone; it has no directions either
};

/// For the velocity (cos angle, sin angle), the largest stable dt (cos angle + sin angle) / dx.
struct DirectionLimit {
  double degrees = 0;
  double max_cfl = 0;
};

struct Stability {
  std::string scheme_label;
  std::optional<StabilityLimits> limits;   ///< nothing, and no directions, without a linear limit
  std::vector<DirectionLimit> directions;  ///< from 0 to 45 degrees; the others follow by symmetry
  std::vector<DispersionPoint> dispersion;
  Integrator integrator = Integrator::ssp_rk3;
  bool is_hybrid = false;
};

/// Throws InputError if the scheme has no linear limit.
StabilityLimits stability_limits(const Scheme& scheme, Integrator integrator = Integrator::ssp_rk3);

/// Their `growth_2d` alone, which is quicker.
double growth_in_2d(const Scheme& scheme);

/// A scheme without a linear limit gets its measured dispersion alone. Throws InputError if a formula reads
/// what the solver does not have.
Stability study_stability(const Scheme& scheme, Integrator integrator = Integrator::ssp_rk3);

/// Advection at the velocity (1, 1) on a small periodic grid, from a faint seed of its fastest mode. Rates
/// are per dx / velocity.
struct GrowthRun {
  std::string scheme_label;
  int points = 0;  ///< along each axis
  double cfl = 0;
  double predicted_rate = 0;            ///< by von Neumann analysis of this very grid and time step
  std::optional<double> measured_rate;  ///< nothing if the run broke down
};

/// Nothing, and no run, if no mode of that grid grows.
std::optional<GrowthRun> confirm_growth(const Scheme& scheme, const Runner& runner = solve_each);

}  // namespace wenobench
