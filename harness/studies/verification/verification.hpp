#pragma once
// All that `verify` finds out about a scheme. A fault in the scheme is a mismatch, never an exception.

#include <optional>
#include <string>
#include <vector>

#include "harness/proofs/check.hpp"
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
};

struct Verification {
  std::string scheme_label;
  int declared_order = 0;
  std::vector<FormulaVerification> formulas;

  int check_count() const;
  int passed_count() const;  ///< those that are proved, and those that are the scheme's own
  int own_count() const;
  bool passed() const { return passed_count() == check_count(); }

  /// The lowest over the formulas, where one for slopes counts one higher: a slope enters times dx. Nothing
  /// if those of a formula are missing.
  std::optional<ObservedOrders> scheme_orders() const;
};

Verification verify_scheme(const Scheme& scheme);

}  // namespace wenobench
