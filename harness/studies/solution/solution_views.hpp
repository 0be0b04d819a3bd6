#pragma once
// One run, as a table, a figure or a file.

#include <filesystem>

#include "harness/measure/reference.hpp"
#include "reports/figures/figure.hpp"
#include "reports/table.hpp"

namespace wenobench {

/// The range of each variable, with the cost and any errors as notes.
Table run_summary(const RunRequest& request, const RunRecord& record, const ErrorMetric& metric,
                  const std::optional<Errors>& errors);

/// The quantity over its reference. In 2D: a colour map and, with a reference, the cut along the diagonal.
Figure solution_figure(const RunRequest& request, const Solution& solution, const Quantity& quantity,
                       const std::optional<Reference>& reference);

/// VTK for a name that ends in .vti, and CSV for any other.
void write_solution(const Solution& solution, const std::filesystem::path& file);

/// Throws OutputError now for a file that write_solution() would refuse after the run.
void check_solution_file(const std::filesystem::path& file);

}  // namespace wenobench
