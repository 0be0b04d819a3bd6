#include "harness/studies/verification/orders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/studies/verification/properties.hpp"

namespace wenobench {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// A quantity that is not negative, as a function of the formula on a grid and of that grid's spacing.
using Quantity = std::function<LongFloat(const LongFormula&, const LongFloat& dx)>;

/// The power of dx in the quantity, from grids with dx = 2^-bits. Where the indicators happen to be about
/// epsilon, it is between two regimes and has no power, so other grids are tried until two successive powers
/// agree. A coarser one comes first, because on finer ones epsilon hides a loss. Grids on which the quantity
/// sinks to `round_off` are left for coarser ones.
double power_of_dx(const LongFormula& formula, const Quantity& quantity, double round_off) {
  const auto at = [&](int bits) {
    const double dx = std::ldexp(1.0, -bits);
    return quantity(formula.at_spacing(dx), LongFloat::exactly(dx));
  };
  double power = infinity;
  int too_fine = std::numeric_limits<int>::max();
  for (const int bits : {20, 16, 24, 28, 32, 36, 12, 9, 7}) {
    if (bits >= too_fine || (bits < 16 && power != infinity)) continue;
    const LongFloat fine = at(bits + 2);
    if (fine.rounded() <= round_off) {
      too_fine = bits;
      continue;
    }
    const LongFloat middle = at(bits + 1);
    if (middle.sign() == 0) continue;
    power = std::log2((middle / fine).rounded());
    if (std::abs(power - std::log2((at(bits) / middle).rounded())) < 5e-3) break;
  }
  return power;
}

/// The error of the derivative that the formula yields at the point 0.
LongFloat error_on(const LongFormula& formula, const TracedFormula& traced, const Profile& profile,
                   const LongFloat& dx) {
  const Role role = traced.role;
  // A candidate has the cell's average, so an error inside the cell enters the mean flux only times dx.
  if (traced.place != Rational(1, 2)) return abs(formula(profile) - profile.in_cell(traced.place)) * dx;
  if (role == Role::limiter && traced.scheme.has_moments())
    return abs(formula(profile) - profile({Datum::Kind::slope, 0})) / dx;
  const auto from_point = [&](int shift) {
    return formula([&](Datum datum) { return profile({datum.kind, datum.offset + shift}); });
  };
  // The form adds a linear correction, which turns the rise between exact values into the derivative.
  if (interpolates(role)) return abs(from_point(0) - from_point(-1) - profile.rise_over_cell()) / dx;
  const int n = role == Role::slope_flux ? 2 : 1;
  const LongFloat scaled = role == Role::limiter ? from_point(0) : from_point(0) - from_point(-1);
  return abs(scaled / power(dx, n) - profile.derivative(n));
}

Orders orders_at_its_place(const TracedFormula& traced, Epsilon epsilon) {
  const LongFormula formula(traced, epsilon);
  const auto order = [&](int m, std::optional<Jump> jump = {}) {
    const auto worst_error = [&](const LongFormula& on_grid, const LongFloat& dx) {
      LongFloat worst;
      for (const int quarters : {0, 1, 2}) {
        worst = std::max(
            worst,
            error_on(on_grid, traced, Profile(traced.target().matching, m, dx * quarters / 4, dx, jump), dx));
      }
      return worst;
    };
    return power_of_dx(formula, worst_error, 1e-80);
  };
  return {.smooth = order(1),
          .first_critical = order(2),
          .second_critical = order(3),
          .beside_jump = order(1, Jump{})};
}

/// A Polynomial is also tried at a fraction near its inner points.
Orders orders_of(TracedFormula formula, Epsilon epsilon) {
  const Orders at_face = orders_at_its_place(formula, epsilon);
  if (formula.role != Role::polynomial) return at_face;
  formula.place = Rational(2, 9);
  return lowest(at_face, orders_at_its_place(formula, epsilon), 0);
}

/// The declared weights serve if the blend has no linear limit.
std::vector<Rational> linear_shares(const TracedFormula& blend) {
  try {
    return shares_in_linear_limit(blend);
  } catch (const Undefined&) {
    std::vector<Rational> weights = blend.weights;
    weights.resize(blend.stencils.size());
    return weights;
  }
}

bool reads_beyond(const std::vector<Datum>& stencil, Jump jump) {
  return std::ranges::any_of(stencil, [&](Datum datum) { return jump.raises(datum); });
}

}  // namespace

Orders lowest(const Orders& so_far, const Orders& orders, int gain) {
  return {std::min(so_far.smooth, orders.smooth + gain),
          std::min(so_far.first_critical, orders.first_critical + gain),
          std::min(so_far.second_critical, orders.second_critical + gain),
          std::min(so_far.beside_jump, orders.beside_jump + gain)};
}

ObservedOrders observe_orders(const TracedFormula& formula) {
  const Orders own = orders_of(formula, Epsilon::own);
  if (!formula.reads_epsilon()) return {own, own};
  return {own, orders_of(formula, Epsilon::negligible)};
}

WeightRates observe_weight_rates(const TracedFormula& blend, Epsilon epsilon) {
  constexpr double round_off = 1e-55;
  const LongFormula formula(blend, epsilon);
  const std::vector<Rational> linear = linear_shares(blend);
  const auto distance_from_linear = [&](const LongFormula& on_grid, const LongFloat& dx) {
    const std::vector<LongFloat> shares = on_grid.shares(Profile(blend.target().matching, 1, 0, dx));
    LongFloat largest;
    for (std::size_t k = 0; k < shares.size(); ++k) {
      largest = std::max(largest, abs(shares[k] - to_long_float(linear[k])));
    }
    return largest;
  };
  WeightRates rates{.smooth = power_of_dx(formula, distance_from_linear, round_off)};

  std::vector<Jump> jumps = jumps_in_stencil(blend);
  std::erase_if(jumps, [&](Jump jump) {
    return std::ranges::all_of(blend.stencils,
                               [&](const auto& stencil) { return reads_beyond(stencil, jump); });
  });
  const auto largest_rough_weight = [&](const LongFormula& on_grid, const LongFloat& dx) {
    LongFloat largest;
    for (const Jump jump : jumps) {
      const std::vector<LongFloat> shares = on_grid.shares(Profile(blend.target().matching, 1, 0, dx, jump));
      for (std::size_t k = 0; k < shares.size(); ++k) {
        if (reads_beyond(blend.stencils[k], jump)) largest = std::max(largest, abs(shares[k]));
      }
    }
    return largest;
  };
  if (!jumps.empty()) rates.rough = power_of_dx(formula, largest_rough_weight, round_off);
  return rates;
}

void check_order(const ObservedOrders& orders, Role role, int declared_order, Check& check) {
  constexpr double allowance = 0.05;  // for the next term of the error, which is dx times smaller
  const int needed = declared_order - order_gain(role);
  check.statement = fmt::format("at least {} on smooth data, away from critical points", needed);
  const auto require = [&](const char* term, double order) {
    if (order >= needed - allowance) return;
    check.mismatches.push_back({term, fmt::format("order {}", needed), fmt::format("order {:.2f}", order)});
  };
  require("with the scheme's epsilon", orders.own_epsilon.smooth);
  require("with a negligible epsilon", orders.negligible_epsilon.smooth);
  const double found =
      std::min(orders.own_epsilon.smooth, orders.negligible_epsilon.smooth) + order_gain(role);
  if (check.passed() || found < 1 - allowance) return;
  check.advice = fmt::format(
      "If the loss is meant, as with weights that are tuned for resolution, write .{} = {} in the "
      "description.",
      role == Role::mixed_flux ? "order_in_2d" : "order", std::floor(found + allowance));
}

}  // namespace wenobench
