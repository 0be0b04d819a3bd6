#pragma once
// The ways in which papers write a table's headings, grids and errors.

#include <optional>
#include <string>
#include <string_view>

#include "cases/grid_size.hpp"
#include "harness/inputs/text/printed_number.hpp"

namespace wenobench {

/// The text without LaTeX's rules, row ends, dollars and braces, and with "x" for each sign of
/// multiplication. Lines keep their numbers.
std::string without_typesetting(std::string_view text);

/// "n", "l1", "l2", "linf" or "order" for the usual headings of those columns, such as "L^\infty error". Any
/// other heading comes back in lower case, without blanks and punctuation.
std::string column_key(std::string_view heading);

/// What read_printed_number() reads, and also 1.5x10^-3 and 1.5(-3).
std::optional<PrintedNumber> read_typeset_number(std::string_view text);

/// Reads 40, 4.0e1, 1,280, N=40, 40x20 and 40^2. Nothing for other text, nor for the ambiguous 10.000.
std::optional<GridSize> read_typeset_grid(std::string_view text);

/// True for a dash and its like, which stand where a table has no value.
bool is_gap(std::string_view cell);

}  // namespace wenobench
