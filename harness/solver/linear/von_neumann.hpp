#pragma once
// Von Neumann analysis of linear advection, in units where dx = dy = 1. Along each axis alpha is
// the velocity, so the flux is the plus half alone.

#include <array>
#include <optional>
#include <vector>

#include "harness/solver/integrator.hpp"
#include "harness/solver/linear/linear_scheme.hpp"

namespace wenobench {

/// The velocity along each axis; none is negative. One entry makes the problem one-dimensional.
using Velocity = std::vector<double>;

struct GrowingMode {
  std::array<double, 2> wave_numbers{};  ///< radians per cell
  double rate = 0;                       ///< the amplitude goes as exp(rate t / dx); 0 if no mode grows
};

/// The scheme on all modes of a periodic grid with `points` points along each axis.
class VonNeumann {
 public:
  VonNeumann(const LinearScheme& scheme, Velocity velocity, int points,
             Integrator integrator = Integrator::ssp_rk3);

  /// The eigenvalue with the largest real part, of the spatial operator without any limiter.
  GrowingMode operator_growth() const;

  /// The same for the whole step, with the limiter in its place. The CFL number is dt times the sum of the
  /// velocities.
  GrowingMode step_growth(double cfl) const;

  /// The largest multiple of 0.01, up to largest_cfl_tried, at which the step is stable; 0 if there is none.
  double max_cfl() const;

  /// The largest multiple of 0.01 below `cfl` at which the step is unstable, if there is one.
  std::optional<double> unstable_cfl_below(double cfl) const;

  static constexpr int largest_cfl_tried = 10;

 private:
  using Mode = std::array<int, 2>;

  template <class Rate>
  GrowingMode fastest(Rate rate_of) const;
  double spectral_radius(Mode mode, double cfl) const;
  bool grows(Mode mode, double cfl) const;
  double time_step(double cfl) const;

  struct Matrices;
  Matrices matrices(Mode mode) const;

  const RungeKutta& method_;
  bool is_hermite_;
  Limiting limiting_;
  Velocity velocity_;
  std::vector<AxisSymbols> symbols_;  ///< element n is for the wave number 2 pi n / points
  std::vector<Mode> modes_;           ///< one of each pair of complex conjugates
};

}  // namespace wenobench
