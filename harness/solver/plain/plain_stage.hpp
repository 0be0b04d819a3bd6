#pragma once
// The solver's method once more, a point at a time and with no thought for speed, on a periodic grid. It is
// written to be read beside docs/numerics.md, and a test holds the vector sweep to it. What is added to one
// goes into both.

#include <array>
#include <vector>

#include "cases/equations/conservation_law.hpp"
#include "harness/solver/simulation.hpp"

namespace wenobench {

/// The values q, and for a Hermite scheme the slopes dx q_x and dy q_y, at every point; x runs fastest.
using PlainState = std::array<std::vector<State>, 3>;

/// The state as it enters the sums of a Runge-Kutta method: with its slopes limited, if the scheme does that.
PlainState plain_limited(const RunRequest& request, const PlainState& state);

/// One forward Euler stage: plain_limited(state) + dt L(state, time).
PlainState plain_stage(const RunRequest& request, const PlainState& state, double time, double dt);

}  // namespace wenobench
