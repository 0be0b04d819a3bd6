#include "schemes/configured_scheme.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace wenobench {
namespace {

SpacingFormula default_formula(const Parameter& parameter, int number) {
  const auto [top, bottom] = parameter.dx_power;
  const std::string factor = parameter.value == 1 ? "" : fmt::format("{}*", parameter.value);
  return {
      number,
      bottom == 1 ? fmt::format("{}dx^{}", factor, top) : fmt::format("{}dx^({}/{})", factor, top, bottom),
      [parameter](double dx) { return parameter.value * std::pow(dx, parameter.dx_power.rounded()); }};
}

}  // namespace

Tuning Scheme::tuning_at(double dx) const {
  Tuning at = tuning;
  at.dx = dx;
  const auto apply_formulas = [&](double spacing, auto is_chosen) {
    for (const SpacingFormula& formula : spacing_formulas) {
      if (is_chosen(formula.parameter)) at.parameters[formula.parameter] = formula.value(spacing);
    }
  };
  int own_dx = -1;
  for (int k = 0; k < module->parameters.count; ++k) {
    if (std::string_view(module->parameters.items[k].name) == "dx") own_dx = k;
  }
  apply_formulas(dx, [&](int k) { return k == own_dx; });
  apply_formulas(own_dx < 0 ? dx : at.parameters[own_dx], [&](int k) { return k != own_dx; });
  return at;
}

std::vector<Role> Scheme::roles_in(Form form) const {
  if (has_moments() != (form == Form::moments)) return {};
  std::vector roles = form == Form::interpolated ? std::vector{Role::interpolation}
                      : form == Form::moments
                          ? std::vector{Role::polynomial, Role::limiter}
                          : std::vector{Role::flux, Role::slope_flux, Role::mixed_flux, Role::limiter};
  std::erase_if(roles, [this](Role role) { return !has(role); });
  return roles;
}

std::optional<Role> Scheme::quiet_role_in(Form form) const {
  const Role role = form == Form::interpolated ? Role::quiet_interpolation : Role::quiet_flux;
  return has(role) ? std::optional(role) : std::nullopt;
}

void normalise_weights(std::array<double, max_candidates>& weights) {
  constexpr double round_off = 1e-14;
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0), excess = std::abs(sum - 1);
  if (excess <= round_off || excess > weight_sum_tolerance + round_off) return;
  for (double& weight : weights) weight /= sum;
}

Scheme default_scheme(const SchemeModule& module) {
  Scheme scheme{
      .module = &module, .label = module.description.name, .specification = module.description.name};
  for (int k = 0; k < module.parameters.count; ++k) {
    const Parameter& parameter = module.parameters.items[k];
    scheme.tuning.parameters[k] = parameter.value;
    if (parameter.dx_power.numerator != 0) scheme.spacing_formulas.push_back(default_formula(parameter, k));
  }
  for (int role = 0; role < role_count; ++role) {
    const auto& weights = module.formulas[role].weights.values;
    for (int k = 0; k < weights.count; ++k) scheme.tuning.weights[role][k] = weights.items[k].rounded();
    normalise_weights(scheme.tuning.weights[role]);
  }
  scheme.tuning = scheme.tuning_at(nominal_spacing);
  return scheme;
}

std::vector<NamedValue> parameter_values(const Scheme& scheme) {
  std::vector<NamedValue> values;
  for (int role = 0; role < role_count; ++role) {
    if (scheme.module->formulas[role].repeats_blend) continue;
    const LinearWeights& weights = scheme.module->formulas[role].weights;
    for (int k = 0; k < weights.values.count; ++k) {
      values.push_back({weights.name + std::to_string(k), scheme.tuning.weights[role][k]});
    }
  }
  for (int k = 0; k < scheme.module->parameters.count; ++k) {
    values.push_back({scheme.module->parameters.items[k].name, scheme.tuning.parameters[k]});
  }
  return values;
}

std::optional<std::string> spacing_formula_of(const Scheme& scheme, const std::string& name) {
  for (const SpacingFormula& formula : scheme.spacing_formulas) {
    if (scheme.module->parameters.items[formula.parameter].name == name) return formula.text;
  }
  return std::nullopt;
}

}  // namespace wenobench
