#pragma once
// A scheme's linear limit, taken from its running code, as it acts on one Fourier mode. Its Riemann solver is
// taken to upwind.

#include <array>
#include <complex>
#include <optional>
#include <vector>

#include "schemes/configured_scheme.hpp"

namespace wenobench {

class Polynomial;

using Complex = std::complex<double>;

/// A formula's value at point 0 is `value` u + `slope` v for the data u exp(i k j) and v exp(i k j).
struct Symbol {
  Complex value;
  Complex slope;
};

/// For advection every Riemann solver takes the upwind state. So the volume form has the flux of the split
/// one, and the interpolated form adds this correction to its interpolation.
double correction_of(const Scheme& scheme, int offset);

/// What the scheme does along one axis to the wave number k, in units where dx is 1.
struct AxisSymbols {
  Symbol flux_difference;
  Symbol slope_flux_difference;  ///< or all that leaves a first moment
  Complex mixed_flux_difference;
  Symbol limiter{0, 1};
  double conversions = 1;  ///< what the two conversions along this axis make of the other axis's flux
};

class LinearScheme {
 public:
  /// Throws InputError if a formula has no linear limit, or reads what the solver does not have.
  explicit LinearScheme(const Scheme& scheme);

  /// The same, but nothing if a formula has no linear limit, as MP5, ENO and minmod have none.
  static std::optional<LinearScheme> of(const Scheme& scheme);

  bool is_hermite() const { return is_hermite_; }
  bool has_moments() const { return has_moments_; }
  Limiting limiting() const { return limiting_; }

  AxisSymbols symbols(double wave_number) const;

 private:
  struct Term {
    bool is_slope = false;
    int offset = 0;
    double coefficient = 0;
  };

  void add_terms(Role role, const Polynomial& form);
  Symbol symbol(Role role, double wave_number) const;

  bool is_hermite_, has_moments_;
  Limiting limiting_;
  bool converts_faces_;
  /// By Role. Those of the values at a face count as the flux, and a Polynomial's are the mean of its two
  /// inner points.
  std::array<std::vector<Term>, role_count> terms_;
};

}  // namespace wenobench
