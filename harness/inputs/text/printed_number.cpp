#include "harness/inputs/text/printed_number.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "support/names.hpp"
#include "support/numbers.hpp"

namespace wenobench {
namespace {

std::string_view take_digits(std::string_view& text) {
  const auto end = std::ranges::find_if(text, [](char letter) { return letter < '0' || letter > '9'; });
  const std::string_view digits(text.begin(), end);
  text.remove_prefix(digits.size());
  return digits;
}

/// The first character if it is one of these, else 0.
char take_one_of(std::string_view& text, std::string_view letters) {
  if (text.empty() || std::ranges::find(letters, text.front()) == letters.end()) return 0;
  const char letter = text.front();
  text.remove_prefix(1);
  return letter;
}

/// Fortran leaves the letter out of an exponent of three digits.
std::optional<int> read_exponent(std::string_view text, bool has_decimal_mark) {
  if (text.empty()) return 0;
  const bool has_letter = take_one_of(text, "eEdDqQ") != 0;
  const char sign = take_one_of(text, "+-");
  const std::string_view digits = take_digits(text);
  if (!text.empty() || digits.empty() || digits.size() > 4) return std::nullopt;
  if (!has_letter && (sign == 0 || digits.size() != 3 || !has_decimal_mark)) return std::nullopt;
  int exponent = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), exponent);
  return sign == '-' ? -exponent : exponent;
}

}  // namespace

std::optional<PrintedNumber> read_printed_number(std::string_view text) {
  constexpr std::size_t longest = 400;
  if (text.size() > longest) return std::nullopt;
  const bool is_negative = take_one_of(text, "+-") == '-';
  const std::string_view whole = take_digits(text);
  const char mark = take_one_of(text, ".,");
  const std::string_view fraction = take_digits(text);
  const auto exponent = read_exponent(text, mark != 0);
  if (!exponent || (fraction.empty() && (whole.empty() || mark == ','))) return std::nullopt;

  PrintedNumber number{.last_place = *exponent - static_cast<int>(fraction.size()), .decimal_mark = mark};
  std::array<char, longest + 10> plain;  // all the digits, "e", last_place
  char* end = std::ranges::copy(fraction, std::ranges::copy(whole, plain.data()).out).out;
  number.digits =
      static_cast<int>(end - std::find_if(plain.data(), end, [](char digit) { return digit != '0'; }));
  *end++ = 'e';
  end = std::to_chars(end, plain.data() + plain.size(), number.last_place).ptr;
  const bool is_out_of_range = read_leading_number({plain.data(), end}, number.value).ec != std::errc();
  if (is_out_of_range && number.last_place + number.digits > 0) return std::nullopt;  // an underflow is 0
  if (is_negative) number.value = -number.value;
  return number;
}

bool is_failed_number(std::string_view text) {
  take_one_of(text, "+-");
  const std::string word = lower_case(text);
  return word == "nan" || word.starts_with("nan(") || word == "inf" || word == "infinity" || word == "na" ||
         word.starts_with("**") || word.starts_with("1.#") || word == "#n/a" || word == "#num!" ||
         word == "#div/0!" || word == "#value!" || word == "#ref!";
}

}  // namespace wenobench
