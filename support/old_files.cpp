#include "support/old_files.hpp"

namespace wenobench {

namespace fs = std::filesystem;

std::vector<fs::path> files_named(const fs::path& folder, std::string_view prefix, std::string_view suffix) {
  std::vector<fs::path> files;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename();
    if (name.starts_with(prefix) && name.ends_with(suffix)) files.push_back(entry->path());
  }
  return files;
}

void remove_old_files(const fs::path& folder, std::string_view prefix, std::string_view suffix,
                      std::chrono::hours age) {
  const auto limit = fs::file_time_type::clock::now() - age;
  for (const fs::path& file : files_named(folder, prefix, suffix)) {
    std::error_code error;
    if (fs::last_write_time(file, error) < limit && !error) fs::remove(file, error);
  }
}

}  // namespace wenobench
