#include "harness/inputs/layout/score_options.hpp"

#include <fmt/format.h>

#include <array>

#include "support/input_error.hpp"
#include "support/names.hpp"
#include "support/text_file.hpp"

namespace wenobench {

std::string_view to_string(RowMeaning rows) {
  return std::array{"points", "variables", "x", "y"}[static_cast<int>(rows)];
}

RowMeaning parse_rows(std::string_view name) {
  for (const RowMeaning rows : {RowMeaning::points, RowMeaning::variables, RowMeaning::x, RowMeaning::y}) {
    if (lower_case(trimmed(name)) == to_string(rows)) return rows;
  }
  throw InputError(
      fmt::format("the rows cannot stand for {}; give points, variables, x or y", excerpt(name)));
}

}  // namespace wenobench
