#pragma once

#include "harness/solver/vector/rows.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// Extremes, lane by lane, of rows that were just written and are still in the cache.
template <class Law>
class RunningExtremes {
  using Vector = typename Law::Vector;
  using Signals = typename Law::Signals;

 public:
  explicit RunningExtremes(const Stage& stage) : law_(law_of<Law>(stage.speeds[0])) {
    for (Signals& signals : signals_) {
      for (Pack& signal : signals) signal = Extremes::none;
    }
  }

  [[gnu::flatten, gnu::noinline]] void add_row(const double* values, int pitch, int width) {
    const auto in_state = Spacing<Law::components>::even(pitch);
    RunningExtremes in_registers = *this;
    for (int i = 0; i < width; i += lanes) {
      Vector q = in_state.load(values + i);
      if (width - i < lanes) {
        const auto inside = lane_numbers() < width - i;
        for (Pack& component : q) component = select(inside, component, component.lane(0));
      }
      in_registers.add(q);
    }
    *this = in_registers;
  }

  void merge_into(Extremes& extremes) const {
    for (int lane = 0; lane < lanes; ++lane) {
      Extremes of_lane;
      of_lane.inadmissible = inadmissible_.lane(lane);
      for (int axis = 0; axis < Law::dimensions; ++axis) {
        for (std::size_t k = 0; k < signals_[axis].size(); ++k) {
          of_lane.signals[axis][k] = signals_[axis][k].lane(lane);
        }
      }
      extremes.merge(of_lane);
    }
  }

 private:
  void add(const Vector& q) {
    inadmissible_ = select(is_admissible(law_, q), inadmissible_, 1.0);
    for (int axis = 0; axis < Law::dimensions; ++axis)
      signals_[axis] = largest(signals_[axis], law_.signals(equations::turned<Law>(q, axis)));
  }

  Law law_;
  std::array<Signals, Law::dimensions> signals_;
  Pack inadmissible_ = 0.0;
};

}  // namespace wenobench::inline WENOBENCH_ISA
