#pragma once

#include <vector>

#include "harness/measure/convergence.hpp"
#include "reports/table.hpp"

namespace wenobench {

/// Blank where there is no order.
Cell order_cell(const std::optional<double>& order);

/// One number, unless the axes differ.
Cell grid_cell(GridSize grid);

/// The title of a table of errors, which says what they are measured against.
std::string errors_title(const Case& problem, std::string_view variable, double time);

/// The same in one word, for programs: "exact", "numerical" or "differences".
std::string reference_kind(const Case& problem);

/// The studies' notes. One that not all of them share starts with its scheme.
std::vector<std::string> convergence_notes(const std::vector<Convergence>& studies);

/// One row per scheme and grid. For CSV and JSON, each row names its case and grid in full.
Table convergence_table(const Case& problem, const std::vector<Convergence>& studies, double time,
                        Format format);

}  // namespace wenobench
