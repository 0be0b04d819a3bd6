#pragma once

#include "harness/solver/forms/face_splitting.hpp"
#include "harness/solver/vector/characteristic_batch.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// A mixed flux that is split or nonlinear, and so goes through the scheme's kernel. Like a linear slope flux
/// it goes by component, and its halves (A w +- alpha w) / 2 take the largest speed of any field.
template <class Law, int axis>
class MixedFluxByKernel {
  using Vector = typename Law::Vector;
  using Split = SplitSegment<Law>;
  static constexpr int neighbour = neighbour_along(axis);

 public:
  MixedFluxByKernel(const SweepPlan& plan, CharacteristicBatch<Law>& batch)
      : plan_(plan), offsets_(plan.reads[static_cast<int>(Role::mixed_flux)].values), batch_(batch) {
    for (int n = 0; n < offsets_.count; ++n) {
      columns_.plus.values[max_radius + offsets_.items[n]] = batch.column(2 * n);
      columns_.minus.values[max_radius + offsets_.items[n]] = batch.column(2 * n + 1);
    }
  }

  /// After each of the line's points, which the split segment holds from `points` on.
  [[gnu::flatten, gnu::noinline]] void write(const Stage& stage, const Line& line, const double* points,
                                             const SplitWriter<Law> out) {
    const bool is_split = plan_.mixed == SweepPlan::Mixed::split;
    const AxisSpeeds& speeds = stage.speeds[axis];
    const Law law = law_of<Law>(speeds);
    const auto in_state = spacing_along<Law>(axis, line.pitch);
    const double* const cross_slopes = stage.in[2 - axis] + line.first;
    batch_.run(
        whole_segment(line.length), 1,
        [&](int e, auto put) {
          const auto flux = [&](int k) {
            return Split::vectors.load(points + e + Split::mixed + k * neighbour);
          };
          if (!is_split) {
            for (int n = 0; n < offsets_.count; ++n) put(2 * n, flux(offsets_.items[n]));
            return;
          }
          const Pack alpha =
              plan_.splitting == Splitting::global
                  ? Pack(speeds.alpha)
                  : FaceSplitting<Law>(plan_, law, speeds, points + e, neighbour).largest_speed;
          const auto half = [&](int k, Pack speed) {
            const Vector w =
                in_state.load(cross_slopes + spread(e, line.step) + k * (axis == 0 ? 1 : line.step));
            return combine(flux(k), w, [&](Pack f, Pack slope) { return (f + speed * slope) / 2; });
          };
          for (int n = 0; n < offsets_.count; ++n) {
            put(2 * n, half(offsets_.items[n], alpha));
            put(2 * n + 1, half(1 - offsets_.items[n], -alpha));
          }
        },
        [&](int count, double* sum, double* leftward) {
          plan_.kernels.mixed_flux(columns_.plus, plan_.along[axis].tuning, count, sum);
          if (!is_split) return;
          plan_.kernels.mixed_flux(columns_.minus, plan_.along[axis].tuning, count, leftward);
          for (int n = 0; n < count; n += lanes)
            (Pack::load(sum + n) + Pack::load(leftward + n)).store(sum + n);
        },
        [&](int e, int, const Vector& flux) { out.write(2 - axis, e, flux); });
  }

 private:
  const SweepPlan& plan_;
  const Offsets& offsets_;
  CharacteristicBatch<Law>& batch_;
  SplitColumns columns_{};
};

}  // namespace wenobench::inline WENOBENCH_ISA
