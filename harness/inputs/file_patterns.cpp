#include "harness/inputs/file_patterns.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <filesystem>

#include "support/input_error.hpp"

namespace wenobench {
namespace {

namespace fs = std::filesystem;

bool is_there(const fs::path& path) {
  std::error_code absent;
  return fs::exists(path, absent);
}

/// One part at a time, so that a gate may lie in a folder whose own name looks like a pattern.
std::vector<fs::path> matches_of(const fs::path& pattern) {
  std::vector<fs::path> found{{}};
  for (const fs::path& part : pattern) {
    std::vector<fs::path> longer;
    for (const fs::path& folder : found) {
      if (is_there(folder / part)) {
        longer.push_back(folder / part);
        continue;
      }
      std::error_code unreadable;
      for (const fs::directory_entry& entry :
           fs::directory_iterator(folder.empty() ? "." : folder, unreadable)) {
        const fs::path name = entry.path().filename();
        if (fnmatch(part.c_str(), name.c_str(), FNM_PERIOD) == 0) longer.push_back(folder / name);
      }
    }
    found = std::move(longer);
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace

std::vector<std::string> expand_patterns(const std::vector<std::string>& paths) {
  std::vector<std::string> expanded;
  for (const std::string& path : paths) {
    if (path.find_first_of("*?[") == std::string::npos) {
      expanded.push_back(path);
      continue;
    }
    const std::vector<fs::path> matches = matches_of(path);
    if (matches.empty())
      throw InputError(fmt::format("no file matches {}; run the solver first, or correct the pattern", path));
    expanded.insert(expanded.end(), matches.begin(), matches.end());
  }
  return expanded;
}

}  // namespace wenobench
