#include "cases/catalog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "support/names.hpp"
#include "support/toml_value.hpp"

namespace wenobench {

const std::map<std::string_view, std::string_view>& catalog_files();
const std::map<std::string_view, std::string_view>& starter_case_files();

std::string_view starter_case() { return starter_case_files().begin()->second; }

std::vector<std::string> catalog_names() {
  std::vector<std::string> names;
  for (const auto& file : catalog_files()) names.push_back(std::filesystem::path(file.first).stem().string());
  std::ranges::sort(names);
  return names;
}

Case load_case(std::string_view name_or_path) {
  const std::string name = lower_case(trimmed(name_or_path));
  const auto entry = catalog_files().find(fmt::format("cases/catalog/{}.toml", name));
  if (entry != catalog_files().end()) return parse_trusted_case(entry->second, name);

  std::error_code ignored;
  if (name.find_first_of("/.") == std::string::npos && !std::filesystem::exists(name_or_path, ignored)) {
    throw InputError(fmt::format("unknown case {}; did you mean '{}'? `wenobench list` shows all",
                                 excerpt(name_or_path), nearest_name(name, catalog_names())));
  }
  return parse_case(read_text_file(name_or_path, largest_toml_file), name_or_path);
}

}  // namespace wenobench
