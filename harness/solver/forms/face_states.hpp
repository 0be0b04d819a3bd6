#pragma once

#include "harness/solver/vector/characteristic_batch.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// `state`, but `fallback` in the lanes where that is not physical. A NaN stays, or a scheme that gives
/// nothing else would pass for one of first order.
template <class Law>
typename Law::Vector physical_or(const Law& law, const typename Law::Vector& state, auto fallback) {
  if constexpr (equations::HasMargins<Law>) {
    const Pack::Condition fails = equations::lowest_positive(law, state) <= 0;
    return combine(state, fallback(), [&](Pack own, Pack other) { return select(fails, other, own); });
  } else {
    return state;
  }
}

/// The states q- and q+ at the face after each point of a segment: the scheme's formula and its mirror image,
/// in the characteristic fields of the Roe average of the face's two points.
template <class Law>
class FaceStates {
  using Vector = typename Law::Vector;
  static constexpr int components = Law::components;

 public:
  FaceStates(const SweepPlan& plan, Prefetcher& prefetcher, Sensor* sensor)
      : plan_(plan),
        sensor_(sensor),
        is_interpolated_(plan.form == Form::interpolated),
        kernel_(is_interpolated_ ? plan.kernels.interpolation : plan.kernels.reconstruction),
        batch_(prefetcher) {
    // Both sides read the same projected points.
    const int reach = plan.face_reach;
    for (int k = 1 - reach; k <= reach && k <= max_radius; ++k) {
      columns_.plus.values[max_radius + k] = batch_.column(k + reach - 1);
      columns_.minus.values[max_radius + k] = batch_.column(reach - k);
      columns_.plus.slopes[max_radius + k] = batch_.column(2 * reach + k + reach - 1);
      columns_.minus.slopes[max_radius + k] = batch_.column(4 * reach + reach - k);
    }
  }

  /// In `states`, the components of q+ follow those of q-. Both have the momentum across the face first.
  template <int axis, bool with_moments = false>
  [[gnu::flatten, gnu::noinline]] void find(const Stage& stage, const Patch& patch, const Line& line,
                                            const FaceOutput states) {
    const Chosen chosen = chosen_faces(sensor_, stage, patch, line);
    constexpr int neighbour = neighbour_along(axis);
    const Law law = law_of<Law>(stage.speeds[axis]);
    const double* const points =
        is_interpolated_ ? fill<axis, true>(law, stage, line) : fill<axis, false>(law, stage, line);
    if (chosen.marks != nullptr) find_quiet<axis>(law, points, line.length, states);
    if constexpr (has_eigenvectors<Law>) {
      for (const int e : std::span(chosen.positions, chosen.count)) {
        const double* const terms = points + average + e;
        bases_[e / lanes] =
            law.average_basis(combine(term_vectors.load(terms), term_vectors.load(terms + neighbour),
                                      [](Pack a, Pack b) { return a + b; }));
      }
    }

    const int width = 2 * plan_.face_reach;
    batch_.run(
        chosen, 2,
        [&](int e, auto put) {
          const auto basis = bases_[e / lanes];
          for (int n = 0; n < width; ++n)
            put(n, basis.to_fields(vectors.load(as_base(data_ + e + n * neighbour))));
          for (int n = 0; with_moments && n < width; ++n) {
            const double* const moments = stage.in[1] + line.first + e + n + 1 - plan_.face_reach;
            const Vector fields = basis.to_fields(Spacing<components>::even(line.pitch).load(moments));
            put(width + n, fields);
            put(2 * width + n, combine(fields, fields, [](Pack moment, Pack) { return -moment; }));
          }
        },
        [&](int count, double* left, double* right) {
          kernel_(columns_, plan_.along[axis].tuning, count, left, right);
        },
        [&](int e, int side, const Vector& fields) {
          store<axis>(law, points, {chosen, e, side}, bases_[e / lanes].from_fields(fields), states);
        });
  }

  /// Adds the interpolated form's correction to the fluxes of the line that find() had last.
  template <int axis>
  [[gnu::flatten, gnu::noinline]] void add_correction(int length, const FaceOutput fluxes) const {
    const int pairs = plan_.correction.pairs;
    // With a constant, the compiler unrolls the usual case.
    pairs == 3 ? add_pairs<axis>(3, length, fluxes) : add_pairs<axis>(pairs, length, fluxes);
  }

 private:
  static constexpr int pitch = scratch_pitch<Law>;
  static constexpr int term_count = std::tuple_size_v<decltype(Law::Point::average_terms)>;
  static constexpr auto vectors = Spacing<components>::even(pitch);
  static constexpr auto term_vectors = Spacing<term_count>::even(pitch);

  // Where each quantity starts in `data_`, after the states.
  static constexpr int average = components * pitch;  ///< the terms of the Roe average
  static constexpr int point_fluxes = average + term_count * pitch;

  struct Place {
    const Chosen& chosen;
    int e, side;
  };

  template <int axis>
  static void store(const Law& law, const double* points, Place at, const Vector& state,
                    const FaceOutput& states) {
    const auto own = [&] { return vectors.load(as_base(points + at.e + at.side * neighbour_along(axis))); };
    store_rough(at.chosen, at.e, Spacing<components>::even(states.pitch), physical_or(law, state, own),
                states.first + at.side * components * states.pitch + spread(at.e, states.step));
  }

  /// A hybrid's quiet states, which go by component.
  template <int axis>
  [[gnu::flatten, gnu::noinline]] void find_quiet(const Law& law, const double* points, int length,
                                                  const FaceOutput states) {
    constexpr int neighbour = neighbour_along(axis);
    const Chosen all = whole_segment(length);
    const auto point = [&](int e, int k) { return vectors.load(as_base(points + e + k * neighbour)); };
    if (SidesKernel* const kernel = plan_.hybrid.quiet_kernel) {
      const int reach = plan_.face_reach;
      return batch_.run(
          all, 2,
          [&](int e, auto put) {
            for (int k = 1 - reach; k <= reach; ++k) put(k + reach - 1, point(e, k));
          },
          [&](int count, double* left, double* right) {
            kernel(columns_, plan_.along[axis].tuning, count, left, right);
          },
          [&](int e, int side, const Vector& state) {
            store<axis>(law, points, {all, e, side}, state, states);
          });
    }
    const auto& weights = plan_.along[axis].quiet_values.values;
    for (int e = 0; e < length; e += lanes) {
      Vector left = zero_vector<Vector>(), right = left;
      for (const int k : plan_.hybrid.quiet_reads.values) {
        left = plus_multiple(left, weights[max_radius + k], point(e, k));
        right = plus_multiple(right, weights[max_radius + k], point(e, 1 - k));
      }
      store<axis>(law, points, {all, e, 0}, left, states);
      store<axis>(law, points, {all, e, 1}, right, states);
      batch_.prefetch_some();
    }
  }

  template <int axis>
  void add_pairs(int pairs, int length, const FaceOutput fluxes) const {
    constexpr int neighbour = neighbour_along(axis);
    const auto in_fluxes = spacing_along<Law>(axis, fluxes.pitch);
    const double* const points = data_ + point_fluxes + (plan_.face_reach - 1) * neighbour;
    const auto weights = plan_.correction.weights;
    for (int e = 0; e < length; e += lanes) {
      double* const face = fluxes.first + spread(e, fluxes.step);
      const auto pair = [&](int k) {
        return combine(vectors.load(as_base(points + e - k * neighbour)),
                       vectors.load(as_base(points + e + (k + 1) * neighbour)),
                       [](Pack a, Pack b) { return a + b; });
      };
      Vector sum = in_fluxes.load(face);
      for (int k = 0; k < pairs; ++k) sum = plus_multiple(sum, weights[k], pair(k));
      in_fluxes.store(sum, face);
    }
  }

  /// Copies the points that the line's faces reach, and returns the place of position 0.
  template <int axis, bool with_fluxes>
  const double* fill(const Law& law, const Stage& stage, const Line& line) {
    constexpr int neighbour = neighbour_along(axis);
    const int before = plan_.face_reach - 1, count = line.length + (2 * before + 1) * neighbour;
    const auto in_state = spacing_along<Law>(axis, line.pitch);
    const std::ptrdiff_t step = line.step;
    const double* const values = stage.in[0] + line.first - before * (axis == 0 ? 1 : step);
    for (int e = 0; e < count; e += lanes) {
      double* const to = as_base(data_ + e);
      const Vector q = in_state.load(as_base(values + spread(e, step)));
      vectors.store(q, to);
      if constexpr (with_fluxes || has_eigenvectors<Law>) {
        const auto point = law.point(q);
        if constexpr (with_fluxes) vectors.store(point.flux, to + point_fluxes);
        if constexpr (has_eigenvectors<Law>) term_vectors.store(point.average_terms, to + average);
      }
    }
    return data_ + before * neighbour;
  }

  const SweepPlan& plan_;
  Sensor* const sensor_;
  const bool is_interpolated_;
  SidesKernel* const kernel_;
  SplitColumns columns_{};
  CharacteristicBatch<Law> batch_;
  alignas(64) double data_[point_fluxes + components * pitch]{};
  std::array<typename Law::Basis, segment_length<Law> / lanes> bases_{};
};

}  // namespace wenobench::inline WENOBENCH_ISA
