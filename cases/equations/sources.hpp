#pragma once
// Source terms, as formulas that are derived from a law's own code by running it on symbols.

#include <optional>

#include "cases/case.hpp"
#include "cases/equations/wave_speeds.hpp"
#include "cases/formula/graph.hpp"

namespace wenobench {

/// Adds the force of a constant acceleration to the case's source. Returns false if its law has no such
/// force.
bool add_gravity(Case& problem, const std::array<double, 2>& acceleration);

/// Adds to the case's source what its stated solution leaves of the equation: q_t + f(q)_x + g(q)_y, less the
/// source that it has already.
void add_manufactured_source(Case& problem);

/// Whether the source is the same everywhere and linear in the conserved quantities, as gravity is. Its
/// average over a cell is then its value at their averages.
bool source_is_linear(const Case& problem);

/// The source s(x, y, t, q) of a case on its grid, as one list of operations on the solver's own numbers.
struct SourceProgram {
  /// With `slope_scale`, there are rates of the slopes, whose terms dx s_x and dy s_y it multiplies.
  SourceProgram(const Case& problem, const std::array<double, 2>& spacing, std::optional<double> slope_scale);

  /// The input that holds a component of the values (array 0), of dx q_x (1), of dy q_y (2), or of the values
  /// at the start of the step.
  static constexpr int start_array = 3;
  static constexpr int input_of(int array, int component) {
    return static_cast<int>(Variable::state) + array * max_components + component;
  }
  static constexpr int input_count = static_cast<int>(Variable::state) + (start_array + 1) * max_components;

  /// One list of operations, and its results.
  struct Part {
    formula::Nodes nodes;
    std::vector<formula::NodeId> roots;
  };

  /// The number of the root with the rate of change that the source gives to such a component: s, dx (s_x +
  /// s_q q_x) or dy (s_y + s_q q_y). If that root is node 0, there is none.
  static constexpr int rate(int array, int component) { return array * max_components + component; }

  /// That of the sum of |J_ij J_ji| over the Jacobian J = s_q. Its square root estimates J's largest
  /// eigenvalue in any units.
  static constexpr int stiffness_squared = 3 * max_components;

  /// Three roots for each variable follow: its value at the start of the step and now, and by how much its
  /// rate has changed on the way. That is |s(q) - s(q0)|, or |s(q)| if that is more and a condition on the
  /// state has switched. There are none if the source is a polynomial in the variables.
  static constexpr int first_passage = stiffness_squared + 1;

  Part whole;

  /// The rates of the values alone.
  Part values;

  /// A dearer look at the passages alone, for where their change is large. It takes off what the Jacobians
  /// explain, (J(q) + J(q0)) (q - q0) / 2. The rest is of third order in q - q0, unless the source has
  /// switched.
  Part close_look;
};

}  // namespace wenobench
