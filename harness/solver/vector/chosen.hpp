#pragma once
// A hybrid first writes the quiet result at every place, and then the nonlinear one over it where the place
// is rough. Each place so meets the same instructions whatever its neighbours in a vector are, and no bit
// depends on how the grid is cut.

#include "harness/solver/vector/rows.hpp"

namespace wenobench::inline WENOBENCH_ISA {

inline Chosen whole_segment(int length) {
  static constexpr auto positions = [] {
    std::array<int, longest_segment / lanes> all{};
    for (int k = 0; k < longest_segment / lanes; ++k) all[k] = k * lanes;
    return all;
  }();
  return {positions.data(), length / lanes};
}

/// Without a sensor, all of them.
inline Chosen chosen_faces(Sensor* sensor, const Stage& stage, const Patch& patch, const Line& line) {
  return sensor != nullptr ? sensor->rough_faces(stage, line, &patch) : whole_segment(line.length);
}

/// Stores those lanes of the vector at position e that are rough.
template <std::size_t count>
void store_rough(const Chosen& chosen, int e, const Spacing<count>& spacing, std::array<Pack, count> vector,
                 double* first) {
  if (chosen.marks != nullptr) {
    const Pack::Condition is_rough = Pack::load(chosen.marks + e) > 0;
    vector = combine(vector, spacing.load(first),
                     [&](Pack own, Pack quiet) { return select(is_rough, own, quiet); });
  }
  spacing.store(vector, first);
}

}  // namespace wenobench::inline WENOBENCH_ISA
