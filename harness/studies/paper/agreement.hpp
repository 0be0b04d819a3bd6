#pragma once
// Our errors against the printed ones.

#include <optional>
#include <string_view>
#include <vector>

#include "harness/studies/paper/paper.hpp"

namespace wenobench {

enum class Agreement { to_printed_digits, agrees, agrees_in_kind, differs, not_run };

std::string_view to_string(Agreement agreement);

/// To the printed digits, if within one unit of the last; otherwise the tolerance decides.
Agreement agreement_of(double ours, const PrintedNumber& printed, double tolerance);

struct ComparedValue {
  PrintedNumber printed;
  std::optional<double> ours;
  std::optional<double> deviation;  ///< ours / printed - 1
  std::optional<double> order;      ///< ours, against the row before
  Agreement agreement = Agreement::not_run;
};

struct ComparedRow {
  std::optional<ConvergenceRow> ours;            ///< nothing if the row was left out
  PerNorm<std::optional<ComparedValue>> values;  ///< of the norms that the row prints

  bool broke_down() const { return ours && ours->breakdown; }
};

/// One for each of the table's rows, as there is one of ours, without its orders, for each. A run that broke
/// down differs. No two programs share their round-off, so a row that is marked as such agrees in kind if our
/// error rises there.
std::vector<ComparedRow> compare_rows(const PaperTable& table,
                                      std::vector<std::optional<ConvergenceRow>> ours);

/// Counts of distinct values: one that the paper prints in two tables counts once.
struct Tally {
  int to_printed_digits = 0;
  int agree = 0;  ///< with those that do so to the printed digits
  int agree_in_kind = 0;
  int differ = 0;
  int not_run = 0;

  int run() const { return agree + agree_in_kind + differ; }
  int total() const { return run() + not_run; }
};

/// `compared` has the rows of each of the paper's tables.
Tally tally(const Paper& paper, const std::vector<std::vector<ComparedRow>>& compared);

}  // namespace wenobench
