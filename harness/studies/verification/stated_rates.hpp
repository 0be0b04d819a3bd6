#pragma once
// The rates that a formula may promise, and the check that it keeps those it does.

#include <optional>

#include "harness/studies/verification/orders.hpp"

namespace wenobench {

struct Rate {
  const char* name = "";           ///< its member of StatedRates
  std::optional<double> measured;  ///< nothing if the formula has no such rate
  StatedRate stated;
};

struct Rates {
  Rate first_critical, second_critical, beside_jump, smooth_weights, rough_weight;
};

/// Epsilon is negligible, unless the scheme's default for it is a power of dx and so a part of its design.
/// Throws Undefined.
Rates observe_rates(const TracedFormula& formula, const ObservedOrders& orders);

/// Nothing if the formula states no rate.
std::optional<Check> check_stated_rates(const Rates& rates);

}  // namespace wenobench
