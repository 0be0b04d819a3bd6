#pragma once
// One formula of a scheme as the proofs see it: what it declares, and the record of what its code does.

#include <optional>
#include <string>
#include <vector>

#include "reference/derivation/candidate.hpp"
#include "schemes/configured_scheme.hpp"
#include "schemes/trace.hpp"

namespace wenobench {

/// Those for the values come before those for the slopes.
inline constexpr std::array all_roles{
    Role::flux,    Role::polynomial,    Role::slope_flux, Role::mixed_flux,
    Role::limiter, Role::interpolation, Role::quiet_flux, Role::quiet_interpolation};

/// Such as "slope flux".
std::string to_string(Role role);

/// A limiter's target depends on whether its scheme has moments.
Target target_of(Role role, bool has_moments = false);
Letters letters_of(Role role);

inline bool interpolates(Role role) {
  return role == Role::interpolation || role == Role::quiet_interpolation;
}
inline bool is_quiet(Role role) { return role == Role::quiet_flux || role == Role::quiet_interpolation; }

/// Whether the formula gives the values at a face, and so is the heart of its form.
inline bool gives_face_values(Role role) {
  return role == Role::flux || role == Role::polynomial || interpolates(role) || is_quiet(role);
}

/// The roles for which the scheme has a formula.
std::vector<Role> roles_of(const Scheme& scheme);

/// Whether its name starts with "eps", in any letter case. The proofs take such a parameter for a guard
/// against a division by zero.
bool is_epsilon(const Parameter& parameter);

struct TracedFormula {
  Role role = Role::flux;
  Trace trace;
  std::vector<std::vector<Datum>> stencils;
  bool has_slopes = false;  ///< whether the solver has slopes to give it
  std::vector<Rational> weights;
  std::vector<Rational> parameters;  ///< at the nominal spacing
  Scheme scheme;
  Rational place{1, 2};  ///< at which a Polynomial is taken

  Target target() const { return target_of(role, scheme.has_moments()); }
  const FormulaModule& declared() const { return scheme.formula(role); }
  bool reads_epsilon() const;

  /// The positions of all operations of one kind.
  std::vector<int> positions(Operation::Kind kind) const;

  bool is_blend() const { return !positions(Operation::Kind::indicator).empty(); }

  /// The input that an operation reads, if it reads one.
  std::optional<Datum> datum_at(int position) const;

  /// The exact value of a constant, a weight, a parameter, the place or dx; nothing for other operations.
  /// Throws Undefined.
  std::optional<Rational> constant_at(int position) const;
};

/// Doubles are read as the simplest fractions that round to them. Throws Undefined if a weight or a
/// parameter is no number.
TracedFormula traced_formula(const Scheme& scheme, Role role);

}  // namespace wenobench
