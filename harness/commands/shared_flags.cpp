#include "harness/commands/shared_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "harness/loading/load_scheme.hpp"
#include "harness/solver/setting_table.hpp"
#include "schemes/registry.hpp"
#include "support/atomic_file.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {

void SolverFlags::declare(Flags& flags) {
  for (const Setting& setting : setting_table()) {
    constexpr std::array value_names{"N", "NAME", "on|off"};
    flags.optional(setting.flag(), value_names[static_cast<int>(setting.kind)], setting.help,
                   given_[setting.key]);
  }
}

SolverSettings SolverFlags::settings(SolverSettings settings) const {
  for (const Setting& setting : setting_table()) {
    if (const auto& text = given_.at(setting.key)) setting.read(settings, *text, setting.flag());
  }
  return settings;
}

std::map<std::string, std::string> SolverFlags::given() const {
  std::map<std::string, std::string> texts;
  for (const auto& [key, text] : given_) {
    if (text) texts[key] = *text;
  }
  return texts;
}

void MetricFlags::declare(Flags& flags) {
  flags.optional(
      "--variable", "NAME",
      "Whose error is measured, such as u, pressure or energy (default: the case's first variable)",
      variable_);
  flags.optional("--norm", "NAME",
                 "mean (the default), integral or normalised-integral for L1; l2 adds the root mean square",
                 norm_);
}

std::string write_starter_file(const std::string& name, std::string_view text) {
  std::filesystem::path path = name;
  if (!path.has_filename())
    throw InputError(fmt::format("'{}' names no file; give a name, such as mine", name));
  if (lower_case(path.extension().string()) != ".toml") path += ".toml";
  write_new_file(path, text);
  return path.string();
}

std::vector<Scheme> schemes_from_flags(const std::vector<std::string>& specifications) {
  if (specifications.empty()) return registered_schemes();
  std::vector<Scheme> schemes;
  schemes.reserve(specifications.size());
  for (const std::string& specification : specifications) schemes.push_back(load_scheme(specification));
  return schemes;
}

GridSize grid_from_flag(const Case& problem, std::string_view size) {
  try {
    return complete_grid(problem, parse_grid_size(size));
  } catch (const InputError& error) {
    throw InputError(fmt::format("--n: {}", error.what()));
  }
}

std::vector<GridSize> grids_from_flag(const Case& problem, const std::optional<std::string>& list) {
  if (!list) return problem.grids;
  std::vector<GridSize> grids;
  for (const std::string& size : split(*list, ',')) {
    const GridSize grid = grid_from_flag(problem, size);
    if (std::ranges::count(grids, grid) > 0) {
      throw InputError(fmt::format("--n holds the grid {} twice; an order needs two different grids", size));
    }
    grids.push_back(grid);
  }
  return grids;
}

}  // namespace wenobench
