#pragma once
// The generic drivers that run a scheme's pointwise formulas over a batch. Outputs never overlap inputs.

#include "schemes/interface/cell_polynomial.hpp"

namespace wenobench::inline WENOBENCH_ISA {

template <class Scheme>
concept HasNonlinearSlopeFlux = requires {
  typename Scheme::SlopeFlux;
}
&&!Linear<typename Scheme::SlopeFlux>;

/// Calls finish(n, prepare(n)) on each vector, in two loops over a few vectors at a time. One chain from the
/// inputs to the division is too long for the CPU to overlap with the next; two short ones are not.
inline void in_two_passes(int count, auto prepare, auto finish) {
  constexpr int vectors = 8;
  decltype(prepare(0)) prepared[vectors];
  for (int start = 0; start < count; start += vectors * Pack::lanes) {
    const int end = start + vectors * Pack::lanes < count ? start + vectors * Pack::lanes : count;
#pragma GCC unroll 1
    for (int n = start, k = 0; n < end; n += Pack::lanes, ++k) prepared[k] = prepare(n);
#pragma GCC unroll 1
    for (int n = start, k = 0; n < end; n += Pack::lanes, ++k) finish(n, prepared[k]);
  }
}

/// Calls take(n, F(plus), F(minus)) on each vector.
template <class Scheme, class Formula, Role role>
void on_both_sides(const SplitColumns& in, const Tuning& tuning, int count, auto take) {
  const auto plus = [&](int n) { return BatchSource{in.plus, tuning, n}; };
  const auto minus = [&](int n) { return BatchSource{in.minus, tuning, n}; };
  in_two_passes(
      count,
      [&](int n) {
        return std::array{ingredients<Scheme, Formula>(plus(n)), ingredients<Scheme, Formula>(minus(n))};
      },
      [&](int n, const auto& halves) {
        take(n, blended<Scheme, Formula>(role, plus(n), halves[0]),
             blended<Scheme, Formula>(role, minus(n), halves[1]));
      });
}

template <class Scheme, class Formula, Role role>
[[gnu::flatten]] void sides_kernel(const SplitColumns& in, const Tuning& tuning, int count,
                                   double* __restrict left, double* __restrict right) {
  on_both_sides<Scheme, Formula, role>(in, tuning, count, [&](int n, Pack of_plus, Pack of_minus) {
    of_plus.store(left + n);
    of_minus.store(right + n);
  });
}

template <class Scheme>
[[gnu::flatten]] void flux_kernel(const SplitColumns& in, const Tuning& tuning, int count,
                                  double* __restrict flux, double* __restrict slope_flux) {
  using Flux = typename Scheme::Flux;
  if constexpr (HasNonlinearSlopeFlux<Scheme>) {
    // In one pass, where the compiler shares what the two formulas have in common.
    for (int n = 0; n < count; n += Pack::lanes) {
      const auto both = [](const BatchSource& half) {
        return std::array{evaluate<Scheme, Flux>(Role::flux, half),
                          evaluate<Scheme, typename Scheme::SlopeFlux>(Role::slope_flux, half)};
      };
      const auto rightward = both({in.plus, tuning, n}), leftward = both({in.minus, tuning, n});
      (rightward[0] + leftward[0]).store(flux + n);
      (rightward[1] - leftward[1]).store(slope_flux + n);
    }
  } else {
    on_both_sides<Scheme, Flux, Role::flux>(in, tuning, count, [&](int n, Pack rightward, Pack leftward) {
      (rightward + leftward).store(flux + n);
    });
  }
}

template <class Scheme>
[[gnu::flatten]] void linear_slope_flux_kernel(const SplitColumns& in, const Tuning& tuning, int count,
                                               double* __restrict out) {
  for (int n = 0; n < count; n += Pack::lanes) {
    const auto half = [&](const Columns& columns) {
      return evaluate<Scheme, typename Scheme::SlopeFlux>(Role::slope_flux, BatchSource{columns, tuning, n});
    };
    (half(in.plus) - half(in.minus)).store(out + n);
  }
}

template <class Scheme, class Formula, Role role>
[[gnu::flatten]] void unsplit_kernel(const Columns& in, const Tuning& tuning, int count,
                                     double* __restrict out) {
  const auto source = [&](int n) { return BatchSource{in, tuning, n}; };
  in_two_passes(
      count, [&](int n) { return ingredients<Scheme, Formula>(source(n)); },
      [&](int n, const auto& parts) { blended<Scheme, Formula>(role, source(n), parts).store(out + n); });
}

/// The outputs that come from one blend get the same indicators and linear weights, so the compiler finds
/// their nonlinear weights once.
template <class Scheme>
[[gnu::flatten]] void cell_kernel(const Columns& in, const Tuning& tuning, int count, double* __restrict left,
                                  double* __restrict right, double* __restrict moment) {
  using Formula = typename Scheme::Polynomial;
  using Left = in_cell::Taking<Formula, in_cell::AtInnerPoint<-1>>;
  using Right = in_cell::Taking<Formula, in_cell::AtInnerPoint<1>>;
  using Moment = in_cell::NewMoment<Scheme>;
  constexpr bool has_own_limiter = in_cell::HasOwnLimiter<Scheme>;
  const auto source = [&](int n) { return BatchSource{in, tuning, n}; };
  in_two_passes(
      count,
      [&](int n) {
        struct {
          decltype(ingredients<Scheme, Left>(source(n))) left;
          decltype(ingredients<Scheme, Right>(source(n))) right;
          decltype(ingredients<Scheme, Moment>(source(n))) moment;
        } parts{ingredients<Scheme, Left>(source(n)), ingredients<Scheme, Right>(source(n))};
        if constexpr (Scheme::description.limiting == Limiting::in_time_step)
          parts.moment = ingredients<Scheme, Moment>(source(n));
        return parts;
      },
      [&](int n, auto parts) {
        if constexpr (!InOnePiece<Formula>) {
          parts.right.indicators = parts.left.indicators;
          if constexpr (!has_own_limiter) parts.moment.indicators = parts.left.indicators;
        }
        const Pack at_left = blended<Scheme, Left>(Role::polynomial, source(n), parts.left),
                   at_right = blended<Scheme, Right>(Role::polynomial, source(n), parts.right);
        if constexpr (Scheme::description.limiting == Limiting::in_time_step)
          blended<Scheme, Moment>(has_own_limiter ? Role::limiter : Role::polynomial, source(n), parts.moment)
              .store(moment + n);
        at_left.store(left + n);
        at_right.store(right + n);
      });
}

}  // namespace wenobench::inline WENOBENCH_ISA
