#pragma once

#include "harness/solver/vector/characteristic_batch.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// The slopes along x and y of a segment of a row.
struct Slopes {
  std::array<double*, 2> first;
  int pitch;  ///< from one component to the next
};

/// Limits each slope along its own axis, in the characteristic fields of the point's own state.
template <class Law>
class SlopeLimiter {
  using Vector = typename Law::Vector;
  static constexpr int components = Law::components;

 public:
  SlopeLimiter(const SweepPlan& plan, CharacteristicBatch<Law>& batch)
      : plan_(plan), reads_(plan.reads[static_cast<int>(Role::limiter)]), batch_(batch) {
    int slot = 0;
    for (int n = 0; n < reads_.values.count; ++n)
      columns_.values[max_radius + reads_.values.items[n]] = batch.column(slot++);
    for (int n = 0; n < reads_.slopes.count; ++n)
      columns_.slopes[max_radius + reads_.slopes.items[n]] = batch.column(slot++);
  }

  /// Limits `length` points of a row, from `first` on.
  [[gnu::flatten, gnu::noinline]] void limit(const Stage& stage, std::ptrdiff_t first, int pitch, int length,
                                             const Slopes& out) {
    if constexpr (has_eigenvectors<Law>) {
      const Law law = law_of<Law>(stage.speeds[0]);
      const auto in_state = Spacing<components>::even(pitch);
      const double* const values = stage.in[0] + first;
      for (int e = 0; e < length; e += lanes) bases_[e / lanes] = law.own_basis(in_state.load(values + e));
    }
    limit_along<0>(stage, first, pitch, length, out);
    if constexpr (Law::dimensions == 2) limit_along<1>(stage, first, pitch, length, out);
  }

 private:
  template <int axis>
  void limit_along(const Stage& stage, std::ptrdiff_t first, int pitch, int length, const Slopes& out) {
    const std::ptrdiff_t neighbour = axis == 0 ? 1 : components * pitch;
    std::array<const double*, 2 * max_width> inputs;
    int count = 0;
    for (int n = 0; n < reads_.values.count; ++n)
      inputs[count++] = stage.in[0] + first + reads_.values.items[n] * neighbour;
    for (int n = 0; n < reads_.slopes.count; ++n)
      inputs[count++] = stage.in[1 + axis] + first + reads_.slopes.items[n] * neighbour;

    const auto in_state = spacing_along<Law>(axis, pitch);
    const auto in_output = spacing_along<Law>(axis, out.pitch);
    double* const limited = out.first[axis];
    const auto basis_at = [&](int e) { return axis == 0 ? bases_[e / lanes] : bases_[e / lanes].turned(); };
    batch_.run(
        length, 1,
        [&](int e, auto put) {
          const auto basis = basis_at(e);
          for (int n = 0; n < count; ++n) put(n, basis.to_fields(in_state.load(as_base(inputs[n] + e))));
        },
        [&](int size, double* result, double*) {
          plan_.kernels.limiter(columns_, plan_.along[axis].tuning, size, result);
        },
        [&](int e, int, const Vector& fields) {
          in_output.store(basis_at(e).from_fields(fields), limited + e);
        });
  }

  const SweepPlan& plan_;
  const Stencil& reads_;
  CharacteristicBatch<Law>& batch_;
  Columns columns_{};
  std::array<typename Law::Basis, segment_length<Law> / lanes> bases_{};
};

}  // namespace wenobench::inline WENOBENCH_ISA
