#pragma once
// All that `verify` finds out about a scheme. A fault in the scheme is a mismatch, never an exception.

#include <optional>
#include <string>
#include <vector>

#include "harness/proofs/check.hpp"
#include "harness/solver/settings.hpp"
#include "harness/studies/verification/orders.hpp"
#include "harness/studies/verification/properties.hpp"
#include "harness/studies/verification/stated_rates.hpp"

namespace wenobench {

/// A measurement is missing where a failed check kept it from being made.
struct FormulaVerification {
  Role role = Role::flux;
  std::vector<Check> checks;
  std::optional<ObservedOrders> orders;
  std::optional<RoundOff> round_off;
  std::optional<double> smallest_visible_jump;  ///< blends only
  std::optional<Rates> rates;
  bool is_unheld_blend = false;  ///< it states no rate, so a wrong exponent in it would pass
  std::string other_part;        ///< such as "detector, euler", for a part that has no Role

  std::string name() const { return other_part.empty() ? to_string(role) : other_part; }
};

struct Verification {
  std::string scheme_label;
  int declared_order = 0;  ///< 0 for a Riemann solver alone
  std::vector<FormulaVerification> formulas;
  Form form = Form::split;

  /// Which formulas for the values smooth data meet. Those of a hybrid whose sensor leaves them quiet meet
  /// only its own quiet formula, if it has one.
  bool counts_quiet_formula = false, counts_rough_formula = true;

  int declared_order_in_2d = declared_order;

  int check_count() const;
  int passed_count() const;  ///< those that are proved, tested or the scheme's own
  int own_count() const;
  int tested_count() const;
  bool passed() const { return passed_count() == check_count(); }

  /// The lowest over the formulas of its form, where one for slopes counts one higher: a slope enters times
  /// dx. They are those in 1D if the scheme declares a lower order in 2D. Nothing if those of a formula are
  /// missing.
  std::optional<ObservedOrders> scheme_orders() const;
};

Verification verify_scheme(const Scheme& scheme);

/// The same for some of its formulas, and nothing else.
Verification verify_formulas(const Scheme& scheme, const std::vector<Role>& roles);

/// The same for all that runs with the scheme's settings.
Verification verify_as_it_runs(const Scheme& scheme);

/// The finding on whether a sensor leaves smooth data quiet.
inline constexpr const char* smooth_wave_subject = "smooth wave";

/// One entry for each law that suits a hybrid's sensor, be it built in or the scheme's own detector.
std::vector<FormulaVerification> verify_detector(const Scheme& scheme);

/// One entry for each law that suits the Riemann solver which the settings give. Throws InputError if none
/// does.
std::vector<FormulaVerification> verify_riemann_solver(const SolverSettings& settings);

/// Whether that solver takes the upwind state's flux on advection, as all built-in ones do. One that needs
/// another law is asked in a supersonic flow.
bool upwinds_on_advection(const SolverSettings& settings);

}  // namespace wenobench
