// Athena++'s .tab: a comment with the time, a comment with the columns' names, and a row of averages for each
// cell of one block.

#include "harness/inputs/formats/dataset.hpp"

namespace wenobench {

std::optional<Dataset> read_athena(const DataFile& file) {
  const std::string head = file.head();
  const std::size_t name = head.find("athena++");
  if (name == std::string::npos || head.find("cycle", name) >= head.find('\n', name)) return std::nullopt;
  check_last_number(file);
  return Dataset{.origin = file.origin,
                 .format = "an Athena++ table",
                 .table = read_number_table(file.content, file.origin, file.vocabulary),
                 .time = time_in_title(std::string_view(head).substr(name, head.find('\n', name) - name)),
                 .cell_averages = true,
                 .is_whole = true};
}

}  // namespace wenobench
