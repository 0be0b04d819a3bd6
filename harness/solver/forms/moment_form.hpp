#pragma once
// Finite volumes that also advance the first moment v, the average of q xi over a cell, in 1D:
//   dx dv/dt = -(H+ + H-) / 2 + sum_k w_k f(q(xi_k)),
// by the rule of Gauss and Lobatto, whose two ends have the weight 1/12 and whose inner points have 5/12.

#include "harness/solver/forms/face_states.hpp"
#include "harness/solver/forms/form.hpp"
#include "harness/solver/forms/riemann_sweep.hpp"
#include "harness/solver/vector/repeats.hpp"

namespace wenobench::inline WENOBENCH_ISA {

template <class Law>
class MomentFormOf final : public MomentForm {
  using Vector = typename Law::Vector;
  static constexpr int components = Law::components;
  static constexpr int segment = segment_length<Law>;

 public:
  MomentFormOf(const SweepPlan& plan, Prefetcher& prefetcher)
      : plan_(plan), states_(plan, prefetcher, nullptr), riemann_(plan), batch_(prefetcher) {
    for (const bool of_moments : {false, true}) {
      for (int k = -max_radius; k <= max_radius; ++k) {
        if (!is_read(Role::polynomial, of_moments, k) && !is_read(Role::limiter, of_moments, k)) continue;
        (of_moments ? columns_.slopes : columns_.values)[max_radius + k] = batch_.column(input_count_);
        inputs_[input_count_++] = {of_moments ? 1 : 0, k};
        if (k * k > window_.after * window_.after) window_.before = window_.after = k < 0 ? -k : k;
      }
    }
  }

  [[gnu::flatten]] void find_fluxes(const Stage& stage, const Patch& patch, const Line& line,
                                    const FaceOutput& fluxes) override {
    states_.template find<0, true>(stage, patch, line, {sides_, segment, group});
    riemann_(stage, 0, line.length, sides_, fluxes);
    const Law law = law_of<Law>(stage.speeds[0]);
    for (const int side : {0, 1}) {
      const double* const states = sides_ + side * components * segment;
      double* const of_states = fluxes.first + (1 + side) * components * fluxes.pitch;
      for (int e = 0, length = line.length; e < length; e += lanes)
        Spacing<components>::even(fluxes.pitch)
            .store(law.point(in_segment.load(states + e)).flux, of_states + e);
    }
  }

  [[gnu::flatten]] void find_outflow(const Stage& stage, const Line& line, const FaceOutput& fluxes,
                                     const FaceOutput& outflow, const FaceOutput& limited) override {
    const auto part_of_limited = [&](const Line& part) {
      return part_of(limited, static_cast<int>(part.first - line.first));
    };
    without_repeats<components>(
        stage, line, window_, outflow, components,
        [&](const Line& part, const FaceOutput& inner) {
          find_inner_fluxes(stage, part, inner, part_of_limited(part));
        },
        [&](const Line& part) {
          if (limits()) repeat_group(part_of_limited(part), components, part.length);
        });
    // With the mean g of the two inner fluxes, all terms are differences, and vanish in a uniform flow.
    for (int c = 0; c < components; ++c) {
      const double* const riemann = fluxes.first + c * fluxes.pitch;
      const double* const of_left_state = riemann + components * fluxes.pitch;
      const double* const of_right_state = of_left_state + components * fluxes.pitch;
      double* const result = outflow.first + c * outflow.pitch;
      for (int e = 0, length = line.length; e < length; e += lanes) {
        const Pack g = Pack::load(result + e);
        const Pack faces = (Pack::load(riemann + e) + Pack::load(riemann + e - 1)) / 2 - g;
        const Pack ends = (Pack::load(of_left_state + e) + Pack::load(of_right_state + e - 1)) / 2 - g;
        (faces - 1.0 / 6 * ends).store(result + e);
      }
    }
  }

 private:
  static constexpr auto in_segment = Spacing<components>::even(segment);

  struct Input {
    int array, offset;
  };

  bool limits() const { return plan_.limiting == Limiting::in_time_step; }

  bool is_read(Role role, bool of_moments, int offset) const {
    const Stencil& reads = plan_.reads[static_cast<int>(role)];
    bool is_listed = false;
    for (const int k : of_moments ? reads.slopes : reads.values) is_listed |= k == offset;
    return is_listed;
  }

  /// The mean of the fluxes at each cell's inner points, and its new moment, in the fields of its own
  /// average.
  [[gnu::flatten, gnu::noinline]] void find_inner_fluxes(const Stage& stage, const Line& line,
                                                         const FaceOutput mean_flux,
                                                         const FaceOutput limited) {
    const Law law = law_of<Law>(stage.speeds[0]);
    const auto in_state = Spacing<components>::even(line.pitch);
    const double* const averages = stage.in[0] + line.first;
    if constexpr (has_eigenvectors<Law>) {
      for (int e = 0; e < line.length; e += lanes)
        bases_[e / lanes] = law.own_basis(in_state.load(averages + e));
    }
    std::array<const double*, 2 * max_width> inputs;
    const int count = input_count_;
    for (int n = 0; n < count; ++n) inputs[n] = stage.in[inputs_[n].array] + line.first + inputs_[n].offset;
    batch_.run(
        whole_segment(line.length), limits() ? 3 : 2,
        [&](int e, auto put) {
          const auto basis = bases_[e / lanes];
          for (int n = 0; n < count; ++n) put(n, basis.to_fields(in_state.load(as_base(inputs[n] + e))));
        },
        [&](int size, double* left, double* right) {
          plan_.kernels.cell(columns_, plan_.along[0].tuning, size, left, right, batch_.third_output());
        },
        [&](int e, int output, const Vector& fields) {
          const Vector result = bases_[e / lanes].from_fields(fields);
          if (output == 2) return Spacing<components>::even(limited.pitch).store(result, limited.first + e);
          in_segment.store(physical_or(law, result, [&] { return in_state.load(averages + e); }),
                           sides_ + output * components * segment + e);
        });
    for (int e = 0, length = line.length; e < length; e += lanes) {
      const auto flux_at = [&](int side) {
        return law.point(in_segment.load(sides_ + side * components * segment + e)).flux;
      };
      Spacing<components>::even(mean_flux.pitch)
          .store(combine(flux_at(0), flux_at(1), [](Pack a, Pack b) { return (a + b) / 2; }),
                 mean_flux.first + e);
    }
  }

  const SweepPlan& plan_;
  FaceStates<Law> states_;
  RiemannSweep riemann_;
  CharacteristicBatch<Law> batch_;
  Columns columns_{};
  std::array<Input, 2 * max_width> inputs_{};
  int input_count_ = 0;
  Window window_{0, 0};
  std::array<typename Law::Basis, segment / lanes> bases_{};
  alignas(64) double sides_[2 * components * segment]{};  ///< the states at a face, or at the inner points
};

}  // namespace wenobench::inline WENOBENCH_ISA
