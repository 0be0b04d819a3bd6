#pragma once
// The table of explicit Runge-Kutta methods, which the solver and the stability analysis both read.

#include <string_view>
#include <vector>

#include "harness/solver/settings.hpp"

namespace wenobench {

/// One Runge-Kutta stage. It takes the state `in` to `out`, the next stage's `in`; `base` begins as the state
/// at the step's start. In the form of Shu and Osher,
///   out = base + weight (in + fraction dt L(in) - base),  and then  base += base_shift (out - base).
struct StageRule {
  double fraction = 1;
  double weight = 1;
  double base_shift = 0;

  /// If not empty, the stage has Butcher's form instead:
  /// out = base + sum_j butcher_row[j] dt L(in of stage j).
  std::vector<double> butcher_row;

  /// `in` belongs to the time t + time dt.
  double time = 0;

  /// A smooth boundary state g enters this stage as this weighted sum of its values at the times t, t + dt /
  /// 4, t + dt / 2 and so on. That is what the stages before would have made of g, such as g + dt g'; g at
  /// the stage's time would cost the order.
  std::vector<double> boundary_weights;
};

inline constexpr int boundary_samples_per_step = 4;
inline constexpr int max_boundary_samples = 9;

struct RungeKutta {
  Integrator integrator;
  std::string_view name;   ///< for flags and files
  std::string_view title;  ///< for reports
  int order;

  /// The method keeps any convex bound that an Euler step keeps, at this many times that step's length. It
  /// is 0 if the method is not strong-stability preserving (SSP).
  double ssp_coefficient;

  std::vector<StageRule> stages;

  /// The copies of the state that a step needs beside its increments dt L: its start, a stage's input and
  /// output, and any shifted base.
  int state_copies() const;
  int kept_increments() const;
};

const std::vector<RungeKutta>& runge_kutta_methods();

/// Until its choice is made, Integrator::automatic stands for SSP-RK3, on which it can always fall back.
const RungeKutta& runge_kutta(Integrator integrator);

/// One step on any kind of state that can be added and scaled. `increment(in)` is dt L(in). A state that
/// enters a sum goes through `limited` first, as the slopes of a Hermite scheme do.
template <class State>
State take_step(const RungeKutta& method, State in, auto increment, auto limited) {
  State base = limited(in);
  std::vector<State> increments;
  increments.reserve(method.stages.size());
  for (const StageRule& rule : method.stages) {
    increments.push_back(increment(in));
    State out = base;
    if (rule.butcher_row.empty())
      out += rule.weight * (limited(in) + rule.fraction * increments.back() - base);
    for (std::size_t j = 0; j < rule.butcher_row.size(); ++j) out += rule.butcher_row[j] * increments[j];
    base += rule.base_shift * State(out - base);
    in = out;
  }
  return in;
}

}  // namespace wenobench
