#include "harness/proofs/traced_formula.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/names.hpp"

namespace wenobench {
namespace {

std::vector<Datum> data_of(const Stencil& stencil) {
  std::vector<Datum> data;
  for (const int offset : stencil.values) data.push_back({Datum::Kind::value, offset});
  for (const int offset : stencil.slopes) data.push_back({Datum::Kind::slope, offset});
  std::sort(data.begin(), data.end());
  return data;
}

/// A weight that shares the rest, such as (1 - 0.99) / 2, carries the round-off of numbers near 1.
constexpr double weight_round_off = 2 * std::numeric_limits<double>::epsilon();

/// A tiny weight keeps twelve digits all the same.
Rational read_weight(double weight) {
  return simplest_fraction(weight, std::min(weight_round_off, 1e-12 * std::abs(weight)));
}

/// Weights with more digits than a simple fraction has miss a sum of 1 by their round-off alone.
void absorb_round_off(std::vector<Rational>& weights) {
  Rational missing = 1;
  for (const Rational& weight : weights) missing -= weight;
  if (abs(missing).rounded() <= weight_round_off * static_cast<double>(weights.size())) {
    *std::max_element(weights.begin(), weights.end()) += missing;
  }
}

std::vector<Rational> exact_weights(const Scheme& scheme, Role role) {
  const WeightList& declared = scheme.formula(role).weights.values;
  const auto& used = scheme.tuning.weights[static_cast<int>(role)];
  const auto defaults = default_scheme(*scheme.module).tuning.weights[static_cast<int>(role)];
  std::vector<Rational> weights;
  Rational sum;
  for (int k = 0; k < declared.count; ++k) {
    const auto [numerator, denominator] = declared.items[k];
    sum += weights.emplace_back(used[k] == defaults[k] ? Rational(numerator, denominator)
                                                       : read_weight(used[k]));
  }
  if (used != defaults) absorb_round_off(weights);
  // The solver has divided the declared weights by such a sum too.
  if (used == defaults && !(Rational::exactly(weight_sum_tolerance * (1 + 1e-9)) < abs(sum - 1))) {
    for (Rational& weight : weights) weight = weight / sum;
  }
  return weights;
}

}  // namespace

std::string to_string(Role role) {
  constexpr std::array names{"flux",          "slope flux", "mixed flux",          "limiter",
                             "interpolation", "quiet flux", "quiet interpolation", "polynomial"};
  return names.at(static_cast<int>(role));
}

Target target_of(Role role, bool has_moments) {
  if (role == Role::limiter) return {has_moments ? Matching::moments : Matching::point_values, 0, 1};
  if (role == Role::polynomial) return {Matching::moments, Rational(1, 2), 0};
  if (interpolates(role)) return {Matching::point_values, Rational(1, 2), 0};
  return {Matching::cell_averages, Rational(1, 2), role == Role::slope_flux ? 1 : 0};
}

Letters letters_of(Role role) {
  return role == Role::limiter || role == Role::polynomial ? Letters{'u', 'v'} : Letters{'f', 'h'};
}

std::vector<Role> roles_of(const Scheme& scheme) {
  std::vector<Role> roles(all_roles.begin(), all_roles.end());
  std::erase_if(roles, [&](Role role) { return !scheme.has(role); });
  return roles;
}

bool is_epsilon(const Parameter& parameter) { return lower_case(parameter.name).starts_with("eps"); }

bool TracedFormula::reads_epsilon() const {
  return std::ranges::any_of(positions(Operation::Kind::parameter), [&](int position) {
    return is_epsilon(scheme.module->parameters.items[trace.operations[position].index]);
  });
}

std::vector<int> TracedFormula::positions(Operation::Kind kind) const {
  std::vector<int> found;
  for (int position = 0; position < std::ssize(trace.operations); ++position) {
    if (trace.operations[position].kind == kind) found.push_back(position);
  }
  return found;
}

std::optional<Datum> TracedFormula::datum_at(int position) const {
  const Operation& operation = trace.operations[position];
  if (operation.kind == Operation::Kind::value) return Datum{Datum::Kind::value, operation.index};
  if (operation.kind == Operation::Kind::slope) return Datum{Datum::Kind::slope, operation.index};
  return std::nullopt;
}

std::optional<Rational> TracedFormula::constant_at(int position) const {
  const Operation& operation = trace.operations[position];
  switch (operation.kind) {
    case Operation::Kind::fraction:
      return Rational(operation.fraction.numerator, operation.fraction.denominator);
    case Operation::Kind::decimal:
      return simplest_fraction(operation.decimal);
    case Operation::Kind::parameter:
      return parameters.at(operation.index);
    case Operation::Kind::spacing:
      return simplest_fraction(scheme.tuning.dx);
    case Operation::Kind::place:
      return place;
    case Operation::Kind::weight:
      return operation.index < std::ssize(weights) ? weights[operation.index] : 0;
    default:
      return std::nullopt;
  }
}

TracedFormula traced_formula(const Scheme& scheme, Role role) {
  TracedFormula formula{.role = role,
                        .trace = trace(scheme.formula(role)),
                        .has_slopes = scheme.is_hermite() && role != Role::mixed_flux,
                        .weights = exact_weights(scheme, role),
                        .scheme = scheme};
  for (const Stencil& stencil : scheme.formula(role).stencils) formula.stencils.push_back(data_of(stencil));
  for (int k = 0; k < scheme.module->parameters.count; ++k) {
    formula.parameters.push_back(simplest_fraction(scheme.tuning.parameters[k]));
  }
  return formula;
}

}  // namespace wenobench
