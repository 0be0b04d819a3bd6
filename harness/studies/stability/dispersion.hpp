#pragma once
// The modified wave number Phi(k): under u_t + u_x = 0 the scheme turns the mode exp(i k j) into
// exp(i (k j - Phi t / dx)). An exact scheme has Phi = k; Re Phi shows dispersion and Im Phi dissipation.

#include <optional>
#include <vector>

#include "harness/solver/linear/linear_scheme.hpp"

namespace wenobench {

struct DispersionPoint {
  double wave_number = 0;
  std::optional<Complex> linear;  ///< of the linear limit, if there is one
  Complex nonlinear;              ///< measured on the scheme's own kernels, for a sine of amplitude 1
};

/// Both in the limit of a small time step, where a limiter acts so often that it alone sets the slopes.
/// The measurement starts from those slopes and applies the nonlinear limiter once, and then the flux: the
/// approximate dispersion relation of Pirozzoli, J. Comput. Phys. 219:489, 2006.
/// Without a linear limit it starts from the sine's exact slopes.
/// Wave numbers at which either has no finite value are left out.
std::vector<DispersionPoint> dispersion_relation(const Scheme& scheme,
                                                 const std::optional<LinearScheme>& linear);

}  // namespace wenobench
