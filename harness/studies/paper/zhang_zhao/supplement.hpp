#pragma once
// All of Zhang and Zhao's paper that its paper file cannot hold.

#include <memory>

#include "harness/studies/paper/supplement.hpp"

namespace wenobench::zhang_zhao {

/// Of the built-in paper.
inline constexpr const char* paper_name = "zhang-zhao";

/// It adds the examples with shocks, the claims and, unless only some examples run, the proofs, the stability
/// analysis and the timings. A breakdown fails the reproduction unless the limiter was off; a claim never
/// does.
std::unique_ptr<Supplement> make_supplement();

}  // namespace wenobench::zhang_zhao
