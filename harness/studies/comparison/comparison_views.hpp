#pragma once

#include <vector>

#include "harness/studies/comparison/comparison.hpp"
#include "harness/views/report.hpp"
#include "reports/table.hpp"

namespace wenobench {

/// One column per scheme, and one row per measure: proofs, orders, CFL limits, times, and each case's result.
Table scorecard(const Comparison& comparison);

/// The same for people to read. With more than four schemes it is turned, to one row per scheme, and cut into
/// tables that fit a page or a terminal.
std::vector<Table> shown_scorecard(const Comparison& comparison);

/// The report of `compare`, which opens with the scorecard. `arguments` are for the manifest.
Report comparison_report(const Comparison& comparison, const std::vector<std::string>& arguments);

Section verification_section(const std::vector<SchemeAnalysis>& analyses);
Section stability_section(const std::vector<SchemeAnalysis>& analyses);

}  // namespace wenobench
