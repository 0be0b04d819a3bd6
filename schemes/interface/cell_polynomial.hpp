#pragma once
// The formulas of the moments form give polynomials in xi = (x - x_i) / dx, each as a std::array of its
// coefficients. One number taken from each, such as its value at a face, makes them formulas like any other.

#include <tuple>

#include "schemes/interface/evaluate.hpp"

namespace wenobench::inline WENOBENCH_ISA::in_cell {

template <std::size_t power = 0, class T, std::size_t count>
T value_at(const std::array<T, count>& c, T xi) {
  if constexpr (power + 1 == count) {
    return c[power];
  } else {
    return c[power] + xi * value_at<power + 1>(c, xi);
  }
}

/// At the face i + 1/2 in the solver. The proofs get a symbol, and so see the whole polynomial.
struct AtPlace {
  static auto of(const auto& c, const auto& source) { return value_at(c, source.place()); }
};

template <int side>
struct AtInnerPoint {
  static Pack of(const auto& c, const BatchSource& /*source*/) {
    return value_at(c, Pack(side * inner_place));
  }
};

/// The integral of p xi over the cell.
struct FirstMoment {
  template <class T, std::size_t count>
  static T of(const std::array<T, count>& c, const auto& /*source*/) {
    if constexpr (count == 1) {
      return 0;
    } else {
      T sum = Fraction{1, 12} * c[1];
      if constexpr (count > 3) sum += Fraction{1, 80} * c[3];
      if constexpr (count > 5) sum += Fraction{1, 448} * c[5];
      return sum;
    }
  }
};

/// The formula with `Number::of` each polynomial in its place. F puts off the look-up, as in ValueMember.
template <class Formula, class Number>
struct Taking : Formula {
  template <class F = Formula, class Values, class... Others>
  requires requires(const Values& u, const Others&... others) { F::value(u, others...); }
  static auto value(const Values& u, const Others&... others) {
    return Number::of(F::value(u, others...), u.source);
  }

  template <class F = Formula, class Values, class... Others>
  requires requires(const Values& u, const Others&... others) { F::candidates(u, others...); }
  static auto candidates(const Values& u, const Others&... others) {
    return std::apply([&](const auto&... each) { return std::array{Number::of(each, u.source)...}; },
                      F::candidates(u, others...));
  }
};

template <class Type>
inline constexpr bool is_polynomial = false;
template <std::size_t count>
inline constexpr bool is_polynomial<std::array<Traced, count>> = 0 < count&& count <= max_cell_coefficients;

template <class Type>
inline constexpr bool are_polynomials = false;
template <class... Types>
inline constexpr bool are_polynomials<std::tuple<Types...>> = (is_polynomial<Types> && ...);

template <class Scheme>
concept HasOwnLimiter = requires {
  typename Scheme::Limiter;
};

/// The formula whose first moment is a cell's new one.
template <class Scheme>
struct LimiterOf {
  using Formula = typename Scheme::Polynomial;
};
template <HasOwnLimiter Scheme>
struct LimiterOf<Scheme> {
  using Formula = typename Scheme::Limiter;
};

template <class Scheme>
using FaceValue = Taking<typename Scheme::Polynomial, AtPlace>;
template <class Scheme>
using NewMoment = Taking<typename LimiterOf<Scheme>::Formula, FirstMoment>;

}  // namespace wenobench::inline WENOBENCH_ISA::in_cell
