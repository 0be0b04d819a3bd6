#include "harness/compiling/source_text.hpp"

#include <fstream>
#include <sstream>

#include "support/names.hpp"

namespace wenobench {
namespace {

/// A marker escapes its path as C does. Clang writes each byte beyond ASCII as three octal digits.
std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] != '\\' || k + 1 == text.size()) {
      plain += text[k];
    } else if (const char next = text[++k]; '0' <= next && next <= '7') {
      plain += static_cast<char>(std::stoi(std::string(text.substr(k, 3)), nullptr, 8));
      k += 2;
    } else {
      plain += next == 'n' ? '\n' : (next == 't' ? '\t' : next);
    }
  }
  return plain;
}

}  // namespace

std::optional<std::string> bytes_of(const std::filesystem::path& path) {
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
  const std::ifstream file(path, std::ios::binary);
  if (!file) return std::nullopt;
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return std::move(bytes).str();
}

std::set<std::string> included_names(std::string_view text) {
  constexpr auto none = std::string_view::npos;
  std::set<std::string> names;
  for (const std::string_view word : {"include", "include_next"}) {
    for (auto at = text.find(word); at != none; at = text.find(word, at + 1)) {
      const auto open = text.find_first_not_of(" \t(", at + word.size());
      if (open == none || (text[open] != '<' && text[open] != '"')) continue;
      const auto close = text.find_first_of(text[open] == '<' ? ">\n" : "\"\n", open + 1);
      if (close != none && text[close] != '\n') names.emplace(text.substr(open + 1, close - open - 1));
    }
  }
  return names;
}

std::vector<EnteredFile> entered_files(std::string_view preprocessed) {
  constexpr std::string_view start = "# 1 \"";
  std::vector<EnteredFile> files;
  for (const std::string& line : split(preprocessed, '\n')) {
    // Clang also enters "<built-in>" and "<command line>".
    if (!line.starts_with(start) || line[start.size()] == '<') continue;
    const std::size_t close = line.rfind('"');
    const std::string flags = line.substr(close + 1);
    if (!flags.starts_with(" 1")) continue;
    files.push_back({unescaped(line.substr(start.size(), close - start.size())), flags.starts_with(" 1 3")});
  }
  return files;
}

}  // namespace wenobench
