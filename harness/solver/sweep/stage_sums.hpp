#pragma once

#include "harness/solver/vector/rows.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// The sums of a Stage that only some integrators have, on the row at `row`, while it is still in the cache.
inline void finish_sums(const Stage& stage, const Patch& patch, std::ptrdiff_t row, int arrays,
                        int components) {
  if (stage.terms == 0 && stage.base_shift == 0) return;
  for (int line = 0; line < arrays * components; ++line) {
    const int array = line / components;
    const std::ptrdiff_t first = row + static_cast<std::ptrdiff_t>(line % components) * patch.pitch;
    for (std::ptrdiff_t i = first; i < first + patch.width; i += lanes) {
      const Pack base = Pack::load(stage.base[array] + i);
      if (stage.terms == 0) {
        const Pack out = Pack::load(stage.out[array] + i);
        (base + stage.base_shift * (out - base)).store(stage.shifted_base[array] + i);
        continue;
      }
      Pack change = 0.0;
      for (int j = 0; j < stage.terms; ++j) {
        if (stage.butcher_row[j] != 0)
          change += stage.butcher_row[j] * Pack::load(stage.increments[j][array] + i);
      }
      (base + change).store(stage.out[array] + i);
    }
  }
}

}  // namespace wenobench::inline WENOBENCH_ISA
