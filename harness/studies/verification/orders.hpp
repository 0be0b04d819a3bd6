#pragma once
// Powers of dx in the whole nonlinear formulas, in 100 digits, on grids far below the reach of doubles.

#include "harness/proofs/check.hpp"
#include "harness/proofs/replay.hpp"

namespace wenobench {

/// The orders of the derivative at x_i that a formula yields: the difference of two fluxes over dx, or the
/// limited slope. Each is the worst over several positions in the cell; infinite where there is no error.
struct Orders {
  double smooth = 0;
  double first_critical = 0;   ///< where f' = 0
  double second_critical = 0;  ///< where f' = f'' = 0
  double beside_jump = 0;      ///< with a jump between x_i and x_{i+1}
};

/// Of each kind, where `orders` count `gain` higher.
Orders lowest(const Orders& so_far, const Orders& orders, int gain);

struct ObservedOrders {
  Orders own_epsilon;
  Orders negligible_epsilon;
};

/// The powers of dx in a blend's nonlinear weights; infinite where the quantity is zero on fine grids.
struct WeightRates {
  double smooth = 0;  ///< of their largest distance from the linear ones, on smooth data

  /// Of the largest weight of a stencil that reads beyond a jump, wherever the jump leaves another stencil
  /// whole. Nothing if there is no such place.
  std::optional<double> rough;
};

/// A slope enters the flux times dx, so the formulas for slopes may be this many orders below the scheme.
inline int order_gain(Role role) { return gives_face_values(role) ? 0 : 1; }

/// Both throw Undefined.
ObservedOrders observe_orders(const TracedFormula& formula);
WeightRates observe_weight_rates(const TracedFormula& blend, Epsilon epsilon);

/// That the formula supports the declared order on smooth data, whatever epsilon is.
void check_order(const ObservedOrders& orders, Role role, int declared_order, Check& check);

}  // namespace wenobench
