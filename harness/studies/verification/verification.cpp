#include "harness/studies/verification/verification.hpp"

#include <algorithm>
#include <span>

#include "harness/proofs/coefficients.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/studies/verification/properties.hpp"

namespace wenobench {
namespace {

/// The scheme in a form that runs this formula, with no other setting and none for its other formula.
Scheme scheme_running(const TracedFormula& formula) {
  Scheme scheme = formula.scheme;
  scheme.settings = {{"form", interpolates(formula.role)        ? "interpolated"
                              : scheme.has_moments()            ? "moments"
                              : form_of(scheme) == Form::volume ? "volume"
                                                                : "split"}};
  if (hybrid_of(scheme)) scheme.settings["hybrid"] = "0";  // Its detector has runs of its own.
  const int other = static_cast<int>(interpolates(formula.role) ? Role::flux : Role::interpolation);
  scheme.tuning.weights[other] = default_scheme(*scheme.module).tuning.weights[other];
  return scheme;
}

/// Smooth data never meet the other formula of a hybrid that has a quiet one, so that need only be
/// consistent.
int needed_order(const TracedFormula& formula) {
  const Scheme& scheme = formula.scheme;
  const bool is_for_rough_faces =
      scheme.module->description.hybrid > 0 && gives_face_values(formula.role) && !is_quiet(formula.role) &&
      scheme.quiet_role_in(interpolates(formula.role) ? Form::interpolated : Form::split);
  return is_for_rough_faces ? 1 : scheme.order_in(formula.role == Role::mixed_flux ? 2 : 1);
}

/// Adds what runs beside the formulas.
Verification with_other_parts(Verification verification, const Scheme& scheme) {
  const auto add = [&](std::vector<FormulaVerification> parts) {
    std::ranges::move(parts, std::back_inserter(verification.formulas));
  };
  if (scheme.has_detector() || hybrid_of(scheme) > 0) add(verify_detector(scheme));
  if (const SolverSettings settings = settings_of(scheme); settings.riemann_file != nullptr)
    add(verify_riemann_solver(settings));
  const auto marks_smooth_data = [](const FormulaVerification& part) {
    const auto found = std::ranges::find(part.checks, smooth_wave_subject, &Check::subject);
    return found != part.checks.end() && found->finding == false;
  };
  verification.counts_rough_formula =
      !verification.counts_quiet_formula || std::ranges::any_of(verification.formulas, marks_smooth_data);
  return verification;
}

FormulaVerification verify_formula(const TracedFormula& formula, bool kernels_are_safe,
                                   bool must_capture_shocks) {
  FormulaVerification result{.role = formula.role, .checks = prove_coefficients(formula)};
  const auto& [first, second, jump, smooth, rough] = formula.declared().stated_rates;
  result.is_unheld_blend =
      formula.is_blend() && !formula.declared().repeats_blend &&
      std::ranges::none_of(std::array{first, second, jump, smooth, rough}, &StatedRate::is_stated);
  std::vector<Check>& checks = result.checks;
  checks.insert(checks.begin(), check_inputs(formula));
  if (!kernels_are_safe) return result;
  const bool has_no_slip = std::ranges::all_of(checks, &Check::passed);
  const bool has_linear_limit = formula.is_blend() && !formula.declared().own_parts.formula && has_no_slip;
  const bool may_be_meant = std::ranges::all_of(checks, &Check::may_be_meant);
  const std::size_t first_sampled = checks.size();
  checks.push_back(run_check("order", "a value on smooth data and at jumps", [&](Check& check) {
    result.orders = observe_orders(formula);
    check_order(*result.orders, formula.role, needed_order(formula), check);
    if (!may_be_meant) check.advice.clear();  // A lower declared order would only hide the slip.
    result.rates = observe_rates(formula, *result.orders);
    if (has_linear_limit) result.smallest_visible_jump = smallest_visible_jump(formula);
  }));
  if (const auto stated = result.rates ? check_stated_rates(*result.rates) : std::nullopt)
    checks.push_back(*stated);
  checks.push_back(run_check("double kernel", "a value on all data",
                             [&](Check& check) { result.round_off = measure_round_off(formula, check); }));
  if (const auto symmetry = check_symmetry(formula)) checks.push_back(*symmetry);
  if (const auto bias = check_upwind_bias(formula)) checks.push_back(*bias);
  if (formula.is_blend() && !formula.declared().repeats_blend) checks.push_back(check_poles(formula));
  if (must_capture_shocks) checks.push_back(check_jumps(formula));
  // A blend that drops a rough stencil at a high jump, but not as dx tends to 0, has a guard of a fixed size.
  if (must_capture_shocks && checks.back().passed() && result.rates &&
      result.rates->rough_weight.measured.value_or(1) < 0.1 && !formula.reads_epsilon()) {
    checks.back().advice =
        "The guard of the weights is no parameter whose name starts with eps, so it could not be made "
        "negligible, and hides the orders at critical points and the rates. Declare it with "
        "epsilon_parameter(VALUE).";
  }
  if (formula.role == Role::polynomial) checks.push_back(check_stable_step(scheme_running(formula)));
  if (must_capture_shocks && gives_face_values(formula.role)) {
    for (const char* tube : {"sod", "lax"}) checks.push_back(check_shock_tube(scheme_running(formula), tube));
  }
  for (Check& check : std::span(checks).subspan(first_sampled)) check.is_sampled = true;
  return result;
}

int count_checks(const Verification& verification, auto is_counted) {
  std::ptrdiff_t count = 0;
  for (const FormulaVerification& formula : verification.formulas)
    count += std::ranges::count_if(formula.checks, is_counted);
  return static_cast<int>(count);
}

}  // namespace

std::optional<ObservedOrders> Verification::scheme_orders() const {
  std::optional<ObservedOrders> all;
  for (const FormulaVerification& formula : formulas) {
    if (!formula.other_part.empty() || interpolates(formula.role) != (form == Form::interpolated)) continue;
    if (formula.role == Role::mixed_flux && declared_order_in_2d < declared_order) continue;
    if (gives_face_values(formula.role) &&
        !(is_quiet(formula.role) ? counts_quiet_formula : counts_rough_formula))
      continue;
    if (!formula.orders) return std::nullopt;
    if (!all) all = formula.orders;
    all->own_epsilon = lowest(all->own_epsilon, formula.orders->own_epsilon, order_gain(formula.role));
    all->negligible_epsilon =
        lowest(all->negligible_epsilon, formula.orders->negligible_epsilon, order_gain(formula.role));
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

int Verification::tested_count() const {
  return count_checks(*this,
                      [](const Check& check) { return check.is_sampled && !check.is_own && check.passed(); });
}

Verification verify_scheme(const Scheme& scheme) {
  return with_other_parts(verify_formulas(scheme, roles_of(scheme)), scheme);
}

Verification verify_as_it_runs(const Scheme& scheme) {
  std::vector<Role> roles = scheme.roles_in(form_of(scheme));
  if (const auto quiet = scheme.quiet_role_in(form_of(scheme)); quiet && hybrid_of(scheme))
    roles.push_back(*quiet);
  return with_other_parts(verify_formulas(scheme, roles), scheme);
}

Verification verify_formulas(const Scheme& scheme, const std::vector<Role>& roles) {
  Verification verification{
      .scheme_label = scheme.label,
      .declared_order = scheme.order(),
      .form = form_of(scheme),
      .counts_quiet_formula = hybrid_of(scheme) > 0 && scheme.quiet_role_in(form_of(scheme)),
      .declared_order_in_2d = scheme.order_in(2)};
  std::vector<TracedFormula> formulas;
  for (const Role role : roles) {
    const Check declarations = run_check("declarations", "finite weights and parameters",
                                         [&](Check&) { formulas.push_back(traced_formula(scheme, role)); });
    if (!declarations.passed()) {
      verification.formulas.push_back({role, {declarations}});
      return verification;
    }
  }
  // One kernel may hold two formulas, so none runs unless all may.
  const bool kernels_are_safe = std::all_of(formulas.begin(), formulas.end(), is_safe_to_run);
  const bool is_nonlinear = std::ranges::any_of(formulas, [](const TracedFormula& formula) {
    return !interpolates(formula.role) && !is_quiet(formula.role) && formula.role != Role::mixed_flux &&
           !is_linear(formula);
  });
  for (const TracedFormula& formula : formulas) {
    const bool has_no_side = formula.role == Role::mixed_flux && !formula.declared().is_split;
    const bool must_capture_shocks = formula.role == Role::flux || formula.role == Role::polynomial
                                         ? is_nonlinear
                                         : !is_quiet(formula.role) && !has_no_side && !is_linear(formula);
    verification.formulas.push_back(verify_formula(formula, kernels_are_safe, must_capture_shocks));
  }
  return verification;
}

}  // namespace wenobench
