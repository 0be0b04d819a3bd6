#pragma once
// The solver's double kernel against the same formula in 100 digits.

#include "harness/proofs/check.hpp"
#include "harness/proofs/traced_formula.hpp"

namespace wenobench {

/// The largest differences, relative to the largest datum; infinite where the kernel overflows or gives NaN.
struct RoundOff {
  double seeded = 0;  ///< random data of size 1
  double offset = 0;  ///< 1e8 + sin x
  double scaled = 0;  ///< random, smooth, constant and jumping data of sizes from 1e-30 to 1e30
};

/// Fills in `check` too. Every formula of the scheme must be safe to run. Throws Undefined.
RoundOff measure_round_off(const TracedFormula& formula, Check& check);

}  // namespace wenobench
