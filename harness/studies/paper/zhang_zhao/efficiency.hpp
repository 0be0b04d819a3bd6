#pragma once
// The paper's claim that, for a fixed CPU time, L-HWENO has a smaller error than M-HWENO and WENO-JS. All of
// it rests on timings, and differs from run to run.

#include <functional>
#include <vector>

#include "harness/studies/paper/zhang_zhao/duel.hpp"
#include "reports/documents/document.hpp"

namespace wenobench::zhang_zhao {

/// Times the paper's three schemes on its four smooth cases: about 20 s of CPU, or 3 minutes if `full`.
/// Nothing else should run meanwhile.
std::vector<CaseEfficiency> study_efficiency(
    const SolverSettings& settings, bool full,
    const std::function<void(double fraction_done)>& on_progress = {});

/// In one sentence.
Verdict efficiency_verdict(const CaseEfficiency& efficiency);

/// A verdict for each case, the paper's two CPU figures, and the times to fixed errors.
Section efficiency_section(const std::vector<CaseEfficiency>& cases);

/// For timings.json: an array with the curves, the ratios and the verdict of each case.
Json efficiency_json(const std::vector<CaseEfficiency>& cases);

}  // namespace wenobench::zhang_zhao
