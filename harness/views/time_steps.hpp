#pragma once
// How a table of errors shows what `--integrator auto` chose for its rows.

#include <string>
#include <vector>

#include "harness/measure/convergence.hpp"

namespace wenobench {

/// For each basis of a choice, its reason and then a note on each choice, with the flags that repeat it.
/// Empty if nothing was chosen.
std::vector<std::string> time_step_notes(const std::vector<Convergence>& studies);

}  // namespace wenobench
