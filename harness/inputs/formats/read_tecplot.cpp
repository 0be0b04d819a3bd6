// Tecplot text with one ordered zone: VARIABLES names the columns, and ZONE counts the points. HyPar writes
// it with the conserved quantities under the names "00", "01" and so on.

#include <fmt/format.h>

#include <algorithm>

#include "harness/inputs/formats/dataset.hpp"
#include "harness/inputs/formats/word_reader.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

constexpr std::string_view tecplot_separators = " \t\n,;|=";

/// The words of a header. One in quotes may hold separators.
std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  for (std::size_t at = 0; (at = text.find_first_not_of(tecplot_separators, at)) != nowhere;) {
    const bool is_quoted = text[at] == '"';
    if (is_quoted) ++at;
    const std::size_t end =
        std::min(is_quoted ? text.find('"', at) : text.find_first_of(tecplot_separators, at), text.size());
    words.emplace_back(text.substr(at, end - at));
    at = end + 1;
  }
  return words;
}

/// Where the first line that starts with the word starts.
std::size_t line_starting(const std::string& head, std::string_view word) {
  for (std::size_t at = head.find(word); at != nowhere; at = head.find(word, at + 1)) {
    const std::size_t line = head.rfind('\n', at) + 1;
    if (head.find_first_not_of(" \t\"", line) == at) return line;
  }
  return nowhere;
}

/// Where the first line after the zone's that starts with a number starts.
std::size_t start_of_values(std::string_view text, std::size_t zone) {
  std::size_t line = zone;
  while ((line = text.find('\n', line)) != nowhere) {
    const std::size_t first = text.find_first_not_of(" \t\"", ++line);
    if (first != nowhere && std::string_view("+-.0123456789").find(text[first]) != nowhere) return line;
  }
  return text.size();
}

class Zone {
 public:
  explicit Zone(std::string_view text) : words_(words_of(lower_case(text.substr(0, 4096)))) {}

  /// Empty if the zone does not give it.
  std::string value(const char* key) const {
    const auto found = std::ranges::find(words_, key);
    return found == words_.end() || found + 1 == words_.end() ? "" : found[1];
  }

  bool has(const char* word) const { return std::ranges::count(words_, word) > 0; }

  /// 0 if the zone does not count its points.
  std::size_t points(const WordReader& at) const {
    if (value("i").empty()) return 0;
    std::size_t count = 1;
    for (const char* key : {"i", "j", "k"}) {
      const auto along = read_printed_number(value(key));
      const double limited = along ? std::clamp<double>(along->value, 0, largest_data_file) : 1;
      count = at.product(count, static_cast<std::size_t>(limited));
    }
    return count;
  }

 private:
  std::vector<std::string> words_;
};

}  // namespace

std::optional<Dataset> read_tecplot(const DataFile& file) {
  const std::string head = file.head();
  const std::size_t variables = line_starting(head, "variables"), zone_line = line_starting(head, "zone");
  if (zone_line == nowhere || variables >= zone_line) return std::nullopt;
  const std::string_view text = file.content;
  const std::size_t equals = text.find('=', variables);
  if (equals > zone_line) return std::nullopt;
  std::vector<std::string> names = words_of(text.substr(equals, zone_line - equals));
  const std::size_t start = start_of_values(text, zone_line);
  const Zone zone(text.substr(zone_line, start - zone_line));

  WordReader words(text, file.origin, start);
  if (zone.has("varlocation") || zone.has("n") || zone.has("nodes")) {
    words.fail(
        "the zone has elements, or values at cell centres; write an ordered zone with values at its points");
  }
  const std::size_t points = zone.points(words);
  Dataset data{.origin = file.origin, .format = "Tecplot text"};
  std::vector<NumberColumn>& columns = data.table.columns;
  if (zone.has("block")) {
    WordReader values(text, file.origin, start - 1);
    while (columns.size() < names.size()) columns.push_back(values.printed_columns(points, 1)[0]);
    if (!values.word().empty()) values.fail("more follows the zone; write one zone in a file");
  } else {
    // Empty lines in place of the header keep the numbers of the others.
    const std::string rows =
        std::string(std::ranges::count(text.substr(0, start), '\n'), '\n').append(text.substr(start));
    data.table = read_number_table(rows, file.origin, file.vocabulary);
  }
  if (columns.size() != names.size() || names.empty()) {
    words.fail(fmt::format("VARIABLES has {} names, but the rows have {} cells; correct it", names.size(),
                           columns.size()));
  }
  if (points > 0 && points != data.table.row_count()) {
    words.fail(fmt::format("ZONE promises {} points, but the file holds {}; was it written to its end?",
                           points, data.table.row_count()));
  }

  data.conserved = data.is_whole = std::ranges::count(names, "00") > 0;
  if (data.conserved) {
    check_last_number(file);
    data.format = "HyPar's Tecplot text";
  }
  for (std::size_t k = 0; k < names.size(); ++k) columns[k].name = names[k];
  if (const auto time = read_printed_number(zone.value("solutiontime"))) data.time = StatedTime(*time);
  return data;
}

}  // namespace wenobench
