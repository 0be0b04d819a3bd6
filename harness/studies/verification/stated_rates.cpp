#include "harness/studies/verification/stated_rates.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace wenobench {
namespace {

/// For the next term of the expansion, which may be only a fractional power of dx smaller.
constexpr double allowance = 0.1;

std::string text_of(double power) {
  return power == infinite_rate ? "infinite_rate" : fmt::format("{:g}", std::round(power * 100) / 100 + 0.0);
}

std::string text_of(StatedRate rate) {
  return (rate.is_lower_bound ? "at least " : "") + text_of(rate.power);
}

}  // namespace

Rates observe_rates(const TracedFormula& formula, const ObservedOrders& orders) {
  const bool epsilon_scales = std::ranges::any_of(
      formula.scheme.module->parameters,
      [](const Parameter& parameter) { return is_epsilon(parameter) && parameter.dx_power.numerator != 0; });
  const Orders& order = epsilon_scales ? orders.own_epsilon : orders.negligible_epsilon;
  std::optional<double> smooth, rough;
  if (formula.is_blend() && !formula.declared().repeats_blend) {
    const WeightRates weights =
        observe_weight_rates(formula, epsilon_scales ? Epsilon::own : Epsilon::negligible);
    smooth = weights.smooth;
    rough = weights.rough;
  }
  StatedRates stated = formula.declared().stated_rates;
  // Other linear weights change no exponent, but a tiny one can hide the leading term of an error.
  if (formula.scheme.tuning.weights != default_scheme(*formula.scheme.module).tuning.weights) {
    for (StatedRate* rate : {&stated.first_critical, &stated.second_critical, &stated.beside_jump,
                             &stated.smooth_weights, &stated.rough_weight}) {
      rate->is_lower_bound = true;
    }
  }
  return {{"first_critical", order.first_critical, stated.first_critical},
          {"second_critical", order.second_critical, stated.second_critical},
          {"beside_jump", order.beside_jump, stated.beside_jump},
          {"smooth_weights", smooth, stated.smooth_weights},
          {"rough_weight", rough, stated.rough_weight}};
}

std::optional<Check> check_stated_rates(const Rates& rates) {
  Check check{"stated rates"};
  std::vector<std::string> promises;
  for (const auto& [name, measured, stated] : {rates.first_critical, rates.second_critical, rates.beside_jump,
                                               rates.smooth_weights, rates.rough_weight}) {
    if (!stated.is_stated) continue;
    promises.push_back(fmt::format("{} {}", name, text_of(stated)));
    if (!measured) {
      check.mismatches.push_back({name, text_of(stated), "the formula has no such weights"});
      continue;
    }
    const bool is_faster = !stated.is_lower_bound && *measured > stated.power + allowance;
    if (*measured >= stated.power - allowance && !is_faster) continue;
    check.mismatches.push_back({name, text_of(stated), text_of(*measured)});
    if (is_faster) {
      check.advice = fmt::format(
          "A rate above the stated one may come from an exponent that is too large. If the paper proves only "
          "a bound, state it as in .{} = at_least({}).",
          name, text_of(stated.power));
    }
  }
  if (promises.empty()) return std::nullopt;
  check.statement = fmt::format("{}", fmt::join(promises, ", "));
  return check;
}

}  // namespace wenobench
