#include "harness/studies/verification/verification.hpp"

#include <algorithm>

#include "harness/proofs/coefficients.hpp"
#include "harness/studies/verification/properties.hpp"

namespace wenobench {
namespace {

FormulaVerification verify_formula(const TracedFormula& formula, bool kernels_are_safe,
                                   bool must_capture_shocks) {
  FormulaVerification result{.role = formula.role, .checks = prove_coefficients(formula)};
  std::vector<Check>& checks = result.checks;
  checks.insert(checks.begin(), check_inputs(formula));
  if (!kernels_are_safe) return result;
  const bool has_linear_limit = formula.is_blend() && !formula.declared().own_parts.formula &&
                                std::ranges::all_of(checks, &Check::passed);
  checks.push_back(run_check("order", "a value on smooth data and at jumps", [&](Check& check) {
    result.orders = observe_orders(formula);
    check_order(*result.orders, formula.role, formula.scheme.order(), check);
    result.rates = observe_rates(formula, *result.orders);
    if (has_linear_limit) result.smallest_visible_jump = smallest_visible_jump(formula);
  }));
  if (const auto stated = result.rates ? check_stated_rates(*result.rates) : std::nullopt)
    checks.push_back(*stated);
  checks.push_back(run_check("double kernel", "a value on all data",
                             [&](Check& check) { result.round_off = measure_round_off(formula, check); }));
  if (const auto symmetry = check_symmetry(formula)) checks.push_back(*symmetry);
  if (formula.is_blend()) checks.push_back(check_poles(formula));
  if (must_capture_shocks) checks.push_back(check_jumps(formula));
  // A blend that drops a rough stencil at a high jump, but not as dx tends to 0, has a guard of a fixed size.
  if (must_capture_shocks && checks.back().passed() && result.rates &&
      result.rates->rough_weight.measured.value_or(1) < 0.1 && !formula.reads_epsilon()) {
    checks.back().advice =
        "The guard of the weights is no parameter whose name starts with eps, so it could not be made "
        "negligible, and hides the orders at critical points and the rates. Declare it with "
        "epsilon_parameter(VALUE).";
  }
  if (must_capture_shocks && formula.role == Role::flux) {
    for (const char* tube : {"sod", "lax"}) checks.push_back(check_shock_tube(formula.scheme, tube));
  }
  return result;
}

int count_checks(const Verification& verification, auto is_counted) {
  std::ptrdiff_t count = 0;
  for (const FormulaVerification& formula : verification.formulas)
    count += std::ranges::count_if(formula.checks, is_counted);
  return static_cast<int>(count);
}

Orders lowest(const Orders& so_far, const Orders& orders, Role role) {
  const int gain = order_gain(role);
  return {std::min(so_far.smooth, orders.smooth + gain),
          std::min(so_far.first_critical, orders.first_critical + gain),
          std::min(so_far.second_critical, orders.second_critical + gain),
          std::min(so_far.beside_jump, orders.beside_jump + gain)};
}

}  // namespace

std::optional<ObservedOrders> Verification::scheme_orders() const {
  std::optional<ObservedOrders> all = formulas.front().orders;  // the flux
  for (const FormulaVerification& formula : formulas) {
    if (!formula.orders) return std::nullopt;
    all->own_epsilon = lowest(all->own_epsilon, formula.orders->own_epsilon, formula.role);
    all->negligible_epsilon =
        lowest(all->negligible_epsilon, formula.orders->negligible_epsilon, formula.role);
  }
  return all;
}

int Verification::check_count() const {
  return count_checks(*this, [](const Check&) { return true; });
}

int Verification::passed_count() const { return count_checks(*this, &Check::passed); }

int Verification::own_count() const {
  return count_checks(*this, [](const Check& check) { return check.is_own && check.passed(); });
}

Verification verify_scheme(const Scheme& scheme) {
  Verification verification{scheme.label, scheme.order()};
  std::vector<TracedFormula> formulas;
  for (const Role role : roles_of(scheme)) {
    const Check declarations = run_check("declarations", "finite weights and parameters",
                                         [&](Check&) { formulas.push_back(traced_formula(scheme, role)); });
    if (!declarations.passed()) {
      verification.formulas.push_back({role, {declarations}});
      return verification;
    }
  }
  // One kernel may hold two formulas, so none runs unless all may.
  const bool kernels_are_safe = std::all_of(formulas.begin(), formulas.end(), is_safe_to_run);
  const bool is_nonlinear = !std::ranges::all_of(formulas, is_linear);
  for (const TracedFormula& formula : formulas) {
    const bool must_capture_shocks = formula.role == Role::flux ? is_nonlinear : !is_linear(formula);
    verification.formulas.push_back(verify_formula(formula, kernels_are_safe, must_capture_shocks));
  }
  return verification;
}

}  // namespace wenobench
