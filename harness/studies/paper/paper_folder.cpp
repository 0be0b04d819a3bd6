#include "harness/studies/paper/paper_folder.hpp"
#include "harness/loading/load_scheme.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cases/catalog.hpp"
#include "harness/studies/paper/paper.hpp"
#include "reference/published/files.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

namespace fs = std::filesystem;

constexpr const char* paper_file_name = "paper.toml";

bool is_bare_name(std::string_view name) { return name.find_first_of("/.") == std::string_view::npos; }

bool is_there(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

}  // namespace

std::vector<std::string> built_in_papers() {
  std::vector<std::string> names;
  for (const auto& file : published_files()) {
    const fs::path path = file.first;
    if (path.filename() == paper_file_name) names.push_back(path.parent_path().filename().string());
  }
  return names;
}

std::string_view starter_paper() { return published_files().at("reference/papers/starter.toml"); }

PaperFolder::PaperFolder(std::string_view name_or_path) : paper_file_(name_or_path) {
  const std::vector<std::string> known = built_in_papers();
  const std::string name = lower_case(trimmed(name_or_path));
  std::error_code ignored;
  if (std::ranges::count(known, name) > 0) {
    paper_file_ = fs::path("reference/papers") / name / paper_file_name;
    is_built_in_ = true;
  } else if (fs::is_directory(paper_file_, ignored)) {
    paper_file_ /= paper_file_name;
  } else if (is_bare_name(name) && !is_there(paper_file_)) {
    const std::string file = fmt::format("{}.toml", name_or_path);
    throw InputError(fmt::format(
        "--paper: unknown paper {}; did you mean '{}'? Give a paper file, or one of {}",
        excerpt(name_or_path), is_there(file) ? file : nearest_name(name, known), fmt::join(known, ", ")));
  }
}

std::string PaperFolder::text_of(const fs::path& path) const {
  return is_built_in_ ? std::string(published_files().at(path.generic_string()))
                      : read_text_file(path, largest_toml_file);
}

Case PaperFolder::case_named(std::string_view name) const {
  const std::vector<std::string> catalog = catalog_names();
  const fs::path path = path_of(name);
  if (std::ranges::count(catalog, lower_case(name)) > 0 || (is_bare_name(name) && !is_there(path)))
    return load_case(name);
  return parse_case(text_of(path), path.string());
}

std::string PaperFolder::scheme_specification(std::string_view specification) const {
  return with_paths_changed(specification,
                            [this](const std::string& path) { return path_of(path).string(); });
}

}  // namespace wenobench
