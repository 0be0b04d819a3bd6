#pragma once
// A paper's table of errors, as someone has typed, pasted or exported it.

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/inputs/text/printed_number.hpp"
#include "harness/measure/orders.hpp"

namespace wenobench {

/// In the order of error_kinds.
template <class Value>
using PerNorm = std::array<Value, error_kinds.size()>;

struct PrintedRow {
  std::string place;  ///< "table.csv:3", for messages
  GridSize grid;
  PerNorm<std::optional<PrintedNumber>> errors;  ///< at least one, and all are positive
};

/// A column that the user has picked, since the header does not say or says it twice.
struct ChosenColumn {
  std::string key;                      ///< "n", or the key of one of error_kinds
  std::string heading;                  ///< unless there is a position
  std::optional<std::size_t> position;  ///< from 0
};

struct PrintedErrors {
  std::vector<PrintedRow> rows;  ///< in the file's order, and at least one
  std::vector<std::string> warnings;
};

/// Reads decoded text with the reader of scored files. Unlike such a file, a printed table
/// has gaps, and each number keeps its own digits. If any norm's column is chosen, no other norm is read.
/// Throws InputError.
PrintedErrors read_printed_errors(std::string_view text, std::string_view origin,
                                  const std::vector<ChosenColumn>& chosen = {});

}  // namespace wenobench
