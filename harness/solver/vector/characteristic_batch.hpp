#pragma once

#include "harness/solver/vector/chosen.hpp"
#include "harness/solver/vector/prefetcher.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// Takes a segment through a scheme's kernel in characteristic fields, a strip at a time: project, make one
/// call for all fields, project back. Unrolling the projections, or overlapping those of two strips, gains
/// nothing.
template <class Law>
class CharacteristicBatch {
  using Vector = typename Law::Vector;

 public:
  explicit CharacteristicBatch(Prefetcher& prefetcher) : prefetcher_(prefetcher) {}

  /// One input of the kernel, for all fields of all the strip's points.
  const double* column(int slot) const { return inputs_[slot]; }

  /// For a kernel with one more result than run() hands it places for.
  double* third_output() { return outputs_[2]; }

  /// `gather(e, put)` calls put(slot, fields) for each input at the positions e, e + 1, ... of each chosen
  /// vector. `kernel(count, first, second)` fills `outputs` results; `scatter(e, output, fields)` takes them.
  void run(const Chosen& chosen, int outputs, auto gather, auto kernel, auto scatter) {
    const int count = chosen.count * lanes;
    constexpr auto adjacent = Spacing<Law::components>::even(lanes);
    for (int start = 0; start < count; start += strip) {
      const int length = at_most(strip, count - start);
      const int* const positions = chosen.positions + start / lanes;
      for (int e = 0; e < length; e += lanes) {
        double* const first = inputs_[0] + e * Law::components;
        gather(positions[e / lanes],
               [&](int slot, const Vector& fields) { adjacent.store(fields, first + slot * column_length); });
        prefetcher_.fetch_some();
      }
      kernel(length * Law::components, outputs_[0], outputs_[1]);
      for (int output = 0; output < outputs; ++output) {
        for (int e = 0; e < length; e += lanes) {
          scatter(positions[e / lanes], output, adjacent.load(outputs_[output] + e * Law::components));
        }
      }
    }
  }

  /// For a pass over a vector that projects nothing.
  void prefetch_some() { prefetcher_.fetch_some(); }

 private:
  static constexpr int strip = segment_length<Law> / 4 / group * group;
  static constexpr std::ptrdiff_t column_length = strip * Law::components + group;

  Prefetcher& prefetcher_;
  alignas(64) double outputs_[3][column_length]{};
  alignas(64) double inputs_[4 * max_width][column_length]{};
};

}  // namespace wenobench::inline WENOBENCH_ISA
