#pragma once
// Which of the compiled instruction sets this CPU runs.

#include <string_view>
#include <vector>

#include "schemes/interface/instruction_set.hpp"

namespace wenobench {

/// Those that the build holds and the CPU has, narrowest first.
std::vector<InstructionSet> usable_instruction_sets();

/// The widest of them, or the one that WENOBENCH_ISA names; any other name throws std::invalid_argument.
InstructionSet active_instruction_set();

std::string_view to_string(InstructionSet set);

/// The flags that the build's vector code for `set` was compiled with, separated by blanks.
std::string_view compiler_flags(InstructionSet set);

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
