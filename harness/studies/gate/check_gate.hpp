#pragma once

#include "harness/runs/run.hpp"
#include "harness/studies/gate/measurement.hpp"

namespace wenobench {

struct EntryResult {
  Measurement measured;
  Bounds bounds;
  Finding finding;

  bool passed() const { return finding.cause == Cause::none; }
};

/// Judges each entry, and explains each failure.
std::vector<EntryResult> check_gate(const Gate& gate, const Runner& runner = solve_each);

/// Sets each entry's bounds from today's results, with margins for another compiler, CPU or build type. An
/// entry that cannot be judged keeps its bounds, and its result does not pass.
std::vector<EntryResult> record_gate(Gate& gate, const Runner& runner = solve_each);

}  // namespace wenobench
