#include "harness/commands/score_flags.hpp"

#include <fmt/format.h>

#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

/// Of two flags that are each other's opposite.
std::optional<bool> either(bool yes, bool no, const char* flags) {
  if (yes && no) throw InputError(fmt::format("{} contradict each other; give one", flags));
  return yes || no ? std::optional(yes) : std::nullopt;
}

}  // namespace

void ScoreFlags::declare(Flags& flags) {
  flags.optional("--columns", "LIST",
                 "The columns of x, (y) and the variable, by name or by position from 1: xc,dens or 2,5",
                 columns_);
  flags.toggle("--cell-averages", "The values are averages over the cells, whatever the format implies",
               cell_averages_);
  flags.toggle("--point-values", "The values are point values, whatever the format implies", point_values_);
  flags.toggle("--conserved",
               "The columns hold the conserved quantities, from which the variable is computed", conserved_);
  flags.toggle("--primitive", "The columns hold the case's variables, in their order", primitive_);
  flags.optional("--rows", "WHAT",
                 "What the rows of a bare table stand for: points, variables, or in a matrix x or y", rows_);
}

ScoreOptions ScoreFlags::options(const ErrorMetric& metric) const {
  return {.metric = metric,
          .columns = columns_ ? split(*columns_, ',') : std::vector<std::string>(),
          .cell_averages = either(cell_averages_, point_values_, "--cell-averages and --point-values"),

          .conserved = either(conserved_, primitive_, "--conserved and --primitive"),
          .rows = rows_ ? std::optional(parse_rows(*rows_)) : std::nullopt};
}

}  // namespace wenobench
