#pragma once
// All of a formula that follows from its stencils, arranged to be written into a scheme or a paper.

#include <string_view>
#include <vector>

#include "reference/derivation/candidate.hpp"
#include "schemes/interface/module.hpp"

namespace wenobench {

/// "-2..0", "-1,0,1", or values and slopes with a colon between them, as in "-1..1:-1,1". Throws InputError.
std::vector<Datum> parse_stencil(std::string_view text);

struct DerivedFormula {
  enum class Weights {
    optimal,  ///< they give the formula of the whole stencil
    free,     ///< one candidate has the whole stencil
    none,     ///< no single set gives that formula
  };

  Role role = Role::flux;
  std::vector<std::vector<Datum>> stencils;
  std::vector<Polynomial> candidates;
  Weights weight_kind = Weights::none;
  std::vector<Rational> weights;  ///< all equal unless they are optimal

  /// Linear forms that vanish on constants, with whole coefficients.
  std::vector<Polynomial> differences;

  /// Of a Polynomial, whose `candidates` are the values at the face: each candidate's coefficients of 1, xi,
  /// ..., in terms of the differences as the indicators are. The first lacks the cell's own average.
  std::vector<std::vector<Polynomial>> coefficients;
  std::vector<Polynomial> first_moments;

  /// Jiang and Shu's integrals. In their bases, the datum with offset n stands for differences[n].
  std::vector<std::vector<Square>> indicators;
};

/// Whether a scheme file can hold the number as a Fraction.
bool fits_in_code(const Rational& number);

/// Throws InputError if a stencil defines no polynomial, or the stencils do not suit the role.
DerivedFormula derive_formula(Role role, const std::vector<std::vector<Datum>>& stencils);

}  // namespace wenobench
