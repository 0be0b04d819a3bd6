#pragma once

#include <memory>

#include "harness/solver/simulation.hpp"
#include "harness/solver/state/communicator.hpp"
#include "harness/solver/state/subdomain.hpp"

namespace wenobench {

/// One rank's part of a checked request. All ranks make the same calls, this one included, and what one
/// throws, all throw; but a callback's exception stays on rank 0.
std::unique_ptr<Simulation> make_solver(const RunRequest& request, const Communicator& ranks);

/// Writes this rank's initial data and returns its extremes. Throws InputError, on this rank alone.
Extremes write_initial_data(const Subdomain& subdomain, const Arrays& arrays);

/// A guess at the fluxes that a run will compute, from the wave speeds of its initial data. A Hermite
/// scheme's count 2.5 times. One takes of the order of 10 ns.
double estimated_work(const RunRequest& request);

/// The same from the initial_extremes(), with what a small run spends on its start, its ghosts and its
/// stages.
double estimated_cost(const RunRequest& request, const Extremes& initial);

}  // namespace wenobench
