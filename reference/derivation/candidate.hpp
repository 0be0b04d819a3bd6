#pragma once
// What follows from a candidate's defining conditions alone. x counts cells from x_i, so dx is 1.

#include <optional>
#include <vector>

#include "reference/derivation/polynomial.hpp"

namespace wenobench {

/// With `moments`, the data are cell averages, and first moments in the place of slopes.
enum class Matching { cell_averages, point_values, moments };

/// What a formula takes from its polynomial: a derivative (0 for the value) at a point. With moments, the
/// first moment of cell i takes the place of the first derivative.
struct Target {
  Matching matching = Matching::cell_averages;
  Rational point;
  int derivative = 0;
};

/// All the data of some stencils, in order.
std::vector<Datum> union_of(const std::vector<std::vector<Datum>>& stencils);

/// The largest rational that divides every coefficient into a whole number, with the first one's sign.
Rational common_factor(const Polynomial& form);

/// factor * base^2.
struct Square {
  Rational factor;
  Polynomial base;
};

Polynomial expand(const std::vector<Square>& squares);

/// Completes the squares of a quadratic form, one variable after the other; each base starts with its
/// variable, times 1. Nothing if the form is negative on some data.
std::optional<std::vector<Square>> as_sum_of_squares(Polynomial form);

/// "1/4 (f[-1] - f[1])^2 + 13/12 (f[-1] - 2 f[0] + f[1])^2".
std::string to_string(const std::vector<Square>& squares, Letters letters = {});

/// The polynomial of the lowest degree that matches some values and slopes.
class Candidate {
 public:
  /// Throws Undefined if the data fix no polynomial of degree data.size() - 1.
  Candidate(Matching matching, const std::vector<Datum>& data);

  /// Element m is the coefficient of x^m, as a linear form in the data.
  const std::vector<Polynomial>& coefficients() const { return coefficients_; }

  Polynomial at(const Target& target) const;
  Polynomial derivative_at(const Rational& point, int derivative) const {
    return at({Matching::point_values, point, derivative});
  }

  /// The sum over l >= 1 of the integral of (d^l p / dx^l)^2 over cell i, with its squares completed
  /// and whole coefficients in their bases. Jiang and Shu, J. Comput. Phys. 126:202, 1996.
  std::vector<Square> indicator() const;

  /// The same as one square for each Legendre coefficient of each derivative. There are more of these, but
  /// their fractions stay short at any degree.
  std::vector<Square> indicator_by_derivative() const;

 private:
  std::vector<Polynomial> coefficients_;
};

/// The weights that combine the linear forms `parts` into `whole`, if exactly one set does.
std::optional<std::vector<Rational>> optimal_weights(const std::vector<Polynomial>& parts,
                                                     const Polynomial& whole);

/// formula - exact = coefficient dx^power p^(power)(x_i) + ..., where p is the function that the data match.
struct TruncationError {
  Rational coefficient;
  int power = 0;
};

/// Nothing if the linear form is exact for every function.
std::optional<TruncationError> truncation_error(const Polynomial& form, const Target& target);

}  // namespace wenobench
