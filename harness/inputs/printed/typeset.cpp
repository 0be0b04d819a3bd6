#include "harness/inputs/printed/typeset.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <utility>

#include "support/names.hpp"
#include "support/text_file.hpp"

namespace wenobench {
namespace {

using Words = std::initializer_list<std::string_view>;
using Replacements = std::initializer_list<std::pair<std::string_view, std::string_view>>;

std::string replaced(std::string text, Replacements replacements) {
  for (const auto& [from, to] : replacements) {
    std::string result;
    std::size_t done = 0;
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
      result.append(text, done, at - done).append(to);
      done = at + from.size();
    }
    text = result.append(text, done);
  }
  return text;
}

std::string without(std::string text, Words words) {
  for (const std::string_view word : words) text = replaced(std::move(text), {{word, ""}});
  return text;
}

bool is_among(std::string_view word, Words words) { return std::ranges::find(words, word) != words.end(); }

std::optional<int> read_count(std::string text) {
  // A mark before the last three digits sets off thousands, unless it could be that of 10.000 for 10.
  const bool has_groups = text.size() > 4 && text.find_first_of(".,'") == text.size() - 4 &&
                          text.find_first_not_of("0123456789.,'") == std::string::npos;
  if (has_groups && text.ends_with("000")) return std::nullopt;
  if (has_groups) text.erase(text.size() - 4, 1);
  const auto number = read_printed_number(text);
  if (!number || number->value < 1 || number->value > most_cells || std::fmod(number->value, 1) != 0)
    return std::nullopt;
  return static_cast<int>(number->value);
}

}  // namespace

std::string without_typesetting(std::string_view text) {
  const std::string plain = without(
      with_plain_signs(text),
      {"\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\mathrm", "\\text", "\\\\", "$", "{", "}"});
  return replaced(
      plain, {{" \\times ", "x"}, {"\\times ", "x"}, {"\\times", "x"}, {" × ", "x"}, {"×", "x"}, {" x ", "x"},
              {"·", "x"},         {"–", "-"},        {"—", "-"},       {"⁻", "-"},   {"⁰", "0"}, {"⁴", "4"},
              {"⁵", "5"},         {"⁶", "6"},        {"⁷", "7"},       {"⁸", "8"},   {"⁹", "9"}, {"¹", "1"},
              {"²", "^2"},        {"³", "3"},        {"₁", "1"},       {"₂", "2"}});
}

std::string column_key(std::string_view heading) {
  const std::string whole = without(replaced(lower_case(heading), {{"∞", "inf"}, {"\\ell", "l"}}),
                                    {" ", "\t", "_", "^", "-", "\\", "*", ".", ":"});
  if (std::ranges::any_of(Words{"order", "rate", "eoc"},
                          [&](std::string_view word) { return whole.find(word) != std::string::npos; })) {
    return "order";
  }
  std::string name = without(whole.substr(0, whole.find_first_of("[(")), {"errors", "error", "err", "norm"});
  if (is_among(name, {"n", "nx", "nxn", "nxxny", "n2", "cells", "ncells", "points", "gridpoints", "grid",
                      "mesh", "meshes", "resolution"})) {
    return "n";
  }
  if (is_among(name, {"l1", "l2"})) return name;
  return is_among(name, {"linf", "linfty", "linfinity", "loo", "lmax", "max"}) ? "linf" : whole;
}

std::optional<PrintedNumber> read_typeset_number(std::string_view text) {
  std::string plain =
      replaced(without(std::string(text), {" ", "^"}), {{"x10", "e"}, {"*10", "e"}, {"e(", "("}});
  if (const std::size_t open = plain.find('('); open != std::string::npos && plain.ends_with(')')) {
    // In 1.5(3), the brackets would hold an uncertainty.
    if (plain[open + 1] != '-' && plain[open + 1] != '+') return std::nullopt;
    plain[open] = 'e';
    plain.pop_back();
  }
  return read_printed_number(plain);
}

std::optional<GridSize> read_typeset_grid(std::string_view text) {
  std::string plain = without(lower_case(text), {" ", "n="});
  const bool is_square = plain.ends_with("^2");
  if (is_square) plain.resize(plain.size() - 2);
  const std::vector<std::string> counts = split(plain, 'x');
  if (counts.empty() || counts.size() > 2) return std::nullopt;
  const auto nx = read_count(counts.front()), ny = read_count(counts.back());
  if (!nx || !ny) return std::nullopt;
  return GridSize{*nx, is_square || counts.size() == 2 ? *ny : 0};
}

bool is_gap(std::string_view cell) { return is_among(lower_case(cell), {"-", "--", "---", "/", "n/a"}); }

}  // namespace wenobench
