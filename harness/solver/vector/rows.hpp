#pragma once
// Segments of a grid line, and vectors loaded from them. Lanes run along x in every sweep.
//
// Loops run over whole vectors and have no scalar tail, so each point meets the same instructions however
// the grid is cut. Lanes past the end of a row compute on stale data, and nothing reads their results.

#include <array>
#include <cstddef>

#include "cases/formula/on_pack.hpp"
#include "harness/solver/stage/sweeper.hpp"

namespace wenobench::inline WENOBENCH_ISA {

inline constexpr int lanes = Pack::lanes;

/// Sweeps work on segments of a grid line that are short enough for all their scratch data to stay in the
/// first-level cache. A segment is a run of groups of points, and a group is a cache line along x: so along
/// y, a segment is a stack of groups. Position e in a segment is point e % group of group e / group.
inline constexpr int group = batch_multiple;

/// The speed depends little on this length: half as long again changes a stage by a few per cent.
inline constexpr int longest_segment = 256;
template <class Law>
inline constexpr int segment_length = longest_segment / Law::components / group* group;

/// From one component to the next in the scratch data of a segment: room for the widest stencil, and an odd
/// number of cache lines.
template <class Law>
inline constexpr int scratch_pitch = ((segment_length<Law> / group + max_width) | 1) * group;

constexpr int whole_groups(int count) { return (count + group - 1) / group * group; }

/// Positions from a point to its neighbour. Nothing else tells the sweeps along the two axes apart.
constexpr int neighbour_along(int axis) { return axis == 0 ? 1 : group; }

/// Of a segment, or a band, that starts `rest` before the end.
constexpr int at_most(int limit, int rest) { return rest < limit ? rest : limit; }

/// Where position e lies when groups are `step` doubles apart.
constexpr std::ptrdiff_t spread(int e, std::ptrdiff_t step) {
  return static_cast<unsigned>(e) / group * step + (lanes == group ? 0 : static_cast<unsigned>(e) % group);
}

/// Hides where a pointer came from. GCC then addresses a vector's components by constant offsets from it, and
/// does not compute each address anew.
template <class Number>
Number* as_base(Number* pointer) {
  asm("" : "+r"(pointer));
  return pointer;
}

inline Pack lane_numbers() {
  static constexpr double numbers[batch_multiple]{0, 1, 2, 3, 4, 5, 6, 7};
  return Pack::load(numbers);
}

inline double sum_of_lanes(Pack pack) {
  double sum = 0;
#pragma GCC unroll 8
  for (int lane = 0; lane < lanes; ++lane) sum += pack.lane(lane);
  return sum;
}

/// The share of each face after the line's points that belongs to the patch: a half for each of its two
/// points in there. So a sum over all patches does not depend on how the grid is cut.
inline Pack share_in_patch(const Patch& patch, const Line& line, int e) {
  const bool across_x = line.axis == 0;
  const auto half_if_inside = [&](int on) {
    const int row = line.row + (across_x ? 0 : e / group + on);
    const Pack column = lane_numbers() + (line.column + (across_x ? e + on : e % group));
    return select(column >= 0 && column < patch.width, 0 <= row && row < patch.rows ? 0.5 : 0, Pack(0.0));
  };
  return half_if_inside(0) + half_if_inside(1);
}

/// Where the components of a vector lie, from the first.
template <std::size_t count>
struct Spacing {
  std::array<std::ptrdiff_t, count> offsets;

  static constexpr Spacing even(std::ptrdiff_t pitch) {
    Spacing spacing{};
    for (std::size_t c = 0; c < count; ++c) spacing.offsets[c] = c * pitch;
    return spacing;
  }

  std::array<Pack, count> load(const double* first) const {
    std::array<Pack, count> vector;
#pragma GCC unroll 4
    for (std::size_t c = 0; c < count; ++c) vector[c] = Pack::load(first + offsets[c]);
    return vector;
  }

  /// A sweep along y jumps from row to row, which the CPU does not foresee. Its next segment is one group on.
  void prefetch_next_group(const double* first) const {
#pragma GCC unroll 4
    for (std::size_t c = 0; c < count; ++c) __builtin_prefetch(first + group + offsets[c]);
  }

  void store(const std::array<Pack, count>& vector, double* first) const {
#pragma GCC unroll 4
    for (std::size_t c = 0; c < count; ++c) vector[c].store(first + offsets[c]);
  }
};

/// The vector of function(a[c], b[c]).
template <std::size_t count>
std::array<Pack, count> combine(const std::array<Pack, count>& a, const std::array<Pack, count>& b,
                                auto function) {
  std::array<Pack, count> result;
#pragma GCC unroll 4
  for (std::size_t c = 0; c < count; ++c) result[c] = function(a[c], b[c]);
  return result;
}

template <std::size_t count>
std::array<Pack, count> plus_multiple(const std::array<Pack, count>& sum, Pack factor,
                                      const std::array<Pack, count>& term) {
  return combine(sum, term, [&](Pack a, Pack b) { return a + factor * b; });
}

template <class Vector>
Vector zero_vector() {
  return combine(Vector{}, Vector{}, [](Pack, Pack) { return Pack(0.0); });
}

template <std::size_t count>
std::array<Pack, count> largest(const std::array<Pack, count>& a, const std::array<Pack, count>& b) {
  return combine(a, b, [](Pack x, Pack y) { return max(x, y); });
}

/// Where a stored state has the components that the law wants along `axis`.
template <class Law>
constexpr Spacing<Law::components> spacing_along(int axis, std::ptrdiff_t pitch) {
  return {equations::turned<Law>(Spacing<Law::components>::even(pitch).offsets, axis)};
}

template <class Law>
Law law_of(const AxisSpeeds& speeds) {
  return {*std::get_if<typename Law::Law>(&speeds.law)};
}

/// False for a law whose characteristic fields are its components.
template <class Law>
inline constexpr bool has_eigenvectors = !std::is_empty_v<typename Law::Basis>;

}  // namespace wenobench::inline WENOBENCH_ISA
