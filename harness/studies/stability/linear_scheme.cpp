#include "harness/studies/stability/linear_scheme.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/proofs/coefficients.hpp"
#include "harness/proofs/replay.hpp"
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
    // A blend that picks one candidate, as ENO does, is linear on equal indicators only by how it breaks
    // ties.
    if (formula.is_blend() && formula.declared().own_parts.formula) return std::nullopt;
    Polynomial limit = linear_limit(formula);
    if (std::ranges::all_of(limit.terms(), [](const auto& term) { return term.first.size() == 1; }))
      return limit;
    return std::nullopt;
  } catch (const Undefined&) {
    return std::nullopt;
  }
}

}  // namespace

LinearScheme::LinearScheme(const Scheme& scheme)
    : is_hermite_(scheme.is_hermite()), limiting_(scheme.module->description.limiting) {
  for (const Role role : roles_of(scheme)) {
    const std::optional<Polynomial> form = linear_form_of(scheme, role);
    if (!form) {
      throw InputError(
          fmt::format("the {} of {} has no linear limit to analyse", to_string(role), scheme.label));
    }
    for (const auto& [monomial, amount] : form->terms()) {
      terms_[static_cast<int>(role)].push_back(
          {monomial[0].kind == Datum::Kind::slope, monomial[0].offset, amount.rounded()});
    }
  }
}

std::optional<LinearScheme> LinearScheme::of(const Scheme& scheme) {
  // Every formula is visited, so that none of them can hide an input that is out of reach.
  bool has_limit = true;
  for (const Role role : roles_of(scheme)) has_limit &= linear_form_of(scheme, role).has_value();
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
  if (limiting_ != Limiting::none) axis.limiter = symbol(Role::limiter, wave_number);
  return axis;
}

}  // namespace wenobench
