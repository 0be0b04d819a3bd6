#pragma once
// The quantities of a state that a detector or a Riemann solver in a file may read by name.

#include "cases/equations/law.hpp"

namespace wenobench::equations {

/// A law may offer more than its variables, such as the speed of sound. It names those in `derived_names`,
/// and variables_and_derived() gives them after the variables.
template <class P>
inline constexpr auto derived_names_of = [] {
  if constexpr (requires { P::derived_names; }) {
    return P::derived_names;
  } else {
    return std::array<const char*, 0>{};
  }
}();

template <class P>
auto variables_and_derived(const P& physics, const typename P::Vector& q) {
  if constexpr (requires { P::derived_names; }) {
    return physics.variables_and_derived(q);
  } else {
    return physics.primitive(q);
  }
}

/// The variables, the derived quantities and the conserved ones. In 1D those along y follow, and are 0.
template <class P>
inline constexpr auto value_names = [] {
  std::array<const char*, 2 * P::unknowns.size() + derived_names_of<P>.size()> names{};
  auto next = std::ranges::transform(unknowns_of<P>, names.begin(), &Unknown::name).out;
  next = std::ranges::copy(derived_names_of<P>, next).out;
  next = std::ranges::transform(unknowns_of<P>, next, &Unknown::conserved_name).out;
  for (const Unknown& unknown : P::unknowns) {
    if (unknown.axis >= P::dimensions) *next++ = unknown.name, *next++ = unknown.conserved_name;
  }
  return names;
}();

/// Calls take(k, value) for each of those names that is not 0.
template <class P>
void for_each_named_value(const P& physics, const typename P::Vector& q, auto take) {
  const auto first = variables_and_derived(physics, q);
  constexpr int count = std::tuple_size_v<decltype(first)>;
#pragma GCC unroll 8
  for (int k = 0; k < count; ++k) take(k, first[k]);
#pragma GCC unroll 4
  for (int c = 0; c < P::components; ++c) take(count + c, q[c]);
}

/// Of a system: the speed of its outer waves against the flow.
template <class P>
auto speed_of_sound(const P& physics, const typename P::Vector& q) {
  const auto signals = physics.signed_signals(q);
  return (signals.back() - signals.front()) / 2;
}

/// The speeds of the slowest and of the fastest wave of the state q. A scalar flux need not be convex, so
/// they are there the extremes of f' between q and the state on the other side of the face.
template <class P>
auto outer_speeds(const P& physics, const typename P::Vector& q, const typename P::Vector& other) {
  const auto signals = physics.signed_signals(q);
  if constexpr (P::components == 1) {
    const auto range = speeds_between(physics, signals, physics.signed_signals(other));
    return std::array{range[0][0], range[1][0]};
  } else {
    return std::array{signals.front(), signals.back()};
  }
}

}  // namespace wenobench::equations
