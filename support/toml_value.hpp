#pragma once
// Strict reading of users' TOML files. Keys match in any letter case, an integer is a number, and every
// complaint is an InputError that names the file, the line and the key.

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/input_error.hpp"
#include "support/text_file.hpp"

namespace wenobench {

inline constexpr std::size_t largest_toml_file = mebibyte;

class TomlValue {
 public:
  /// The top table of decoded text. `origin` names it in messages.
  static TomlValue parse(std::string_view text, std::string_view origin);

  /// In lower case. The items of a list have the list's key.
  const std::string& key() const { return key_; }

  /// In the letter case of the file, for a table whose keys are users' text.
  const std::string& written_key() const { return written_key_; }

  bool is_text() const { return kind_ == Kind::text; }
  bool is_table() const { return kind_ == Kind::table; }

  double number() const;  ///< finite
  bool boolean() const;
  const std::string& text() const;

  /// Text as it is, or a number in digits.
  std::string spelling() const;

  /// The value that belongs to the text, letter case and the choice of "-", "_" or " " aside.
  template <class Value>
  Value choice(const std::vector<std::pair<std::string, Value>>& options) const {
    std::vector<std::string> names;
    names.reserve(options.size());
    for (const auto& option : options) names.push_back(option.first);
    return options[index_among(names)].second;
  }

  /// The items of a list, which is refused if it is empty or absurdly long. Any other value counts as a list
  /// of one.
  std::vector<const TomlValue*> items() const;

  /// A table's values, in the file's order.
  const std::vector<TomlValue>& entries() const;

  /// Refuses any other key of this table, naming the nearest.
  void allow_keys(const std::vector<std::string>& keys) const;

  const TomlValue* find(std::string_view key) const;
  const TomlValue& at(std::string_view key) const;

  /// Refuses a top table whose optional `format` is newer than this program's. Returns that, or 1.
  int check_format(int newest) const;

  /// That of its file.
  std::filesystem::path folder() const { return std::filesystem::path(origin_).parent_path(); }

  /// "FILE:LINE".
  std::string place() const;

  /// "FILE:LINE: KEY: problem".
  std::string located(std::string_view problem) const;
  [[noreturn]] void fail(std::string_view problem) const { throw InputError(located(problem)); }

  /// Calls `read`, and gives any InputError of its own this value's place.
  template <class Read>
  auto blame(const Read& read) const {
    try {
      return read();
    } catch (const InputError& error) {
      if (std::string_view(error.what()).starts_with(origin_ + ":")) throw;
      fail(error.what());
    }
  }

 private:
  enum class Kind { number, boolean, text, list, table, date };
  struct Converter;

  std::size_t index_among(const std::vector<std::string>& names) const;

  Kind kind_ = Kind::table;
  std::string origin_;
  std::size_t line_ = 0;
  std::string key_;
  std::string written_key_;
  double number_ = 0;
  std::string text_;
  std::vector<TomlValue> children_;
};

/// The text as a TOML string, with its quotes.
std::string toml_string(std::string_view text);

}  // namespace wenobench
