#include "schemes/cpu.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>

namespace wenobench {
namespace {

struct BuiltSet {
  InstructionSet set;
  std::string_view flags;
  bool cpu_has_it;
};

/// Narrowest first.
std::vector<BuiltSet> built_sets() {
  return {
      {InstructionSet::baseline, WENOBENCH_FLAGS_baseline, true},
#ifdef WENOBENCH_FLAGS_avx2
      {InstructionSet::avx2, WENOBENCH_FLAGS_avx2,
       __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")},
#endif
#ifdef WENOBENCH_FLAGS_avx512
      {InstructionSet::avx512, WENOBENCH_FLAGS_avx512,
       __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")},
#endif
  };
}

InstructionSet choose_instruction_set() {
  const char* variable = std::getenv("WENOBENCH_ISA");
  const std::string_view wanted = variable != nullptr ? variable : "";
  if (wanted.empty()) return usable_instruction_sets().back();
  std::vector<std::string_view> usable;
  for (const InstructionSet set : usable_instruction_sets()) {
    if (usable.emplace_back(to_string(set)) == wanted) return set;
  }
  throw std::invalid_argument(fmt::format("WENOBENCH_ISA={} cannot run here; unset it, or choose one of {}",
                                          wanted, fmt::join(usable, ", ")));
}

}  // namespace

std::vector<InstructionSet> usable_instruction_sets() {
  std::vector<InstructionSet> usable;
  for (const BuiltSet& built : built_sets()) {
    if (built.cpu_has_it) usable.push_back(built.set);
  }
  return usable;
}

InstructionSet active_instruction_set() {
  static const InstructionSet active = choose_instruction_set();
  return active;
}

std::string_view to_string(InstructionSet set) {
  constexpr std::array<std::string_view, 3> names{"baseline", "avx2", "avx512"};
  return names[static_cast<int>(set)];
}

std::string_view compiler_flags(InstructionSet set) {
  const std::vector<BuiltSet> sets = built_sets();
  const auto built = std::ranges::find(sets, set, &BuiltSet::set);
  return built != sets.end() ? built->flags : "";
}

}  // namespace wenobench
