#pragma once

#include "harness/solver/simulation.hpp"
#include "harness/solver/stage/sweeper.hpp"
#include "schemes/cpu.hpp"

namespace wenobench {

/// Takes the stencils from what the scheme's code reads. Throws InputError if that lies beyond max_radius.
SweepPlan make_sweep_plan(const RunRequest& request);

/// Throws InputError if the case's law lacks what the file asks for.
LoadedSolver loaded_solver(const RiemannFile& file, const Case& problem);

int ghost_layers(const SweepPlan& plan);

/// The points that the widest formula spans.
int stencil_width(const SweepPlan& plan);

}  // namespace wenobench
