#pragma once

#include <memory>

#include "harness/solver/simulation.hpp"
#include "harness/solver/state/communicator.hpp"

namespace wenobench {

/// One rank's part of a checked request. All ranks make the same calls, this one included, and what one
/// throws, all throw; but a callback's exception stays on rank 0.
std::unique_ptr<Simulation> make_solver(const RunRequest& request, const Communicator& ranks);

}  // namespace wenobench
