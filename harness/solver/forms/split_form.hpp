#pragma once
// Finite differences by flux splitting.

#include "harness/solver/forms/form.hpp"
#include "harness/solver/forms/mixed_flux.hpp"
#include "harness/solver/forms/quiet_split.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// The numerical fluxes along one axis, through the face after each point of a segment.
template <class Law, int axis>
class SplitFluxes {
  using Vector = typename Law::Vector;
  using Basis = typename Law::Basis;
  using Split = SplitSegment<Law>;
  static constexpr int components = Law::components;
  static constexpr int neighbour = neighbour_along(axis);

 public:
  SplitFluxes(const SweepPlan& plan, Split& split, CharacteristicBatch<Law>& batch)
      : plan_(plan), split_(split), batch_(batch), quiet_(plan, batch), mixed_(plan, batch) {
    const Stencil& reads = plan.reads[static_cast<int>(Role::flux)];
    add_inputs(reads.values, &Columns::values, plan.along[axis].linear_slope_flux.values, Split::plus,
               Split::minus, 1);
    add_inputs(reads.slopes, &Columns::slopes, plan.along[axis].linear_slope_flux.slopes, Split::slope_plus,
               Split::slope_minus, -1);
  }

  void compute(const Stage& stage, const Line& line, const Chosen& chosen, const FaceOutput& output) {
    if (plan_.splitting == Splitting::global) {
      sweep<true>(stage, line, chosen, output);
    } else {
      sweep<false>(stage, line, chosen, output);
    }
  }

 private:
  template <bool one_alpha>
  [[gnu::flatten, gnu::noinline]] void sweep(const Stage& stage, const Line& line, const Chosen chosen,
                                             const FaceOutput& output) {
    const AxisSpeeds& speeds = stage.speeds[axis];
    const double* const points = split_.template fill<one_alpha>(
        stage, {axis, line.column, line.row, line.first, line.pitch, line.step, line.length}, plan_);
    average_bases(speeds, points, chosen);
    const Law law = law_of<Law>(speeds);
    const SplitWriter<Law> out{output, spacing_along<Law>(axis, output.pitch)};
    const bool hermite = plan_.kernels.mixed_flux != nullptr;
    const bool linear_slope_flux = plan_.kernels.linear_slope_flux != nullptr;
    const bool is_hybrid = chosen.marks != nullptr;
    const bool sums_mixed_flux = Law::dimensions == 2 && hermite && plan_.mixed == SweepPlan::Mixed::summed;
    if constexpr (Law::dimensions == 2) {
      if (hermite && !sums_mixed_flux) mixed_.write(stage, line, points, out);
    }
    if (is_hybrid) {
      hermite ? quiet_.template write<one_alpha, true>(law, points, line.length, out)
              : quiet_.template write<one_alpha, false>(law, points, line.length, out);
      for (int e = 0; sums_mixed_flux && e < line.length; e += lanes)
        out.write(2 - axis, e, mixed_flux(points + e));
    }

    const auto write = [&](int array, int e, const Vector& flux) {
      store_rough(chosen, e, out.spacing, flux, out.place(array, e));
    };
    batch_.run(
        chosen, hermite && !linear_slope_flux ? 2 : 1,
        [&](int e, auto put) {
          if (sums_mixed_flux && !is_hybrid) out.write(2 - axis, e, mixed_flux(points + e));
          const auto projected = [&] {
            if constexpr (one_alpha) {
              return project(points + e, bases_[e / lanes], put);
            } else {
              return project_and_split(points + e, bases_[e / lanes],
                                       {plan_, law, speeds, points + e, neighbour}, put);
            }
          };
          // In the second call, the compiler drops the work for a slope flux.
          if (linear_slope_flux) {
            write(1 + axis, e, projected());
          } else {
            projected();
          }
        },
        [&](int count, double* flux, double* slope_flux) {
          plan_.kernels.flux(columns_, plan_.along[axis].tuning, count, flux, slope_flux);
        },
        [&](int e, int result, const Vector& fields) {
          write(result == 0 ? 0 : 1 + axis, e, bases_[e / lanes].from_fields(fields));
        });
  }

  /// One input of the flux kernel.
  struct Input {
    std::ptrdiff_t place;      ///< in the split segment, from the point before the face
    double slope_flux_weight;  ///< in a linear slope flux
  };

  /// A point's value or slope, which may give an input to each half of the flux.
  struct Source {
    std::ptrdiff_t place;
    int plus_input = -1, minus_input = -1;
    bool is_slope;                             ///< which changes its sign in the mirror
    double flux_weight = 0, state_weight = 0;  ///< of f / 2 and of alpha q / 2, in a linear slope flux
  };

  void add_inputs(const Offsets& offsets, auto columns, const std::array<double, max_width>& weights,
                  int plus, int minus, double mirror_sign) {
    for (int n = 0; n < offsets.count; ++n) {
      const int k = offsets.items[n], upwind = k * neighbour, mirrored = (1 - k) * neighbour;
      const double weight = weights[max_radius + k];

      Source& rightward = source_at(plus + upwind, mirror_sign);
      rightward.plus_input = input_count_;
      rightward.flux_weight += weight;
      rightward.state_weight += weight;
      (columns_.plus.*columns)[max_radius + k] = batch_.column(input_count_);
      inputs_[input_count_++] = {plus + upwind, weight};

      Source& leftward = source_at(plus + mirrored, mirror_sign);
      leftward.minus_input = input_count_;
      leftward.flux_weight -= mirror_sign * weight;
      leftward.state_weight += mirror_sign * weight;
      (columns_.minus.*columns)[max_radius + k] = batch_.column(input_count_);
      inputs_[input_count_++] = {minus + mirrored, -weight};
    }
  }

  Source& source_at(std::ptrdiff_t place, double mirror_sign) {
    for (int n = 0; n < source_count_; ++n) {
      if (sources_[n].place == place) return sources_[n];
    }
    return sources_[source_count_++] = {.place = place, .is_slope = mirror_sign < 0};
  }

  void average_bases(const AxisSpeeds& speeds, const double* points, const Chosen& chosen) {
    if constexpr (has_eigenvectors<Law>) {
      const Law law = law_of<Law>(speeds);
      for (const int e : std::span(chosen.positions, chosen.count)) {
        const double* const terms = points + Split::average + e;
        bases_[e / lanes] = law.average_basis(combine(Split::term_vectors.load(terms),
                                                      Split::term_vectors.load(terms + neighbour),
                                                      [](Pack a, Pack b) { return a + b; }));
      }
    }
  }

  Vector mixed_flux(const double* point) const {
    const Offsets& offsets = plan_.reads[static_cast<int>(Role::mixed_flux)].values;
    Vector flux = zero_vector<Vector>();
    for (int n = 0; n < offsets.count; ++n) {
      const int k = offsets.items[n];
      flux = plus_multiple(flux, plan_.along[axis].mixed_flux.values[max_radius + k],
                           Split::vectors.load(as_base(point + Split::mixed + k * neighbour)));
    }
    return flux;
  }

  // NOLINTBEGIN(performance-unnecessary-value-param): a copy of the basis stays in registers across stores

  /// Hands the fields of each input to `put`, and returns the linear slope flux, which goes by component.
  Vector project(const double* point, const Basis basis, auto put) const {
    Vector slope_flux = zero_vector<Vector>();
    const int count = input_count_;
    for (int n = 0; n < count; ++n) {
      const Vector input = Split::vectors.load(as_base(point + inputs_[n].place));
      slope_flux = plus_multiple(slope_flux, inputs_[n].slope_flux_weight, input);
      put(n, basis.to_fields(input));
    }
    return slope_flux;
  }

  /// The same where each face has its own splitting. Each point is projected once, for both halves.
  Vector project_and_split(const double* point, const Basis basis, const FaceSplitting<Law> splitting,
                           auto put) const {
    Vector of_fluxes = zero_vector<Vector>(), of_states = zero_vector<Vector>();
    const int count = source_count_;
    for (int n = 0; n < count; ++n) {
      const Source source = sources_[n];
      const double* const first = as_base(point + source.place);
      const Vector f = Split::vectors.load(first), q = Split::vectors.load(first + Split::vector_length);
      of_fluxes = plus_multiple(of_fluxes, source.flux_weight, f);
      of_states = plus_multiple(of_states, source.state_weight, q);
      const Vector flux = basis.to_fields(f), state = basis.to_fields(q);
      Vector rightward;
#pragma GCC unroll 4
      for (int c = 0; c < components; ++c)
        rightward[c] = splitting.flux_share[c] * flux[c] + splitting.alpha[c] * state[c];
      if (source.plus_input >= 0) put(source.plus_input, rightward);
      if (source.minus_input < 0) continue;
      if (source.is_slope) {
        put(source.minus_input,
            combine(flux, rightward, [](Pack half, Pack plus) { return plus - (half + half); }));
      } else {
        put(source.minus_input,
            combine(flux, rightward, [](Pack half, Pack plus) { return (half + half) - plus; }));
      }
    }
    return plus_multiple(of_fluxes, splitting.largest_speed, of_states);
  }

  // NOLINTEND(performance-unnecessary-value-param)

  const SweepPlan& plan_;
  Split& split_;
  CharacteristicBatch<Law>& batch_;
  QuietSplit<Law, axis> quiet_;
  MixedFluxByKernel<Law, axis> mixed_;
  std::array<Input, 4 * max_width> inputs_{};
  int input_count_ = 0;
  std::array<Source, 4 * max_width> sources_{};
  int source_count_ = 0;
  SplitColumns columns_{};
  std::array<Basis, segment_length<Law> / lanes> bases_{};
};

template <class Law>
class SplitForm final : public FluxForm {
 public:
  SplitForm(const SweepPlan& plan, CharacteristicBatch<Law>& batch, Sensor* sensor)
      : sensor_(sensor), along_x_(plan, split_, batch), along_y_(plan, split_, batch) {}

  void find_fluxes(const Stage& stage, const Patch& patch, const Line& line,
                   const FaceOutput& fluxes) override {
    const Chosen chosen = chosen_faces(sensor_, stage, patch, line);
    if constexpr (Law::dimensions == 2) {
      if (line.axis == 1) return along_y_.compute(stage, line, chosen, fluxes);
    }
    along_x_.compute(stage, line, chosen, fluxes);
  }

 private:
  Sensor* sensor_;
  SplitSegment<Law> split_{};
  SplitFluxes<Law, 0> along_x_;
  SplitFluxes<Law, 1> along_y_;
};

}  // namespace wenobench::inline WENOBENCH_ISA
