#pragma once
// From runs to rows of errors and orders. A case without a reference has them too: if a solution on spacing h
// errs by C h^p, then so does its difference from the solution on a finer grid, and three grids give p.

#include <span>

#include "harness/measure/convergence.hpp"
#include "harness/measure/reference.hpp"

namespace wenobench {

/// One of the three errors of a row, with its order.
struct ErrorKind {
  const char* key;     ///< for programs and files
  const char* name;    ///< in a sentence or on a terminal
  const char* symbol;  ///< on a page
  double Errors::*error;
  std::optional<double> ConvergenceRow::*order;

  double error_of(const ConvergenceRow& row) const { return row.errors.*error; }
  std::optional<double> order_of(const ConvergenceRow& row) const { return row.*order; }
};

inline constexpr ErrorKind l1_error{"l1", "L1", "L1", &Errors::l1, &ConvergenceRow::l1_order};
inline constexpr ErrorKind l2_error{"l2", "L2", "L2", &Errors::l2, &ConvergenceRow::l2_order};
inline constexpr ErrorKind linf_error{"linf", "Linf", "L∞", &Errors::linf, &ConvergenceRow::linf_order};
inline constexpr std::array error_kinds{l1_error, l2_error, linf_error};

/// The one place where orders are taken.
void set_orders(ConvergenceRow& row, const ConvergenceRow& before);

/// A run's row without its errors and orders.
ConvergenceRow row_of_run(GridSize grid, const RunRecord& record);

/// The errors and orders of one run on each grid. Without a reference, a run's errors are its differences
/// from the next finer one. It then has no row if there is none or that broke down, unless it broke down
/// itself.
std::vector<ConvergenceRow> rows_of_runs(const Case& problem, std::span<const GridSize> grids,
                                         std::span<const RunRecord> records,
                                         const std::optional<Reference>& reference,
                                         const ErrorMetric& metric);

/// Throws InputError unless there are three grids or more, and no two alike. They come coarsest first.
void check_grids_for_differences(const Case& problem, std::span<const GridSize> grids);

/// The p for which (h0^p - h1^p) / (h1^p - h2^p) is the ratio of the two differences. Nothing where a
/// difference is 0, or the grids do not get finer.
std::optional<double> order_of_differences(double coarse, double fine, const std::array<GridSize, 3>& grids);

/// What a table of differences must say.
std::string note_on_differences(GridSize finest);

}  // namespace wenobench
