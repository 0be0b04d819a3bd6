#pragma once
// Puts a formula together from its parts. The solver and the proofs both come through this file, each with
// its own source of inputs, so what is proved is what runs.

#include <array>
#include <concepts>
#include <string_view>

#include "schemes/interface/pack.hpp"
#include "schemes/interface/traced.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// Not constexpr, so that the compiler's message about a misspelt parameter holds this name.
void this_name_is_not_in_the_schemes_parameters();

/// The name in `given["epsilon"]`, looked up at compile time. "dx" is the grid's spacing, unless the scheme
/// has a parameter of that name.
template <class Scheme>
struct ParameterName {
  int index = 0;
  bool is_spacing = false;

  consteval ParameterName(const char* name) {
    for (const Parameter& parameter : Scheme::parameters) {
      if (std::string_view(parameter.name) == name) return;
      ++index;
    }
    is_spacing = std::string_view(name) == "dx";
    if (!is_spacing) this_name_is_not_in_the_schemes_parameters();
  }
};

/// What a formula knows as `f`.
template <class Source>
struct ValueInputs {
  const Source& source;
  int shift = 0;

  auto operator[](int offset) const { return source.value(shift + offset); }

  /// The same data, seen from the point i + points.
  ValueInputs shifted(int points) const { return {source, shift + points}; }
};

/// What a formula knows as `h` and as `given`. One type serves as both, because nothing but the name of an
/// argument tells value(f, h) from value(f, given).
template <class Scheme, class Source>
struct OtherInputs {
  const Source& source;
  int shift = 0;

  auto operator[](int offset) const { return source.slope(shift + offset); }
  OtherInputs shifted(int points) const { return {source, shift + points}; }
  auto operator[](ParameterName<Scheme> name) const {
    return name.is_spacing ? source.spacing() : source.parameter(name.index);
  }
};

/// Inputs from one position of a batch.
struct BatchSource {
  using Number = Pack;

  const Columns& columns;
  const Tuning& tuning;
  int position;

  Pack value(int offset) const { return Pack::load(columns.values[max_radius + offset] + position); }
  Pack slope(int offset) const { return Pack::load(columns.slopes[max_radius + offset] + position); }
  Pack parameter(int index) const { return tuning.parameters[index]; }
  Pack spacing() const { return tuning.dx; }
  static Pack place() { return 0.5; }
  Pack weight(Role role, int index) const { return tuning.weights[static_cast<int>(role)][index]; }
  static Pack marked(Operation::Kind, int, Pack number) { return number; }
};

/// Inputs as symbols.
struct TraceSource {
  using Number = Traced;

  static Traced symbol(Operation::Kind kind, int index) { return Traced({.kind = kind, .index = index}); }
  static Traced value(int offset) { return symbol(Operation::Kind::value, offset); }
  static Traced slope(int offset) { return symbol(Operation::Kind::slope, offset); }
  static Traced parameter(int index) { return symbol(Operation::Kind::parameter, index); }
  static Traced spacing() { return symbol(Operation::Kind::spacing, 0); }
  static Traced place() { return symbol(Operation::Kind::place, 0); }
  static Traced weight(Role, int index) { return symbol(Operation::Kind::weight, index); }
  static Traced marked(Operation::Kind kind, int index, Traced number) {
    return Traced(Operation{kind, {number.position(), -1, -1}, index});
  }
};

/// A formula in one piece has `stencil` and `value`; any other is a blend of candidates.
template <class Formula>
concept InOnePiece = requires {
  Formula::stencil;
};

template <class Formula>
consteval OwnParts own_parts_of() {
  if constexpr (requires { Formula::own_parts; }) {
    return Formula::own_parts;
  } else {
    return {};
  }
}

/// The solver may treat such a formula as a list of coefficients.
template <class Formula>
concept Linear = InOnePiece<Formula> && !own_parts_of<Formula>().formula;

// The members that read the data, as objects, so that one function can find out what each of them takes.
// F puts off the look-up until the call, so that a missing member gets the contract's message.
template <class Formula>
struct ValueMember {
  template <class F = Formula>
  auto operator()(const auto&... in) const -> decltype(F::value(in...)) {
    return F::value(in...);
  }
};
template <class Formula>
struct CandidatesMember {
  template <class F = Formula>
  auto operator()(const auto&... in) const -> decltype(F::candidates(in...)) {
    return F::candidates(in...);
  }
};
template <class Formula>
struct IndicatorsMember {
  template <class F = Formula>
  auto operator()(const auto&... in) const -> decltype(F::indicators(in...)) {
    return F::indicators(in...);
  }
};

/// What a call returns if the formula has no member of a form that fits.
struct NoSuchMember {};

/// Calls member(f, h), member(f, given), member(f) or member(f, h, given).
template <class Scheme, class Member, class Source>
auto call_member(const Source& source) {
  const Member member;
  const ValueInputs<Source> f{source};
  const OtherInputs<Scheme, Source> others{source};
  if constexpr (requires { member(f, others); }) {
    return member(f, others);
  } else if constexpr (requires { member(f); }) {
    return member(f);
  } else if constexpr (requires { member(f, others, others); }) {
    return member(f, others, others);
  } else {
    return NoSuchMember{};
  }
}

/// Calls blend(p, beta, gamma, given), with f or with f and h after them if it takes those.
template <class Scheme, class Formula, class Source, class List>
auto call_blend(const Source& source, const List& p, const List& beta, List& gamma) {
  const ValueInputs<Source> f{source};
  const OtherInputs<Scheme, Source> others{source};
  if constexpr (requires { Formula::blend(p, beta, gamma, others); }) {
    return Formula::blend(p, beta, gamma, others);
  } else if constexpr (requires { Formula::blend(p, beta, gamma, others, f); }) {
    return Formula::blend(p, beta, gamma, others, f);
  } else if constexpr (requires { Formula::blend(p, beta, gamma, others, f, others); }) {
    return Formula::blend(p, beta, gamma, others, f, others);
  } else {
    return NoSuchMember{};
  }
}

/// The first half of evaluate(): the value of a formula in one piece, or a blend's candidates and indicators.
template <class Scheme, class Formula, class Source>
auto ingredients(const Source& source) {
  if constexpr (InOnePiece<Formula>) {
    return source.marked(Operation::Kind::candidate, 0, call_member<Scheme, ValueMember<Formula>>(source));
  } else {
    struct {
      std::array<typename Source::Number, Formula::stencils.count> candidates, indicators;
    } parts;
    parts.candidates = call_member<Scheme, CandidatesMember<Formula>>(source);
    parts.indicators = call_member<Scheme, IndicatorsMember<Formula>>(source);
    for (int k = 0; k < Formula::stencils.count; ++k) {
      parts.candidates[k] = source.marked(Operation::Kind::candidate, k, parts.candidates[k]);
      parts.indicators[k] = source.marked(Operation::Kind::indicator, k, parts.indicators[k]);
    }
    return parts;
  }
}

/// The second half.
template <class Scheme, class Formula, class Source>
typename Source::Number blended(Role role, const Source& source, const auto& parts) {
  if constexpr (InOnePiece<Formula>) {
    return parts;
  } else {
    std::array<typename Source::Number, Formula::stencils.count> weights;
    for (int k = 0; k < Formula::stencils.count; ++k) weights[k] = source.weight(role, k);
    return call_blend<Scheme, Formula>(source, parts.candidates, parts.indicators, weights);
  }
}

template <class Scheme, class Formula, class Source>
typename Source::Number evaluate(Role role, const Source& source) {
  return blended<Scheme, Formula>(role, source, ingredients<Scheme, Formula>(source));
}

}  // namespace wenobench::inline WENOBENCH_ISA
