#pragma once

#include "harness/solver/forms/split_segment.hpp"
#include "harness/solver/vector/characteristic_batch.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// A hybrid's quiet fluxes in the split form. They go by component, and any component may carry any wave. So
/// unless one alpha serves all faces, each is split with the largest speed on its stencil.
template <class Law, int axis>
class QuietSplit {
  using Vector = typename Law::Vector;
  using Split = SplitSegment<Law>;
  static constexpr int neighbour = neighbour_along(axis);

 public:
  QuietSplit(const SweepPlan& plan, CharacteristicBatch<Law>& batch) : plan_(plan), batch_(batch) {
    add_terms(plan.hybrid.quiet_reads.values, &LinearForm::values, &Columns::values, Split::plus);
    add_terms(plan.hybrid.quiet_reads.slopes, &LinearForm::slopes, &Columns::slopes, Split::slope_plus);
  }

  /// Writes the fluxes of the values and of the slopes along the axis, after each of the segment's points.
  template <bool one_alpha, bool has_slopes>
  [[gnu::flatten, gnu::noinline]] void write(const Law& law, const double* points, int length,
                                             const SplitWriter<Law> out) {
    for (int e = 0; e < length; e += lanes) {
      Vector flux = zero_vector<Vector>(), slope_flux = flux;
      if constexpr (one_alpha) {
        for (const Term& term : std::span(terms_).first(count_)) {
          for_each_half<true>(term, points + e, 0.0, [&](int c, Pack rightward, Pack leftward) {
            if constexpr (has_slopes) rightward.keep_in_register(), leftward.keep_in_register();
            flux[c] += term.in_flux * (rightward + leftward);
            if constexpr (has_slopes) slope_flux[c] += term.in_slope_flux * (rightward - leftward);
          });
        }
      } else {
        const Pack alpha = local_alpha(law, points + e);
        for (const Share& share : std::span(shares_).first(share_count_)) {
          const double* const first = as_base(points + e + share.place);
          const Vector f = Split::vectors.load(first), q = Split::vectors.load(first + Split::vector_length);
          flux = plus_multiple(plus_multiple(flux, share.in_flux[0], f), alpha * share.in_flux[1], q);
          if constexpr (has_slopes)
            slope_flux = plus_multiple(plus_multiple(slope_flux, share.in_slope_flux[0], f),
                                       alpha * share.in_slope_flux[1], q);
        }
      }
      out.write(0, e, flux);
      if constexpr (has_slopes) out.write(1 + axis, e, slope_flux);
      batch_.prefetch_some();
    }
    if (plan_.hybrid.quiet_kernel != nullptr) add_kernel<one_alpha>(law, points, length, out);
  }

 private:
  /// One datum of the formulas, with its mirror image.
  struct Term {
    std::ptrdiff_t upwind, mirrored;  ///< in the split segment, from the point before the face
    double mirror_sign;
    double in_flux, in_slope_flux;
  };

  /// Where each face has its own alpha: the factors of a point's f / 2 and alpha q / 2, over all terms that
  /// read it.
  struct Share {
    std::ptrdiff_t place;
    std::array<double, 2> in_flux, in_slope_flux;
  };

  void add_terms(const Offsets& offsets, auto weights, auto columns, int first) {
    const AxisFormulas& along = plan_.along[axis];
    for (const int k : offsets) {
      (columns_.plus.*columns)[max_radius + k] = batch_.column(2 * count_);
      (columns_.minus.*columns)[max_radius + k] = batch_.column(2 * count_ + 1);
      terms_[count_++] = {first + k * neighbour, first + (1 - k) * neighbour,
                          first == Split::plus ? 1.0 : -1.0, (along.quiet_values.*weights)[max_radius + k],
                          (along.quiet_slope_flux.*weights)[max_radius + k]};
      const auto [upwind, mirrored, sign, in_flux, in_slope_flux] = terms_[count_ - 1];
      add_share({upwind, {in_flux, in_flux}, {in_slope_flux, in_slope_flux}});
      add_share({mirrored, {sign * in_flux, -sign * in_flux}, {-sign * in_slope_flux, sign * in_slope_flux}});
    }
  }

  void add_share(const Share& part) {
    int n = 0;
    while (n < share_count_ && shares_[n].place != part.place) ++n;
    share_count_ += n == share_count_;
    shares_[n].place = part.place;
    for (const int k : {0, 1}) {
      shares_[n].in_flux[k] += part.in_flux[k];
      shares_[n].in_slope_flux[k] += part.in_slope_flux[k];
    }
  }

  Pack local_alpha(const Law& law, const double* point) const {
    const Vector speeds = Split::speeds_on_stencil(law, point, neighbour, plan_.face_reach);
    return plan_.alpha_margin * max(speeds.front(), speeds.back());  // the outer fields are the fastest
  }

  /// Calls take(c, rightward, leftward) on one component after the other, which keeps few registers busy.
  template <bool one_alpha>
  static void for_each_half(const Term& term, const double* point, Pack alpha, auto take) {
    const double *const upwind = as_base(point + term.upwind), *const mirrored =
                                                                   as_base(point + term.mirrored);
#pragma GCC unroll 4
    for (int c = 0; c < Law::components; ++c) {
      const auto first = [&](const double* at) { return Pack::load(at + c * Split::pitch); };
      const auto second = [&](const double* at) { return first(at + Split::vector_length); };
      if constexpr (one_alpha) {
        take(c, first(upwind), second(mirrored));
      } else {
        take(c, first(upwind) + alpha * second(upwind),
             term.mirror_sign * (first(mirrored) - alpha * second(mirrored)));
      }
    }
  }

  /// For a quiet formula that is not linear, whose weights above are 0.
  template <bool one_alpha>
  [[gnu::flatten, gnu::noinline]] void add_kernel(const Law& law, const double* points, int length,
                                                  const SplitWriter<Law>& out) {
    batch_.run(
        whole_segment(length), 2,
        [&](int e, auto put) {
          const Pack alpha = one_alpha ? Pack(0.0) : local_alpha(law, points + e);
          for (int n = 0; n < count_; ++n) {
            Vector rightward, leftward;
            for_each_half<one_alpha>(terms_[n], points + e, alpha, [&](int c, Pack plus, Pack minus) {
              rightward[c] = plus, leftward[c] = minus;
            });
            put(2 * n, rightward);
            put(2 * n + 1, leftward);
          }
        },
        [&](int count, double* rightward, double* leftward) {
          plan_.hybrid.quiet_kernel(columns_, plan_.along[axis].tuning, count, rightward, leftward);
        },
        [&](int e, int, const Vector& half) {
          out.write(0, e, combine(out.spacing.load(out.place(0, e)), half, std::plus()));
        });
  }

  const SweepPlan& plan_;
  CharacteristicBatch<Law>& batch_;
  std::array<Term, 2 * max_width> terms_{};
  int count_ = 0;
  std::array<Share, 4 * max_width> shares_{};
  int share_count_ = 0;
  SplitColumns columns_{};
};

}  // namespace wenobench::inline WENOBENCH_ISA
