#pragma once
// Numbers as other programs print them.

#include <optional>
#include <string_view>

namespace wenobench {

struct PrintedNumber {
  double value = 0;
  int digits = 0;      ///< significant ones
  int last_place = 0;  ///< the last digit counts units of 10^last_place
  char decimal_mark = 0;
};

/// Reads 0.001, 0,001, 1e-3, and Fortran's 1.0D-03 and 1.0-103. Nothing for other text, a NaN or an overflow.
std::optional<PrintedNumber> read_printed_number(std::string_view text);

/// True for what programs print in place of a number: NaN, Inf, Fortran's asterisks, a spreadsheet's #N/A.
bool is_failed_number(std::string_view text);

}  // namespace wenobench
