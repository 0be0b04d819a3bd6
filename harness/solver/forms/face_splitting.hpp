#pragma once

#include "harness/solver/forms/split_segment.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// How each characteristic field is split at a face: f+ = (flux_share f + alpha q) / 2 and f- = f - f+. A
/// share of 2 or 0 with alpha 0 is pure upwinding, and a share of 1 is the splitting of Lax and Friedrichs.
template <class Law>
struct FaceSplitting {
  using Vector = typename Law::Vector;
  using Split = SplitSegment<Law>;

  Vector flux_share;
  Vector alpha{};
  Pack largest_speed;  ///< of any field: the alpha of a linear slope flux, which goes by component

  /// At the face after `point`, in a segment whose points are `neighbour` apart.
  FaceSplitting(const SweepPlan& plan, const Law& law, const AxisSpeeds& speeds, const double* point,
                int neighbour) {
    const auto signals_at = [&](int k) {
      return Split::signal_vectors.load(as_base(point + Split::signed_signals + k * neighbour));
    };
    const Pack margin = plan.alpha_margin;
    if (plan.splitting == Splitting::roe) {
      // Where a speed changes its sign, upwinding could keep an expansion shock; dissipation is the entropy
      // fix.
      const auto range = equations::speeds_between(law, signals_at(0), signals_at(1));
      const Pack still = still_share * speeds.alpha;
      largest_speed = 0.0;
#pragma GCC unroll 4
      for (int c = 0; c < Law::components; ++c) {
        const Pack lowest = range[0][c], highest = range[1][c], speed = margin * max(highest, -lowest);
        flux_share[c] = select(lowest > still, 2.0, select(highest < -still, 0.0, Pack(1.0)));
        alpha[c] = select(lowest > still || highest < -still, 0.0, speed);
        largest_speed = max(largest_speed, speed);
      }
      return;
    }
    if (plan.splitting == Splitting::local)
      alpha = Split::speeds_on_stencil(law, point, neighbour, plan.face_reach);
    largest_speed = 0.0;
#pragma GCC unroll 4
    for (int c = 0; c < Law::components; ++c) {
      alpha[c] = plan.splitting == Splitting::local ? margin * alpha[c] : Pack(speeds.of_field[c]);
      flux_share[c] = 1.0;
      largest_speed = max(largest_speed, alpha[c]);
    }
  }
};

}  // namespace wenobench::inline WENOBENCH_ISA
