#pragma once
// Where a report came from.

#include <string>
#include <vector>

#include "harness/measure/trials.hpp"
#include "harness/views/report.hpp"

namespace wenobench {

/// Fills the manifest, and ends the document with a section that sums it up. `arguments` are the command's
/// own; the solver's flags are added. --out is left out, so that a report names no folder of the machine.
void add_provenance(Report& report, const std::vector<std::string>& arguments, const SolverSettings& settings,
                    const std::vector<CaseTrials>& cases);

}  // namespace wenobench
