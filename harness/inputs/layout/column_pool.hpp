#pragma once
// The columns of a file, while they are given their roles.

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "harness/inputs/formats/dataset.hpp"

namespace wenobench {

/// All are positions among a data set's columns. With none of them, the rows are in the order of the grid.
struct AxisColumns {
  std::optional<std::size_t> coordinate;  ///< or the lower edge of each cell, if there is an upper one
  std::optional<std::size_t> upper_edge;
  std::optional<std::size_t> index;  ///< in place of a coordinate
};

struct ColumnChoice {
  std::array<AxisColumns, 2> axes;
  std::vector<std::size_t> values;  ///< the quantity, or the whole state if it is computed from that
  std::vector<std::string> warnings;
};

struct ColumnPool {
  explicit ColumnPool(const Dataset& dataset);

  const Dataset& data;
  std::vector<std::size_t> free;  ///< the columns of numbers that have no role yet
  ColumnChoice choice;

  /// Returns the position, which is then no longer free.
  std::size_t take(std::size_t position);

  /// If a neighbour of the coordinate holds the other edges of its cells, the two go together.
  void pair_with_edge(AxisColumns& axis);

  /// Throws InputError, with the line of the header or of the first row.
  [[noreturn]] void fail(std::string_view problem) const;
};

}  // namespace wenobench
