#include "harness/inputs/layout/column_pool.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/inputs/layout/column_kinds.hpp"
#include "support/input_error.hpp"

namespace wenobench {

ColumnPool::ColumnPool(const Dataset& dataset) : data(dataset) {
  for (std::size_t k = 0; k < data.table.columns.size(); ++k) {
    if (!data.table.columns[k].values.empty()) free.push_back(k);
  }
}

std::size_t ColumnPool::take(std::size_t position) {
  std::erase(free, position);
  return position;
}

void ColumnPool::pair_with_edge(AxisColumns& axis) {
  const std::vector<NumberColumn>& columns = data.table.columns;
  const std::size_t at = *axis.coordinate;
  const auto is_free = [&](std::size_t position) { return std::ranges::count(free, position) > 0; };
  if (free.size() < (choice.values.empty() ? 2U : 1U)) return;
  if (is_free(at + 1) && are_edges(columns[at], columns[at + 1])) {
    axis.upper_edge = take(at + 1);
  } else if (is_free(at - 1) && !is_index(columns[at - 1]) && are_edges(columns[at - 1], columns[at])) {
    axis = {take(at - 1), at};
  }
}

void ColumnPool::fail(std::string_view problem) const {
  const NumberColumns& table = data.table;
  const std::size_t line = table.header_line > 0 || table.lines.empty() ? table.header_line : table.lines[0];
  throw InputError(fmt::format("{}{}: {}", data.origin, line > 0 ? fmt::format(":{}", line) : "", problem));
}

}  // namespace wenobench
