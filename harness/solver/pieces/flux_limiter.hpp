#pragma once
// The positivity limiter's share of the sweep.

#include "harness/solver/stage/sweeper.hpp"

namespace wenobench {

/// The limiter keeps a variable above this share of what the first-order flux would leave of it.
inline constexpr double positivity_floor = 1e-13;

/// The caller owns the result. It adds to `limited_faces` those whose flux it changes, where each point of a
/// patch counts a half for each such face of its own. So the sum does not depend on how the grid is cut.
template <InstructionSet set>
SweepHook* new_flux_limiter(const SweepPlan& plan, double& limited_faces);

}  // namespace wenobench
