// A text table of any program. Its titles may give the time, in words or as a line "n t".

#include <algorithm>
#include <cmath>

#include "harness/inputs/formats/dataset.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// Takes the letters at the end of the text, after any blanks.
std::string_view take_last_word(std::string_view& text) {
  const auto is_letter = [](char c) { return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  text = text.substr(0, text.find_last_not_of(" \t") + 1);
  std::size_t start = text.size();
  while (start > 0 && is_letter(text[start - 1])) --start;
  const std::string_view word = text.substr(start);
  text.remove_suffix(word.size());
  return word;
}

/// Whether the text ends in a name of the solution's time. "CPU time" is none, and T may be a temperature.
bool names_the_time(std::string_view text) {
  const std::string_view name = take_last_word(text);
  const std::string before = lower_case(take_last_word(text));
  const bool stands_alone =
      is_one_of(before, {"", "at", "final", "end", "solution", "simulation", "output", "physical", "time"});
  return name == "t" ? !is_one_of(before, {"delta", "d"})
                     : is_one_of(lower_case(name), {"t_end", "tend", "t_final", "tfinal", "final_time"}) ||
                           (lower_case(name) == "time" && stands_alone);
}

/// The number at the start of the text, unless it only starts a formula such as 0.5/pi.
std::optional<PrintedNumber> leading_number(std::string_view text) {
  text = trimmed(text.substr(0, 100));
  std::string_view word = text.substr(0, text.find_first_of(" \t;|\")"));
  if (trimmed(text.substr(word.size())).find_first_of("*/") == 0) return std::nullopt;
  if (const auto number = read_printed_number(word)) return number;
  word = word.substr(0, word.rfind(','));
  if (const auto number = read_printed_number(word)) return number;
  return read_printed_number(word.substr(0, word.find(',')));
}

/// A line that counts the cells or the points along each axis, and may give the time before or after that.
struct CountLine {
  std::optional<StatedTime> time;
};

std::optional<CountLine> as_count_line(const std::vector<PrintedNumber>& numbers, std::size_t rows) {
  const auto counts_rows = [&](std::size_t first, std::size_t end) {
    double cells = 1, nodes = 1;
    for (std::size_t k = first; k < end; ++k) {
      if (numbers[k].value < 2 || numbers[k].value != std::floor(numbers[k].value)) return false;
      cells *= numbers[k].value;
      nodes *= numbers[k].value + 1;
    }
    return first < end && end - first <= 2 && (cells == rows || nodes == rows);
  };
  if (numbers.empty()) return std::nullopt;
  const std::size_t size = numbers.size();
  if (counts_rows(0, size)) return CountLine{};
  if (counts_rows(0, size - 1) && numbers.back().value > 0) return CountLine{StatedTime(numbers.back())};
  if (counts_rows(1, size) && numbers.front().value > 0) return CountLine{StatedTime(numbers.front())};
  return std::nullopt;
}

/// A count line with as many numbers as a row has was read as one. It stands out from the rows that follow.
bool starts_with_count_line(const NumberColumns& table) {
  if (table.row_count() < 4 || table.columns.size() > 3 || table.header_line > 0) return false;
  std::vector<PrintedNumber> numbers;
  for (const NumberColumn& column : table.columns) {
    if (column.values.empty()) return false;
    numbers.push_back({column.values[0]});
  }
  const std::vector<double>& first = table.columns[0].values;
  const double step = first[1] - first[0], next = first[2] - first[1];
  return (step * next < 0 || std::abs(step) > 3 * std::abs(next)) &&
         as_count_line(numbers, table.row_count() - 1);
}

}  // namespace

std::optional<StatedTime> time_in_title(std::string_view title) {
  title = title.substr(0, 1000);
  std::optional<StatedTime> time;
  for (std::size_t sign = 0; (sign = title.find_first_of("=:", sign)) != nowhere; ++sign) {
    const auto number =
        names_the_time(title.substr(0, sign)) ? leading_number(title.substr(sign + 1)) : std::nullopt;
    if (!number) continue;
    if (time && time->value != number->value) return std::nullopt;
    time = StatedTime(*number);
  }
  return time;
}

Dataset read_plain_table(const DataFile& file) {
  // A table may leave out part of the domain on purpose, but not if it also stops in the middle of a line.
  Dataset data{.origin = file.origin, .format = "a text table", .is_whole = !file.content.ends_with('\n')};
  data.table = read_number_table(file.content, file.origin, file.vocabulary);
  if (starts_with_count_line(data.table)) {
    data.table = read_number_table(file.content, file.origin, file.vocabulary, data.table.lines[1]);
  }

  check_last_number(file, false);

  bool times_agree = true;
  for (const Title& title : data.table.titles) {
    const auto counts = as_count_line(title.numbers, data.table.row_count());
    const auto time = counts ? counts->time : time_in_title(title.text);
    if (time && data.time && time->value != data.time->value) times_agree = false;
    if (time) data.time = time;
    if (title.may_be_data && !counts) data.warnings.push_back(title_warning(title, file.origin));
  }
  if (!times_agree || (data.time && data.time->value <= 0)) data.time.reset();
  return data;
}

}  // namespace wenobench
