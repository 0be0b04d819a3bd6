#pragma once
// Where a flow is still uniform, such as ahead of a wave, a group of points reads the very same numbers as
// the group before it. Its result is then a copy of that one's, and so no bit of a run depends on this
// shortcut.

#include "harness/solver/vector/rows.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// The points around a place that its result depends on.
struct Window {
  int before, after;  ///< along the line
  int rows = 0;       ///< on either side of a line along x
};

/// The positions of a line from `from` up to `to`, which are whole groups.
inline Line part_of(Line line, int from, int to) {
  (line.axis == 0 ? line.column : line.row) += line.axis == 0 ? from : from / group;
  line.first += from / group * line.step;
  line.length = to - from;
  return line;
}

inline FaceOutput part_of(FaceOutput output, int from) {
  output.first += from / group * output.step;
  return output;
}

/// Fills `length` positions of `count` components with the group before them.
inline void repeat_group(const FaceOutput output, int count, int length) {
  for (std::ptrdiff_t c = 0; c < count; ++c) {
    double* const first = output.first + c * output.pitch;
    for (int n = 0; n < group; n += lanes) {
      const Pack known = Pack::load(first - output.step + n);
      for (std::ptrdiff_t k = 0; k < length / group; ++k) known.store(first + k * output.step + n);
    }
  }
}

/// Whether the group at `place` has the bits of the one `step` before it, in all arrays and components.
template <int components>
[[gnu::noinline]] bool is_repeated(const Arrays& arrays, std::ptrdiff_t place, std::ptrdiff_t step,
                                   std::ptrdiff_t pitch) {
  using Bits = std::uint64_t __attribute__((vector_size(sizeof(Pack))));
  const auto bits_at = [](const double* from) {
    Bits bits;
    __builtin_memcpy(&bits, from, sizeof bits);
    return bits;
  };
  Bits changed{};
  for (const double* const array : arrays) {
    if (array == nullptr) break;
#pragma GCC unroll 4
    for (int c = 0; c < components; ++c) {
      const double* const own = array + place + c * pitch;
#pragma GCC unroll 4
      for (int n = 0; n < group; n += lanes) changed |= bits_at(own + n) ^ bits_at(own + n - step);
    }
  }
  std::uint64_t any = 0;
#pragma GCC unroll 8
  for (int lane = 0; lane < lanes; ++lane) any |= changed[lane];
  return any == 0;
}

/// Fills `count` components of `output` for the line. It calls compute(part, its output) on the parts that
/// need it, and skipped(part) on those that it has copied.
template <int components>
void without_repeats(const Stage& stage, const Line& line, Window window, const FaceOutput& output, int count,
                     auto compute, auto skipped) {
  const int overhang = (window.before + window.after) * neighbour_along(line.axis);
  const std::ptrdiff_t first = line.first - window.before * (line.axis == 0 ? 1 : line.step);
  const auto place_of = [&](unsigned position) {
    return first + position / group * line.step + position % group;
  };
  // Ahead of a wave, slopes of 1e-100 still differ where the values no longer do.
  const double* const telling = stage.in[1 + line.axis] != nullptr ? stage.in[1 + line.axis] : stage.in[0];
  int matched = 0;  // the data up to here, counted from `first`, repeat those of the group before
  const auto repeats = [&](int e) {
    const int end = e + group + overhang;
    for (matched = matched > e ? matched : e; matched < end;) {
      const int from = at_most(matched, end - group);
      const std::ptrdiff_t place = place_of(from);
      for (int row = -window.rows; row <= window.rows; ++row) {
        if (!is_repeated<components>(stage.in, place + std::ptrdiff_t{row} * components * line.pitch,
                                     line.step, line.pitch))
          return false;
      }
      matched = from + group;
    }
    return true;
  };
  for (int from = 0; from < line.length;) {
    int to = from + group;
    while (to < line.length) {
      // One number that differs rules out all groups that read it.
      const int last = to + group + overhang - 1;
      const double* const number = telling + place_of(last);
      const bool differs = *number != *(number - line.step);
      if (!differs && repeats(to)) break;
      to = differs ? whole_groups(last + 1) : to + group;
    }
    to = at_most(line.length, to);
    compute(part_of(line, from, to), part_of(output, from));
    if (to == line.length) return;
    for (from = to + group; from < line.length && repeats(from);) from += group;
    repeat_group(part_of(output, to), count, from - to);
    skipped(part_of(line, to, from));
  }
}

/// The same for what a form finds at the faces after the line's points. A hybrid's sensor still counts all
/// faces.
template <int components>
void faces_without_repeats(const SweepPlan& plan, Sensor* sensor, const Stage& stage, const Patch& patch,
                           const Line& line, const FaceOutput& output, int count, auto compute) {
  const int reach = plan.face_reach > plan.hybrid.reach() ? plan.face_reach : plan.hybrid.reach();
  without_repeats<components>(stage, line, {reach - 1, reach}, output, count, compute, [&](const Line& part) {
    if (sensor != nullptr) sensor->repeat_faces(part, patch);
  });
}

}  // namespace wenobench::inline WENOBENCH_ISA
