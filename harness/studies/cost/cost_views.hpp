#pragma once
// CPU-against-error curves as tables, a panel and data.

#include "harness/studies/cost/cost.hpp"
#include "reports/figures/figure.hpp"
#include "reports/table.hpp"

namespace wenobench {

/// One row per scheme and grid.
Table cost_curve_table(const CostStudy& study);

/// The time to each target error and to the finest error that all schemes reach, and its ratio to the first
/// scheme's.
Table time_to_error_table(const CostStudy& study);

Panel cost_panel(const CostStudy& study);

/// Both tables, and the time of each round.
Json to_json(const CostStudy& study);

/// Both tables; CSV has room for the curves alone.
std::string render_cost(const CostStudy& study, Format format);

}  // namespace wenobench
