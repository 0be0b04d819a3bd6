#pragma once

#include "harness/solver/vector/rows.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// Puts a segment's fluxes of the values (array 0) and of the slopes in their places.
template <class Law>
struct SplitWriter {
  FaceOutput output;
  Spacing<Law::components> spacing;  ///< puts the momenta back in the order x, y

  double* place(int array, int e) const {
    return output.first + array * Law::components * output.pitch + spread(e, output.step);
  }
  void write(int array, int e, const typename Law::Vector& flux) const {
    spacing.store(flux, place(array, e));
  }
};

/// What the faces of a segment need from its points, each quantity computed once.
template <class Law>
struct SplitSegment {
  using Vector = typename Law::Vector;
  using Signals = typename Law::Signals;

  static constexpr int pitch = scratch_pitch<Law>;
  static constexpr auto vectors = Spacing<Law::components>::even(pitch);
  static constexpr auto signal_vectors = Spacing<std::tuple_size_v<Signals>>::even(pitch);

  static constexpr int term_count = std::tuple_size_v<decltype(Law::Point::average_terms)>;
  static constexpr auto term_vectors = Spacing<term_count>::even(pitch);

  // Where each quantity starts in `data`. A is the Jacobian, v the slope along the axis, w the other slope.
  // If one alpha serves all faces, the points are split here. Otherwise each face splits them for itself.
  static constexpr int vector_length = Law::components * pitch;
  static constexpr int plus = 0;                        ///< (f + alpha q) / 2, or else f / 2
  static constexpr int minus = vector_length;           ///< (f - alpha q) / 2, or else q / 2
  static constexpr int slope_plus = 2 * vector_length;  ///< (A v + alpha v) / 2, or else A v / 2
  static constexpr int slope_minus =
      3 * vector_length;                             ///< -(A v - alpha v) / 2, as in a mirror; or else v / 2
  static constexpr int mixed = 4 * vector_length;    ///< A w
  static constexpr int average = 5 * vector_length;  ///< the terms of the Roe average
  static constexpr int signals = average + term_count * pitch;
  static constexpr int signed_signals = signals + std::tuple_size_v<Signals> * pitch;

  alignas(64) double data[signed_signals + std::tuple_size_v<Signals> * pitch];

  /// Each field's largest speed on the stencil of the face after `point`.
  static Vector speeds_on_stencil(const Law& law, const double* point, int neighbour, int reach) {
    const auto at = [&](int k) { return signal_vectors.load(as_base(point + signals + k * neighbour)); };
    Signals found = at(reach);
    for (int k = 1 - reach; k < reach; ++k) found = largest(found, at(k));
    return law.field_speeds(found);
  }

  /// Fills `data` with the line's points, and those that the faces after them reach: reach - 1 before, and
  /// `reach` after. Returns the place of position 0.
  template <bool one_alpha>
  const double* fill(const Stage& stage, const Line& line, const SweepPlan& plan) {
    const int reach = plan.face_reach;
    const bool needs_signals = plan.splitting == Splitting::local || plan.hybrid.is_on,
               needs_signs = plan.splitting == Splitting::roe;
    const Law law = law_of<Law>(stage.speeds[line.axis]);
    const Pack half_alpha = stage.speeds[line.axis].alpha / 2;
    const auto rightward = [&](Pack flux, Pack q) {
      return one_alpha ? half_alpha * q + flux / 2 : flux / 2;
    };
    const auto leftward = [&](Pack flux, Pack q) { return one_alpha ? flux / 2 - half_alpha * q : q / 2; };
    const auto mirrored = [&](Pack flux, Pack q) { return one_alpha ? half_alpha * q - flux / 2 : q / 2; };
    const auto in_state = spacing_along<Law>(line.axis, line.pitch);
    const double* const values = stage.in[0];
    const double* const slopes = stage.in[1 + line.axis];
    const double* const cross_slopes = stage.in[2 - line.axis];
    const std::ptrdiff_t first = line.first - (reach - 1) * (line.axis == 0 ? 1 : line.step),
                         step = line.step;
    const int count = line.length + (2 * reach - 1) * neighbour_along(line.axis);

    for (int e = 0; e < count; e += lanes) {
      const std::ptrdiff_t at = first + spread(e, step);
      double* const to = as_base(data + e);
      const Vector q = in_state.load(as_base(values + at));
      if (line.axis == 1 && e % group == 0) {
        in_state.prefetch_next_group(values + at);
        if (slopes != nullptr)
          in_state.prefetch_next_group(slopes + at), in_state.prefetch_next_group(cross_slopes + at);
      }
      const auto point = law.point(q);
      vectors.store(combine(point.flux, q, rightward), to + plus);
      vectors.store(combine(point.flux, q, leftward), to + minus);
      if constexpr (has_eigenvectors<Law>) term_vectors.store(point.average_terms, to + average);
      if (!one_alpha && needs_signals) signal_vectors.store(law.signals(q), to + signals);
      if (!one_alpha && needs_signs) signal_vectors.store(law.signed_signals(q), to + signed_signals);
      if (slopes == nullptr) continue;

      const Vector v = in_state.load(as_base(slopes + at));
      const Vector h = point.jacobian_times(v);
      vectors.store(combine(h, v, rightward), to + slope_plus);
      vectors.store(combine(h, v, mirrored), to + slope_minus);
      if constexpr (Law::dimensions == 2) {
        vectors.store(point.jacobian_times(in_state.load(as_base(cross_slopes + at))), to + mixed);
      }
    }
    return data + (reach - 1) * neighbour_along(line.axis);
  }
};

}  // namespace wenobench::inline WENOBENCH_ISA
