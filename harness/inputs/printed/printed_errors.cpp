#include "harness/inputs/printed/printed_errors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "harness/inputs/printed/typeset.hpp"
#include "harness/inputs/text/table_reader.hpp"
#include "support/text_file.hpp"

namespace wenobench {
namespace {

using Cells = std::vector<std::string>;
using Positions = std::map<std::string, std::size_t>;  ///< by "n" and the norms' keys

constexpr std::size_t most_rows = 1000;

/// Those of a scored file, and LaTeX's.
constexpr std::array printed_separators{';', '\t', '&', ',', '|', ' '};

/// The cells of a line, with the empty ones at its end.
Cells cells_of(std::string_view line, char separator) {
  const std::string closed = fmt::format("{}{}.", line, separator);
  std::vector<std::string_view> cells;
  split_cells(closed, separator, cells);
  return {cells.begin(), cells.end() - 1};
}

/// Between blanks, "L1 error" is one heading, and a unit in brackets is none.
Cells header_keys(std::string_view line, char separator) {
  Cells keys;
  for (const std::string& cell : cells_of(line, separator)) {
    std::string key = column_key(cell);
    const bool goes_on = key == "error" || key == "err" || key == "norm" || key.find_first_of("[(") == 0;
    if (separator != ' ' || !goes_on) keys.push_back(std::move(key));
  }
  return keys;
}

class ErrorTableReader final : TableReader {
 public:
  ErrorTableReader(std::string_view text, std::string_view origin, const std::vector<ChosenColumn>& chosen)
      : TableReader(without_typesetting(text), origin,
                    "give a header such as n,l1,linf, and a row for each grid"),
        chosen_(chosen) {}

  PrintedErrors read() {
    // Columns that are all chosen by position need no header.
    positions_ = positions_among({});
    if (positions_.empty()) take_header();
    read_rows(find_first_row());
    if (table_.rows.empty()) fail(first_lines_.back(), "the table has no rows; give one for each grid");
    return std::move(table_);
  }

 private:
  /// The wanted columns among these. It is empty unless they hold the grid, a norm and all that were chosen.
  /// A heading that is there twice goes into `twice`.
  Positions positions_among(const Cells& keys, std::string* twice = nullptr) const {
    std::vector<ChosenColumn> wanted = chosen_;
    const auto chosen_grids = std::ranges::count(chosen_, "n", &ChosenColumn::key);
    if (chosen_grids == 0) wanted.push_back({"n", "n"});
    for (const ErrorKind& kind : error_kinds) {
      if (std::ssize(chosen_) == chosen_grids) wanted.push_back({kind.key, kind.key});
    }
    Positions positions;
    for (const ChosenColumn& column : wanted) {
      const std::string key = column_key(without_typesetting(column.heading));
      const auto match = std::ranges::find(keys, key);
      if (column.position) {
        positions[column.key] = *column.position;
      } else if (match != keys.end()) {
        positions[column.key] = match - keys.begin();
        if (twice != nullptr && column.key != "n" && std::ranges::count(keys, key) > 1)
          *twice = column.heading;
      }
    }
    const bool has_chosen = std::ranges::all_of(
        chosen_, [&](const ChosenColumn& column) { return positions.contains(column.key); });
    return has_chosen && positions.contains("n") && positions.size() > 1 ? positions : Positions();
  }

  std::optional<Header> as_header(const TextLine& line, char separator) const override {
    Cells keys = header_keys(line.text, separator);
    const std::size_t known = positions_among(keys).size();
    if (known == 0) return std::nullopt;
    return Header{line, separator, std::move(keys), known, true, true};
  }

  /// A row has a grid in its place, and something beside it. Without a header, that place is not known yet.
  bool holds_a_row(const TextLine& line, char separator) const {
    if (positions_.empty() && !header_) return false;
    const Cells cells = cells_of(line.text, separator);
    const std::size_t grid =
        positions_.empty() ? positions_among(header_->names).at("n") : positions_.at("n");
    const auto filled = std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); });
    return !line.is_comment && grid < cells.size() && filled > 1 && read_typeset_grid(cells[grid]);
  }

  bool is_row(const TextLine& line) const override {
    return std::ranges::any_of(printed_separators,
                               [&](char separator) { return holds_a_row(line, separator); });
  }

  void take_header() {
    find_header(printed_separators);
    const std::string_view remedy =
        "say which to read in the paper file, as in columns = { n = 1, l1 = 2, linf = 4 }";
    if (!header_) {
      fail(first_lines_[0],
           chosen_.empty()
               ? fmt::format("no header names the columns n and any of l1, l2 and linf; add one, or {}",
                             remedy)
               : "no header names n and all that `columns` asks for; correct it, or give each position");
    }
    std::string twice;
    keys_ = header_->names;
    positions_ = positions_among(keys_, &twice);
    if (!twice.empty())
      fail(header_->line, fmt::format("more than one column is named {}; {}", twice, remedy));
    separator_ = header_->separator;
    while (keys_.back().empty() && keys_.size() > last_position() + 1) keys_.pop_back();
  }

  std::size_t last_position() const {
    return std::ranges::max_element(positions_, {}, &Positions::value_type::second)->second;
  }

  /// The rows may have another separator than the header. Without a header, titles end at the first row.
  std::size_t find_first_row() {
    const std::size_t after_header = header_ ? header_->line.number + 1 : 0;
    for (const TextLine& line : first_lines_) {
      if (line.number < after_header || !is_row(line)) continue;
      if (!header_ || !holds_a_row(line, separator_))
        separator_ =
            *std::ranges::find_if(printed_separators, [&](char each) { return holds_a_row(line, each); });
      return header_ ? after_header : line.number;
    }
    return after_header;
  }

  /// Between blanks a gap leaves no trace. The first row's orders are often such gaps.
  void restore_orders(Cells& cells) const {
    if (separator_ != ' ' || cells.size() + std::ranges::count(keys_, "order") != keys_.size()) return;
    for (std::size_t column = 0; column < keys_.size(); ++column) {
      if (keys_[column] == "order") cells.insert(cells.begin() + static_cast<std::ptrdiff_t>(column), "");
    }
  }

  void check_length(const TextLine& line, const Cells& cells) const {
    for (std::size_t column = keys_.size(); !keys_.empty() && column < cells.size(); ++column) {
      if (cells[column].empty()) continue;
      fail(line,
           fmt::format("the row has {} cells, but the header has {}; name every column, and use semicolons "
                       "between numbers with decimal commas",
                       cells.size(), keys_.size()));
    }
    // Between blanks, a missing cell would move those after it.
    const std::size_t needed = std::max(last_position() + 1, separator_ == ' ' ? keys_.size() : 0);
    if (cells.size() >= needed) return;
    fail(line, fmt::format("the row has {} cells, and needs {}; write - where the paper prints nothing",
                           cells.size(), needed));
  }

  std::optional<PrintedNumber> read_error(const TextLine& line, const std::string& cell,
                                          std::string_view key) {
    if (cell.empty())
      table_.warnings.push_back(
          fmt::format("{}: the cell of {} is empty, so it is not judged", place(line), key));
    if (cell.empty() || is_gap(cell)) return std::nullopt;
    const auto number = read_typeset_number(cell);
    if (!number || !std::isnormal(number->value) || number->value < 1e-200) {
      fail(line, fmt::format("{} is {}, which is no positive number; correct it, or write - to leave it out",
                             key, excerpt(cell)));
    }
    check_decimal_mark(line, cell, *number);
    return number;
  }

  void read_row(const TextLine& line) override {
    Cells cells = cells_of(line.text, separator_);
    if (!is_row(line) && std::ranges::none_of(cells, [](const std::string& cell) {
          return read_typeset_number(cell) || read_typeset_grid(cell);
        })) {
      if (line.text.find_first_not_of("-=+:|_ \t") == std::string_view::npos) return;  // a rule
      table_.warnings.push_back(fmt::format("{}: {} is taken as a remark", place(line), excerpt(line.text)));
      return;
    }
    restore_orders(cells);
    check_length(line, cells);
    const std::string& size = cells[positions_.at("n")];
    const auto grid = read_typeset_grid(size);
    if (!grid) {
      fail(line,
           fmt::format("n is {}; give the cells along an axis, such as 1000 or 240x60, or start the line "
                       "with #",
                       excerpt(size)));
    }
    PrintedRow row{place(line), *grid};
    for (std::size_t norm = 0; norm < error_kinds.size(); ++norm) {
      const auto position = positions_.find(error_kinds[norm].key);
      if (position != positions_.end())
        row.errors[norm] = read_error(line, cells[position->second], error_kinds[norm].key);
    }
    if (std::ranges::none_of(row.errors, [](const auto& error) { return error.has_value(); }))
      fail(line, "the row holds no error; give one, or remove the row");
    if (table_.rows.size() == most_rows) fail(line, fmt::format("the limit is {} rows", most_rows));
    table_.rows.push_back(std::move(row));
  }

  const std::vector<ChosenColumn>& chosen_;

  Cells keys_;  ///< of the header; empty without one
  Positions positions_;
  char separator_ = ' ';

  PrintedErrors table_;
};

}  // namespace

PrintedErrors read_printed_errors(std::string_view text, std::string_view origin,
                                  const std::vector<ChosenColumn>& chosen) {
  return ErrorTableReader(text, origin, chosen).read();
}

}  // namespace wenobench
