#pragma once

#include <optional>
#include <span>
#include <string>

#include "cases/equations/wave_speeds.hpp"

namespace wenobench {

/// A law's conserved components, or its primitive variables; the rest is zero.
using State = std::array<double, max_components>;

inline State as_state(std::span<const double> variables) {
  State state{};
  std::ranges::copy(variables, state.begin());
  return state;
}

/// A conserved state, with its derivatives along x and y.
struct StateWithSlopes {
  State value{};
  std::array<State, 2> slopes{};
};

/// What formulas leave of q_t + f(q)_x + g(q)_y - source, and the sum of the sizes of its terms, which sets
/// its round-off.
struct Residual {
  State value{};
  State terms{};
  State state{};  ///< conserved
};

/// The equations of all laws.
const std::vector<equations::EquationName>& equation_names();

/// A case's law, one point at a time, for all code but the sweeps. The case must outlive it.
class ConservationLaw {
 public:
  /// Throws InputError if no law has the case's equation.
  explicit ConservationLaw(const Case& problem);

  const equations::AnyLaw& along(int axis) const { return laws_[axis]; }
  std::span<const equations::Unknown> unknowns() const { return unknowns_; }
  int components() const { return static_cast<int>(unknowns_.size()); }

  State conserved(const State& primitive) const;
  State primitive(const State& conserved) const;
  State flux(const State& conserved, int axis) const;

  /// The Jacobian of that flux, times a change of the state.
  State jacobian_times(const State& conserved, const State& change, int axis) const;

  /// The change of the conserved quantities that a small change of the variables makes.
  State conserved_change(const State& primitive, const State& change) const;

  /// The variables that a region's formulas give, and the conserved state.
  State values(const Region& region, const Arguments& at) const;
  StateWithSlopes evaluate(const Region& region, const Arguments& at) const;
  Residual residual(const Region& region, const Arguments& at) const;

  /// The factor, 1 or -1, by which a mirror normal to `axis` multiplies a component.
  double parity(int component, int axis) const { return unknowns_[component].axis == axis ? -1 : 1; }

  /// A wall needs a velocity to reverse.
  bool allows_walls() const { return std::ranges::count(unknowns_, 0, &equations::Unknown::axis) > 0; }
  bool has_wall_across(int axis) const { return has_wall_[axis]; }

  /// Whether some variable must stay positive, which the positivity limiter can see to.
  bool has_positive_variables() const {
    return std::ranges::any_of(unknowns_, &equations::Unknown::positive);
  }

  bool has_hllc() const;

  /// What a history integrates beside the conserved quantities, such as "entropy".
  std::vector<std::string> watched_names() const;

  /// What is wrong with a state, such as "the pressure is not positive (-0.2)"; nothing if it is admissible.
  std::optional<std::string> fault(const State& conserved) const;

  /// Whether the law has one variable, which without a source keeps to the range of its data. Its first two
  /// signals are then the variable's negative and the variable.
  bool keeps_range() const;

  /// What shows that states with the extremes `found` cannot have come from data with the extremes `given`.
  std::optional<std::string> runaway(const Extremes& found, const Extremes& given) const;
  const char* cause_of_unbounded_speed() const;

  Extremes extremes(const State& conserved) const;

  /// Of a state given by its variables; empty if it is not admissible.
  Extremes admissible_extremes(const State& variables) const;

  /// Each speed is multiplied by the margin.
  AxisSpeeds speeds(int axis, const Extremes& extremes, double margin = 1) const;

  /// From primitive states on either side of a jump across `axis`.
  equations::Waves<State> riemann(const State& left, const State& right, int axis) const;

  /// What CornerFix makes of a cell's conserved state; nothing if the law has no such fix.
  std::optional<State> corner_state(const State& upstream, const State& cell) const;

  /// What DryFilm makes of a conserved state; nothing if the law has no such films.
  std::optional<State> slowed_film(const State& film, const std::array<double, 2>& fastest) const;

  /// Whether a case may state 0 for the first variable. It can then be scored, but not run.
  bool may_run_dry() const { return slowed_film({}, {}).has_value(); }

  /// The primitive state by the radius, at some time after a blast at a point has added `excess` to the
  /// conserved sums; `fastest` is the radius of its front. Nothing if the law has no such solution.
  std::optional<equations::Waves<State>> point_blast(const State& ambient, const State& excess,
                                                     double time) const;

 private:
  auto visit(int axis, auto function) const;
  State derivative(const Region& region, const State& primitive, Variable variable,
                   const Arguments& at) const;

  int dimensions_;
  double length_;  ///< of the domain along x
  double duration_;
  std::vector<Formula> source_terms_;
  std::array<equations::AnyLaw, 2> laws_;
  std::span<const equations::Unknown> unknowns_;
  std::array<bool, 2> has_wall_{};
};

}  // namespace wenobench
