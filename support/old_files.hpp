#pragma once

#include <chrono>
#include <filesystem>
#include <string_view>
#include <vector>

namespace wenobench {

/// The folder's files named PREFIX...SUFFIX. Never fails.
std::vector<std::filesystem::path> files_named(const std::filesystem::path& folder, std::string_view prefix,
                                               std::string_view suffix);

/// Removes those that nobody has written to for `age`. Never fails.
void remove_old_files(const std::filesystem::path& folder, std::string_view prefix, std::string_view suffix,
                      std::chrono::hours age);

}  // namespace wenobench
