#pragma once
// What the report says of Zhang and Zhao's paper beside its tables, proofs and stability analysis.

#include <vector>

#include "harness/proofs/check.hpp"
#include "harness/studies/comparison/comparison.hpp"
#include "harness/studies/paper/paper.hpp"
#include "reports/documents/document.hpp"
#include "reports/table.hpp"

namespace wenobench::zhang_zhao {

/// The proofs, and the paper's misprints.
Section proofs_with_misprints(const std::vector<SchemeAnalysis>& analyses);

/// The stability analysis, and the round-off that it predicts on the grids of the paper's tables.
Section stability_with_round_off(const std::vector<SchemeAnalysis>& analyses, const Paper& paper);

/// What the paper leaves open, and what we take for it.
Table conventions_table();

/// Each formula that Zhang and Zhao print, against the derivation from its stencil. A mismatch is a misprint:
/// `found` is what the paper has.
std::vector<Check> check_paper_as_printed();

/// The terms that those checks find wrong.
Table misprint_table();

}  // namespace wenobench::zhang_zhao
