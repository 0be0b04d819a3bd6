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

/// Calls make.operator()<set>() with the active instruction set, to make a part that is vector code.
auto in_active_set(auto make) {
#ifdef WENOBENCH_HAS_avx512
  if (active_instruction_set() == InstructionSet::avx512)
    return make.template operator()<InstructionSet::avx512>();
#endif
#ifdef WENOBENCH_HAS_avx2
  if (active_instruction_set() == InstructionSet::avx2)
    return make.template operator()<InstructionSet::avx2>();
#endif
  return make.template operator()<InstructionSet::baseline>();
}

}  // namespace wenobench
