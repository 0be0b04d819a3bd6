#pragma once
// What the program knows of a conservation law q_t + f(q)_x + g(q)_y = 0. Each law is one file in this
// folder, listed in registry.hpp, and no other code asks which law it has.

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <variant>

#include "cases/case.hpp"

namespace wenobench::equations {

/// A variable in which users state data and read results.
struct Unknown {
  const char* name;
  const char* meaning;
  const char* aliases = "";  ///< other names of its column in users' files, separated by blanks
  bool positive = false;     ///< in every admissible state

  /// The axis of a velocity. A wall across that axis reverses the conserved component in the same place of
  /// the list. A law lists its velocities along x and y next to each other, and in 1D it lacks the second.
  int axis = -1;

  /// The names of the conserved quantity in the same place of the list: ours, and others that users write.
  const char* conserved_name = "";
  const char* conserved_aliases = "";
  const char* conserved_meaning = "";  ///< if it differs from the variable
};

/// A key of a case file that belongs to an equation.
struct Coefficient {
  using Number = double Equation::*;
  using NumberPerAxis = std::array<double, 2> Equation::*;
  using FluxPerAxis = std::array<Formula, 2> Equation::*;

  const char* key;

  /// A number is optional, and formulas may use it by its key. If it names no member, it goes to
  /// Equation::constants.
  double default_value = 0;
  double lower_bound = 0;  ///< which it must exceed
  std::variant<Number, NumberPerAxis, FluxPerAxis> member = Number{};
};

/// One value of `equation` in a case file.
struct EquationName {
  const char* name;
  std::vector<Coefficient> coefficients;
  EquationKind kind = EquationKind::by_name;
};

/// The exact solution of a Riemann problem, in primitive variables as a function of x / t.
template <class Vector>
struct Waves {
  double slowest, fastest;
  std::function<Vector(double speed)> at;
};

/// A law's formulas along one axis, on doubles or on vector registers. A Vector has the velocity along that
/// axis first, so the same code serves x and y.
template <class P>
concept LawPhysics = requires(const P physics, const typename P::Vector q,
                              const typename P::Signals signals) {
  { physics.conserved(q) } -> std::same_as<typename P::Vector>;
  { physics.primitive(q) } -> std::same_as<typename P::Vector>;
  physics.point(q).flux;
  physics.point(q).jacobian_times(q);

  // The eigenvectors at a face come from the sum of the average terms of its two points. Their fields run
  // from the slowest wave to the fastest, and turned() gives them along the other axis.
  physics.average_basis(physics.point(q).average_terms).to_fields(q);
  physics.own_basis(q).turned().from_fields(q);
  // A system's basis also has speeds(): the signed signals of its state.

  // The maxima of the signals over a set of points give each field's largest speed on that set.
  { physics.signals(q) } -> std::same_as<typename P::Signals>;
  { physics.field_speeds(signals) } -> std::same_as<typename P::Vector>;

  // The same signals with their signs, from which speeds_between() tells which way each field runs.
  { physics.signed_signals(q) } -> std::same_as<typename P::Signals>;

  { physics.riemann(q, q) } -> std::same_as<Waves<typename P::Vector>>;
};

/// A Physics with positive variables lists what the positivity limiter must keep positive, given the fastest
/// wave along the axis and across it. Each margin is concave in q wherever those before it are positive.
template <class P>
concept HasMargins = requires(const P physics, const typename P::Vector q) {
  physics.margins(q, {q[0], q[0]});
};

/// Without margins, the limiter would be accepted for a positive variable and then limit nothing.
template <class P>
concept GuardsPositiveVariables = HasMargins<P> || std::ranges::none_of(P::unknowns, &Unknown::positive);

/// A law holds the coefficients of a case's equation along one axis, and its Physics derives from it.
/// A Physics may also have adapt_to(), runaway(), speeds_between(), hllc(), einfeldt_speeds(),
/// lowest_positive(), corner_state(), slowed_film(), body_force(), point_blast(), watched() and
/// variables_and_derived().
template <class L>
concept Law =
    std::constructible_from<L, Equation, int> && LawPhysics<typename L::template Physics<1, double>> &&
    LawPhysics<typename L::template Physics<2, double>> &&
    GuardsPositiveVariables<typename L::template Physics<1, double>> &&
    GuardsPositiveVariables<typename L::template Physics<2, double>> && requires {
  { L::names() } -> std::same_as<std::vector<EquationName>>;
  { L::unknowns[0] } -> std::convertible_to<Unknown>;
  { L::cause_of_unbounded_speed } -> std::convertible_to<const char*>;
};

// These give doubles the functions that the solver's vector type has, so that a formula is written once.
using std::abs;
using std::log;
using std::max;
using std::min;
using std::sqrt;
inline double select(bool condition, double if_true, double if_false) {
  return condition ? if_true : if_false;
}

/// Each field's lowest and highest speed between two points, from their signed signals.
template <class P>
std::array<typename P::Vector, 2> speeds_between(const P& physics, const typename P::Signals& a,
                                                 const typename P::Signals& b) {
  if constexpr (requires { physics.speeds_between(a, b); }) {
    return physics.speeds_between(a, b);
  } else {
    typename P::Signals lowest, highest;
    for (std::size_t k = 0; k < a.size(); ++k) lowest[k] = min(a[k], b[k]), highest[k] = max(a[k], b[k]);
    return {physics.field_speeds(lowest), physics.field_speeds(highest)};
  }
}

/// The flux at x = 0 if one state lies between two waves. Harten, Lax and van Leer, SIAM Rev. 25:35, 1983:
///   F = (s+ f_L - s- f_R + s- s+ (q_R - q_L)) / (s+ - s-),  s- = min(slowest, 0),  s+ = max(fastest, 0).
template <class Vector, class T>
Vector flux_between_two_waves(const Vector& left, const Vector& right, const Vector& left_flux,
                              const Vector& right_flux, T slowest, T fastest) {
  const T leftward = min(slowest, T(0.0)), rightward = max(fastest, T(0.0));
  const T share = leftward / max(rightward - leftward, T(1e-300));  // both are 0 where nothing moves
  Vector flux;
#pragma GCC unroll 4
  for (std::size_t c = 0; c < flux.size(); ++c)
    flux[c] = left_flux[c] + share * (rightward * (right[c] - left[c]) - (right_flux[c] - left_flux[c]));
  return flux;
}

/// The basis of a law whose fields are its components.
template <class Vector>
struct IdentityBasis {
  static Vector to_fields(const Vector& w) { return w; }
  static Vector from_fields(const Vector& a) { return a; }
  static IdentityBasis turned() { return {}; }
};

/// A Physics whose components stand in for its characteristic fields. Any component may carry any wave, so
/// each has the largest speed.
template <class P>
struct ByComponent : P {
  using Vector = typename P::Vector;
  using Basis = IdentityBasis<Vector>;

  static Basis average_basis(const auto& /*terms*/) { return {}; }
  static Basis own_basis(const Vector& /*q*/) { return {}; }

  Vector field_speeds(const typename P::Signals& largest) const {
    Vector speeds = P::field_speeds(largest);
    for (int c = 1; c < P::components; ++c) speeds[0] = max(speeds[0], speeds[c]);
    for (int c = 1; c < P::components; ++c) speeds[c] = speeds[0];
    return speeds;
  }
};

/// A Physics' variables, in the order of its Vector.
template <class P>
inline constexpr auto unknowns_of = [] {
  std::array<Unknown, P::components> kept{};
  std::ranges::copy_if(P::unknowns, kept.begin(),
                       [](const Unknown& each) { return each.axis < P::dimensions; });
  return kept;
}();

/// From the order x, y to the order that a Physics wants along `axis`, or back.
template <class P, class Array>
constexpr Array turned(Array vector, int axis) {
  constexpr int along_y = std::ranges::find(unknowns_of<P>, 1, &Unknown::axis) - unknowns_of<P>.begin();
  if constexpr (along_y < P::components) {
    if (axis == 1) std::swap(vector[along_y - 1], vector[along_y]);
  }
  return vector;
}

/// Whether a state is finite, and positive where its law says so.
template <class P>
auto is_admissible(const P& physics, const typename P::Vector& q) {
  const auto w = physics.primitive(q);
  auto total = q[0];
  auto lowest = decltype(total)(1.0);
#pragma GCC unroll 4
  for (int c = 0; c < P::components; ++c) {
    if (c > 0) total += q[c];
    if (!unknowns_of<P>[c].positive) continue;
    total += w[c];
    lowest = select(lowest < w[c], lowest, w[c]);
  }
  return lowest > 0 && abs(total) <= __DBL_MAX__;
}

/// What a history integrates beside the conserved quantities, from the primitive variables. A law that has
/// watched() names its results in `watched_names`.
template <class P>
auto watched(const P& physics, const typename P::Vector& w) {
  if constexpr (requires { physics.watched(w); }) {
    return physics.watched(w);
  } else {
    return std::array<typename P::Vector::value_type, 0>{};
  }
}

/// A number that is above 0 if all positive variables are. A law may offer one that needs no division.
template <class P>
auto lowest_positive(const P& physics, const typename P::Vector& q) {
  if constexpr (requires { physics.lowest_positive(q); }) {
    return physics.lowest_positive(q);
  } else {
    const auto w = physics.primitive(q);
    typename P::Vector::value_type lowest = 1.0;
    for (int c = 0; c < P::components; ++c) {
      if (unknowns_of<P>[c].positive) lowest = min(lowest, w[c]);
    }
    return lowest;
  }
}

}  // namespace wenobench::equations
