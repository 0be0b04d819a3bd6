#pragma once
// A hybrid's share of the sweep.

#include "harness/solver/stage/sweeper.hpp"

namespace wenobench {

/// The caller owns the result. It adds to `rough_faces` the patch's share of each face that it marks.
template <InstructionSet set>
Sensor* new_sensor(const SweepPlan& plan, double& rough_faces);

}  // namespace wenobench
