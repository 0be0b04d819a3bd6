#pragma once
// What C++ sources, and the preprocessor's output, say about the files that they include.

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace wenobench {

/// Nothing unless the path leads to an ordinary file that can be read.
std::optional<std::string> bytes_of(const std::filesystem::path& path);

/// The names after #include, #include_next and __has_include. Comments may add a few that are none.
std::set<std::string> included_names(std::string_view text);

struct EnteredFile {
  std::string path;
  bool is_system_header = false;
};

/// The files that the preprocessor read, from the markers in its output: # 1 "path" 1, and then 3 for a
/// system header.
std::vector<EnteredFile> entered_files(std::string_view preprocessed);

}  // namespace wenobench
