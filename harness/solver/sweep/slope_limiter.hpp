#pragma once

#include "harness/solver/vector/characteristic_batch.hpp"
#include "harness/solver/vector/repeats.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// The slopes along x and y of a segment of a row.
struct Slopes {
  std::array<double*, 2> first;
  int pitch;  ///< from one component to the next
};

/// Limits each slope along its own axis, in the characteristic fields of the point's own state. A hybrid does
/// so beside a rough face, and elsewhere takes the linear limit by component.
template <class Law>
class SlopeLimiter {
  using Vector = typename Law::Vector;
  static constexpr int components = Law::components;

 public:
  SlopeLimiter(const SweepPlan& plan, CharacteristicBatch<Law>& batch, Sensor* sensor)
      : plan_(plan), reads_(plan.reads[static_cast<int>(Role::limiter)]), batch_(batch), sensor_(sensor) {
    int slot = 0;
    for (int n = 0; n < reads_.values.count; ++n)
      columns_.values[max_radius + reads_.values.items[n]] = batch.column(slot++);
    for (int n = 0; n < reads_.slopes.count; ++n)
      columns_.slopes[max_radius + reads_.slopes.items[n]] = batch.column(slot++);
  }

  /// Limits the points of a segment of a row.
  void limit(const Stage& stage, const Line& line, const Slopes& out) {
    if (sensor_ != nullptr) return limit_all(stage, line, out);
    const int radius = plan_.limiter_radius;
    without_repeats<components>(
        stage, line, {radius, radius, Law::dimensions == 2 ? radius : 0}, {out.first[0], out.pitch, group},
        components,
        [&](const Line& part, const FaceOutput& along_x) {
          const std::ptrdiff_t offset = along_x.first - out.first[0];
          limit_all(stage, part,
                    {{along_x.first, Law::dimensions == 2 ? out.first[1] + offset : nullptr}, out.pitch});
        },
        [&](const Line& part) {
          if constexpr (Law::dimensions == 2)
            repeat_group({out.first[1] + (part.first - line.first), out.pitch, group}, components,
                         part.length);
        });
  }

 private:
  [[gnu::flatten, gnu::noinline]] void limit_all(const Stage& stage, const Line& line, const Slopes& out) {
    if (sensor_ == nullptr) find_bases(stage, line, whole_segment(line.length));
    limit_along<0>(stage, line, out);
    if constexpr (Law::dimensions == 2) limit_along<1>(stage, line, out);
  }

  [[gnu::flatten, gnu::noinline]] void find_bases(const Stage& stage, const Line& line,
                                                  const Chosen& chosen) {
    if constexpr (has_eigenvectors<Law>) {
      const Law law = law_of<Law>(stage.speeds[0]);
      const auto in_state = Spacing<components>::even(line.pitch);
      const double* const values = stage.in[0] + line.first;
      for (const int e : std::span(chosen.positions, chosen.count))
        bases_[e / lanes] = law.own_basis(in_state.load(values + e));
    }
  }

  using Inputs = std::array<const double*, 2 * max_width>;

  [[gnu::flatten, gnu::noinline]] void write_quiet(const LinearForm& form, Inputs inputs, const Line& line,
                                                   double* limited, int out_pitch) {
    std::array<double, 2 * max_width> weights;
    int count = 0, input = 0;
    const auto add = [&](double weight) {
      weights[count] = weight, inputs[count] = inputs[input++];
      count += weight != 0;
    };
    for (const int k : reads_.values) add(form.values[max_radius + k]);
    for (const int k : reads_.slopes) add(form.slopes[max_radius + k]);
    const auto in_state = Spacing<components>::even(line.pitch),
               in_output = Spacing<components>::even(out_pitch);
    for (int e = 0, length = line.length; e < length; e += lanes) {
      auto sum = zero_vector<Vector>();
      for (int n = 0; n < count; ++n)
        sum = plus_multiple(sum, weights[n], in_state.load(as_base(inputs[n] + e)));
      in_output.store(sum, limited + e);
      batch_.prefetch_some();
    }
  }

  template <int axis>
  void limit_along(const Stage& stage, const Line& line, const Slopes& out) {
    const std::ptrdiff_t first = line.first, pitch = line.pitch,
                         neighbour = axis == 0 ? 1 : components * pitch;
    Inputs inputs;
    int count = 0;
    for (int n = 0; n < reads_.values.count; ++n)
      inputs[count++] = stage.in[0] + first + reads_.values.items[n] * neighbour;
    for (int n = 0; n < reads_.slopes.count; ++n)
      inputs[count++] = stage.in[1 + axis] + first + reads_.slopes.items[n] * neighbour;

    const auto in_state = spacing_along<Law>(axis, pitch);
    const auto in_output = spacing_along<Law>(axis, out.pitch);
    double* const limited = out.first[axis];
    const auto basis_at = [&](int e) { return axis == 0 ? bases_[e / lanes] : bases_[e / lanes].turned(); };
    const Chosen chosen = sensor_ != nullptr ? sensor_->rough_points(axis, line.column, line.row, line.length)
                                             : whole_segment(line.length);
    if (sensor_ != nullptr) {
      write_quiet(plan_.along[axis].quiet_limiter, inputs, line, limited, out.pitch);
      find_bases(stage, line, chosen);
    }
    batch_.run(
        chosen, 1,
        [&](int e, auto put) {
          const auto basis = basis_at(e);
          for (int n = 0; n < count; ++n) put(n, basis.to_fields(in_state.load(as_base(inputs[n] + e))));
        },
        [&](int size, double* result, double*) {
          plan_.kernels.limiter(columns_, plan_.along[axis].tuning, size, result);
        },
        [&](int e, int, const Vector& fields) {
          store_rough(chosen, e, in_output, basis_at(e).from_fields(fields), limited + e);
        });
  }

  const SweepPlan& plan_;
  const Stencil& reads_;
  CharacteristicBatch<Law>& batch_;
  Sensor* sensor_;
  Columns columns_{};
  std::array<typename Law::Basis, segment_length<Law> / lanes> bases_{};
};

}  // namespace wenobench::inline WENOBENCH_ISA
