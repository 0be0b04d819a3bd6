#include "harness/solver/linear/linear_scheme.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/proofs/coefficients.hpp"
#include "harness/proofs/replay.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/stage/face_formulas.hpp"
#include "support/input_error.hpp"

namespace wenobench {

namespace {

/// Nothing if the formula has no linear limit.
std::optional<Polynomial> linear_form_of(const Scheme& scheme, Role role) {
  try {
    const TracedFormula formula = traced_formula(scheme, role);
    if (!is_safe_to_run(formula)) {
      throw InputError(fmt::format(
          "the {} of {} reads an input that the solver does not have; `wenobench verify` names it",
          to_string(role), scheme.label));
    }
    return linear_form(formula);
  } catch (const Undefined&) {
    return std::nullopt;
  }
}

/// Small waves are quiet, so a hybrid's own quiet formula is the one that they meet.
std::vector<Role> analysed_roles(const Scheme& scheme) {
  std::vector<Role> roles = scheme.roles_in(form_of(scheme));
  if (const auto quiet = scheme.quiet_role_in(form_of(scheme)); quiet && hybrid_of(scheme) > 0)
    roles.front() = *quiet;
  return roles;
}

}  // namespace

double correction_of(const Scheme& scheme, int offset) {
  const int pair = offset > 0 ? offset - 1 : -offset;
  return form_of(scheme) == Form::interpolated ? flux_correction(scheme.order()).weights.at(pair) : 0;
}

LinearScheme::LinearScheme(const Scheme& scheme)
    : is_hermite_(scheme.is_hermite()),
      has_moments_(scheme.has_moments()),
      limiting_(scheme.module->description.limiting),
      converts_faces_(form_of(scheme) == Form::volume && settings_of(scheme).faces != Faces::midpoint) {
  check_form(scheme);
  for (int offset = -max_radius; offset <= max_radius + 1; ++offset) {
    if (const double weight = correction_of(scheme, offset); weight != 0)
      terms_[static_cast<int>(Role::flux)].push_back({false, offset, weight});
  }
  for (const Role role : analysed_roles(scheme)) {
    const std::optional<Polynomial> form = linear_form_of(scheme, role);
    if (!form) {
      throw InputError(
          fmt::format("the {} of {} has no linear limit to analyse", to_string(role), scheme.label));
    }
    add_terms(gives_face_values(role) ? Role::flux : role, *form);
  }
  if (!has_moments_) return;
  // At the inner points xi^2 is 1/20, and the odd powers cancel.
  const std::vector<Polynomial> coefficients =
      coefficients_of_linear_limit(traced_formula(scheme, Role::polynomial));
  for (int m = 0; m < std::ssize(coefficients); m += 2)
    add_terms(Role::polynomial, power(Rational(1, 20), m / 2) * coefficients[m]);
}

void LinearScheme::add_terms(Role role, const Polynomial& form) {
  for (const auto& [monomial, amount] : form.terms()) {
    terms_[static_cast<int>(role)].push_back(
        {monomial.at(0).kind == Datum::Kind::slope, monomial[0].offset, amount.rounded()});
  }
}

std::optional<LinearScheme> LinearScheme::of(const Scheme& scheme) {
  // Every formula is visited, so that none of them can hide an input that is out of reach.
  bool has_limit = true;
  for (const Role role : analysed_roles(scheme)) has_limit &= linear_form_of(scheme, role).has_value();
  return has_limit ? std::optional(LinearScheme(scheme)) : std::nullopt;
}

Symbol LinearScheme::symbol(Role role, double wave_number) const {
  Symbol sum;
  for (const Term& term : terms_[static_cast<int>(role)]) {
    (term.is_slope ? sum.slope : sum.value) += term.coefficient * std::polar(1.0, wave_number * term.offset);
  }
  return sum;
}

AxisSymbols LinearScheme::symbols(double wave_number) const {
  const Complex difference = 1.0 - std::polar(1.0, -wave_number);
  const auto differenced = [&](Role role) {
    const Symbol flux = symbol(role, wave_number);
    return Symbol{difference * flux.value, difference * flux.slope};
  };
  AxisSymbols axis{differenced(Role::flux), differenced(Role::slope_flux),
                   differenced(Role::mixed_flux).value};
  if (has_moments_) {
    // The mean of the two fluxes, less that over the cell. Its left end is the mirror image of its right one.
    const Symbol right = symbol(Role::flux, wave_number), image = symbol(Role::flux, -wave_number),
                 inner = symbol(Role::polynomial, wave_number);
    const Complex mean = 1.0 - difference / 2.0;
    axis.slope_flux_difference = {
        mean * right.value - (right.value + image.value + 10.0 * inner.value) / 12.0,
        mean * right.slope - (right.slope - image.slope + 10.0 * inner.slope) / 12.0};
  }
  if (limiting_ != Limiting::none) axis.limiter = symbol(Role::limiter, wave_number);
  const auto wave = [&](int k) { return std::cos(k * wave_number); };
  if (converts_faces_) axis.conversions = (1 + to_midpoint.change(wave)) * (1 + to_average.change(wave));
  return axis;
}

}  // namespace wenobench
