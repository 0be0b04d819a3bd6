#pragma once

#include "harness/solver/simulation.hpp"

namespace wenobench {

/// A guess at the fluxes that a run will compute, from the wave speeds of its initial data. A Hermite
/// scheme's count 2.5 times. One takes of the order of 10 ns.
double estimated_work(const RunRequest& request);

}  // namespace wenobench
