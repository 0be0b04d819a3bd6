// Finds the rough faces of a hybrid: those near a point whose roughness reaches the threshold.

#include "harness/solver/pieces/sensor.hpp"

#include "harness/solver/vector/chosen.hpp"
#include "harness/solver/vector/named_rows.hpp"

namespace wenobench {
inline namespace WENOBENCH_ISA {
namespace {

template <class Law>
class LawSensor final : public Sensor {
  static constexpr int components = Law::components;
  static constexpr int pitch = scratch_pitch<Law>;
  static constexpr int band = segment_length<Law> / group;

 public:
  LawSensor(const SweepPlan& plan, double& rough_faces)
      : plan_(plan), hybrid_(plan.hybrid), rough_faces_(rough_faces), named_(hybrid_.wanted) {
    for (int axis = 0; axis < Law::dimensions; ++axis)
      named_.point_to(hybrid_.radius * neighbour_along(axis), columns_[axis]);
    for (double& mark : points_) mark = 1;  // The threshold 0 leaves them so.
  }

  Chosen rough_faces(const Stage& stage, const Line& line, const Patch* counted) override {
    const Chosen chosen = line.axis == 0 ? along<0>(stage, line) : along<1>(stage, line);
    return noted(chosen, line, counted);
  }

  void repeat_faces(const Line& line, const Patch& counted) override {
    alignas(64) double last[group];
    __builtin_memcpy(last, marks_ + seen_ - group, sizeof last);
    noted(choose(line.length, [&](int e) { return Pack::load(last + e % group); }), line, &counted);
  }

  Chosen rough_points(int axis, int column, int row, int length) override {
    const double* const before = axis == 0 ? faces_after(column - 1) : faces_above(column, row - 1);
    const double* const after = axis == 0 ? faces_after(column) : faces_above(column, row);
    return choose(length, [&](int e) { return max(Pack::load(before + e), Pack::load(after + e)); });
  }

 private:
  Chosen noted(const Chosen& chosen, const Line& line, const Patch* counted) {
    seen_ = line.length;
    if (counted != nullptr && chosen.count > 0) {
      Pack count = 0.0;
      for (const int e : std::span(positions_, chosen.count))
        count += Pack::load(marks_ + e) * share_in_patch(*counted, line, e);
      rough_faces_ += sum_of_lanes(count);
    }
    if (plan_.limiting == Limiting::none) return chosen;
    for (int e = 0; e < line.length; e += lanes) {
      Pack::load(marks_ + e)
          .store(line.axis == 0 ? faces_after(line.column + e)
                                : faces_above(line.column + e % group, line.row + e / group));
    }
    return chosen;
  }

  double* faces_after(int column) { return across_x_ + group + column; }
  double* faces_above(int column, int row) { return across_y_[(row + 1) % (band + 1)] + column; }

  Chosen choose(int length, auto mark_at) {
    int count = 0;
    for (int e = 0; e < length; e += lanes) {
      const Pack mark = mark_at(e);
      mark.store(marks_ + e);
      positions_[count] = e;
      count += (mark > 0).holds_in_any_lane();
    }
    return {positions_, count, marks_};
  }

  template <int axis>
  [[gnu::flatten, gnu::noinline]] Chosen along(const Stage& stage, const Line& line) {
    constexpr int neighbour = neighbour_along(axis);
    const int width = 2 * hybrid_.points_per_side, count = line.length + (width - 1) * neighbour;
    if (hybrid_.has_own_detector) {
      mark_by_detector<axis>(stage, line, count);
    } else if (hybrid_.threshold > 0) {
      mark_by_second_differences<axis>(stage, line, count);
    }
    return choose(line.length, [&](int e) {
      Pack mark = 0.0;
      for (int k = 0; k < width; k += 2)
        mark = max(mark, max(Pack::load(points_ + e + k * neighbour),
                             Pack::load(points_ + e + (k + 1) * neighbour)));
      return mark;
    });
  }

  /// Calls take(law, q, position) on the states that the roughness of `count` points reads.
  template <int axis>
  void for_each_state(const Stage& stage, const Line& line, int count, auto take) const {
    const Law law = law_of<Law>(stage.speeds[axis]);
    const auto in_state = spacing_along<Law>(axis, line.pitch);
    const std::ptrdiff_t step = line.step;
    const double* const values = stage.in[0] + line.first - (hybrid_.reach() - 1) * (axis == 0 ? 1 : step);
    const int end = count + 2 * hybrid_.radius * neighbour_along(axis);
    for (int e = 0; e < end; e += lanes) take(law, in_state.load(as_base(values + spread(e, step))), e);
  }

  /// A roughness that is no number counts as rough.
  template <int axis>
  void mark_by_detector(const Stage& stage, const Line& line, int count) {
    for_each_state<axis>(stage, line, count,
                         [&](const Law& law, const auto& q, int e) { named_.store(law, q, e); });
    plan_.kernels.detector(columns_[axis], neighbour_along(axis), plan_.along[axis].tuning, count, points_);
    const Pack threshold = hybrid_.threshold;
    for (int e = 0; e < count; e += lanes)
      select(Pack::load(points_ + e) < threshold, 0.0, Pack(1.0)).store(points_ + e);
  }

  /// The roughness is the largest |w+ - 2 w + w-| / scale among the variables w. A positive one has the scale
  /// w+ + 2 w + w- of Jameson, Schmidt and Turkel, AIAA paper 81-1259. A velocity has four times the speed of
  /// sound, which no drift of the whole flow changes, and a scalar four times its range on the grid.
  template <int axis>
  void mark_by_second_differences(const Stage& stage, const Line& line, int count) {
    constexpr int neighbour = neighbour_along(axis);
    for_each_state<axis>(stage, line, count, [&](const Law& law, const auto& q, int e) {
      const auto variables = equations::variables_and_derived(law, q);
#pragma GCC unroll 4
      for (int c = 0; c < components; ++c) variables[c].store(variables_[c] + e);
      if constexpr (components > 1) equations::speed_of_sound(law, q).store(variables_[components] + e);
    });
    const Pack threshold = hybrid_.threshold, range = stage.speeds[axis].spread;
    for (int e = 0; e < count; e += lanes) {
      const Pack scale = 4 * (components > 1 ? Pack::load(variables_[components] + e + neighbour) : range);
      Pack excess = -1.0;
#pragma GCC unroll 4
      for (int c = 0; c < components; ++c) {
        const double* const w = variables_[c] + e;
        const Pack outer = Pack::load(w) + Pack::load(w + 2 * neighbour),
                   twice = 2 * Pack::load(w + neighbour);
        excess = max(excess, abs(outer - twice) - threshold * (is_positive[c] ? outer + twice : scale));
      }
      select(excess > 0, 1.0, Pack(0.0)).store(points_ + e);
    }
  }

  static constexpr auto is_positive = [] {
    std::array<bool, components> positive{};
    for (int c = 0; c < components; ++c) positive[c] = equations::unknowns_of<Law>[c].positive;
    return positive;
  }();

  const SweepPlan& plan_;
  const HybridPlan& hybrid_;
  double& rough_faces_;
  NamedRows<Law, pitch> named_;
  std::array<named::Columns, 2> columns_{};
  int seen_ = 0;  ///< the length of the last line of faces
  int positions_[segment_length<Law> / lanes]{};
  alignas(64) double variables_[components + 1][pitch]{};  ///< and then the speed of sound
  alignas(64) double points_[pitch]{};
  alignas(64) double marks_[segment_length<Law>]{};

  // The marks of the faces of a row and of a band, for the slope limiter.
  alignas(64) double across_x_[group + max_block_width]{};
  alignas(64) double across_y_[Law::dimensions == 2 ? band + 1 : 1][max_block_width]{};
};

}  // namespace
}  // namespace WENOBENCH_ISA

template <InstructionSet set>
Sensor* new_sensor(const SweepPlan& plan, double& rough_faces) {
  return equations::with_physics<Pack>(plan.law, plan.dimensions, [&]<class Law>(const Law&) {
    Sensor* const sensor = new LawSensor<Law>(plan, rough_faces);
    return sensor;
  });
}
template Sensor* new_sensor<InstructionSet::WENOBENCH_ISA>(const SweepPlan&, double&);

}  // namespace wenobench
