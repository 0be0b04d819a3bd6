#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cases/catalog.hpp"
#include "cases/reading/named_reference.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/solver/setting_table.hpp"
#include "harness/studies/gate/gate.hpp"
#include "support/names.hpp"
#include "support/toml_value.hpp"

namespace wenobench {
namespace {

namespace fs = std::filesystem;

/// Format 2 differs only in what an entry without `reference` means.
constexpr int gate_format = 2;

const std::vector<std::pair<std::string, std::optional<double> Bounds::*>> bound_keys{
    {"min_order", &Bounds::min_order},           {"max_error", &Bounds::max_error},
    {"min_linf_order", &Bounds::min_linf_order}, {"max_linf_error", &Bounds::max_linf_error},
    {"max_overshoot", &Bounds::max_overshoot},   {"max_drift", &Bounds::max_drift},
    {"max_tv_excess", &Bounds::max_tv_excess},   {"min_l2_order", &Bounds::min_l2_order},
    {"max_l2_error", &Bounds::max_l2_error}};
const std::vector<std::string> file_keys{"files",     "columns", "cell_averages", "point_values",
                                         "conserved", "rows",    "header"};

std::string unlike_a_name(const fs::path& path) {
  return path.has_parent_path() || path.has_extension() ? path : "." / path;
}

/// Changes every path of an entry, and leaves the names of built-in cases and schemes alone.
template <class Change>
void change_paths(GateEntry& entry, const Change& change) {
  const auto changed = [&](const std::string& path) { return unlike_a_name(change(fs::path(path))); };
  const std::vector<std::string> catalog = catalog_names();
  const bool is_bare = entry.problem.find_first_of("/.") == std::string::npos;
  std::error_code ignored;
  const bool in_catalog = std::ranges::count(catalog, lower_case(trimmed(entry.problem))) > 0;
  if (!in_catalog && (!is_bare || fs::exists(change(fs::path(entry.problem)), ignored))) {
    entry.problem = changed(entry.problem);
  }
  entry.scheme = with_paths_changed(entry.scheme, changed);
  for (std::string& file : entry.files) file = changed(file);
}

/// A path that cannot be resolved stays as it is, for whoever opens it to report.
fs::path seen_from(const fs::path& folder, const fs::path& path) {
  std::error_code error;
  const fs::path here = fs::current_path(error);
  const fs::path relative = fs::proximate(here / path, here / folder, error);
  return error || path.empty() ? path : relative;
}

std::vector<std::string> spellings(const TomlValue& list) {
  std::vector<std::string> texts;
  for (const TomlValue* item : list.items()) texts.push_back(item->spelling());
  return texts;
}

void read_scheme_keys(const TomlValue& table, GateEntry& entry) {
  entry.scheme = trimmed(table.at("scheme").text());
  if (entry.scheme.empty()) table.at("scheme").fail("give a scheme, such as \"weno-js\"");
  for (const TomlValue* grid : table.at("grids").items()) {
    entry.grids.push_back(grid->blame([&] { return parse_grid_size(grid->spelling()); }));
  }
}

void read_file_keys(const TomlValue& table, GateEntry& entry) {
  entry.files = spellings(table.at("files"));
  if (const TomlValue* columns = table.find("columns")) {
    entry.scoring.columns = columns->is_text() ? split(columns->text(), ',') : spellings(*columns);
  }

  if (const TomlValue* averages = table.find("cell_averages"))
    entry.scoring.cell_averages = averages->boolean();
  if (const TomlValue* points = table.find("point_values")) {
    if (entry.scoring.cell_averages == points->boolean())
      points->fail("it contradicts cell_averages; remove one");
    entry.scoring.cell_averages = !points->boolean();
  }
  if (const TomlValue* conserved = table.find("conserved")) entry.scoring.conserved = conserved->boolean();
  if (const TomlValue* header = table.find("header")) entry.scoring.header = header->boolean();
  if (const TomlValue* rows = table.find("rows"))
    entry.scoring.rows = rows->blame([&] { return parse_rows(rows->text()); });
}

GateEntry read_entry(const TomlValue& table, int format) {
  std::vector<std::string> keys{"name", "case", "t_end", "variable", "norm", "reference"},
      scheme_keys = setting_keys();
  std::erase(scheme_keys, "t_end");
  scheme_keys.insert(scheme_keys.end(), {"scheme", "grids"});
  for (const auto* group : {&std::as_const(scheme_keys), &file_keys})
    keys.insert(keys.end(), group->begin(), group->end());
  for (const auto& bound : bound_keys) keys.push_back(bound.first);
  table.allow_keys(keys);

  const bool has_files = table.find("files") != nullptr;
  for (const std::string& key : has_files ? scheme_keys : file_keys) {
    if (table.find(key) == nullptr) continue;
    table.at(key).fail(
        fmt::format("an entry {} `files` does not take this key; remove it", has_files ? "with" : "without"));
  }
  GateEntry entry{.place = table.place(), .problem = table.at("case").text()};
  if (const TomlValue* name = table.find("name")) entry.name = name->text();
  entry.reference = named_reference(table, format);
  entry.settings = read_settings(table);
  entry.scoring.metric = read_error_metric(table);
  if (entry.settings.t_end == 0) table.at("t_end").fail("give a number above zero");
  (has_files ? read_file_keys : read_scheme_keys)(table, entry);
  for (const auto& [key, member] : bound_keys) {
    const TomlValue* value = table.find(key);
    if (value == nullptr) continue;
    entry.bounds.*member = number_of(*value);
    if (key.starts_with("max") && number_of(*value) < 0) value->fail("give a number from zero up");
  }
  return entry;
}

std::string toml_list(std::vector<std::string> items) {
  for (std::string& item : items) {
    const bool is_count = !item.empty() && item.size() < 10 && item[0] != '0' &&
                          item.find_first_not_of("0123456789") == std::string::npos;
    if (!is_count) item = toml_string(item);
  }
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string entry_text(const GateEntry& entry, const fs::path& folder) {
  std::string text = "\n[[entry]]\n";
  const auto add = [&](bool wanted, std::string_view key, const auto& value) {
    if (wanted) text += fmt::format("{} = {}\n", key, value);
  };
  const bool runs = entry.files.empty();
  std::vector<std::string> grids(entry.grids.size());
  std::ranges::transform(entry.grids, grids.begin(), [](GridSize grid) { return to_string(grid); });

  add(!entry.name.empty(), "name", toml_string(entry.name));
  add(true, "case", toml_string(entry.problem));
  if (const auto& reference = entry.reference) {
    const std::string grid = to_string(reference->grid);
    add(true, "reference",
        fmt::format("{{ scheme = {}, grid = {} }}", toml_string(reference->scheme),
                    reference->grid.ny == 0 ? grid : toml_string(grid)));
  }
  add(runs, "scheme", toml_string(entry.scheme));
  add(true, runs ? "grids" : "files", toml_list(runs ? grids : entry.files));
  text += settings_as_toml(runs ? entry.settings : SolverSettings{.t_end = entry.settings.t_end},
                           [&](const std::string& path) { return unlike_a_name(seen_from(folder, path)); });
  add(!entry.scoring.columns.empty(), "columns", toml_list(entry.scoring.columns));
  const auto& [variable, norm] = entry.scoring.metric;
  add(!variable.empty(), "variable", toml_string(variable));
  if (const auto averages = entry.scoring.cell_averages)
    add(true, *averages ? "cell_averages" : "point_values", true);
  if (const auto conserved = entry.scoring.conserved) add(true, "conserved", *conserved);
  if (const auto rows = entry.scoring.rows) add(true, "rows", toml_string(to_string(*rows)));
  if (const auto header = entry.scoring.header) add(true, "header", *header);
  add(norm != ErrorNorm::mean, "norm", toml_string(to_string(norm)));
  for (const auto& [key, member] : bound_keys) {
    add((entry.bounds.*member).has_value(), key, (entry.bounds.*member).value_or(0));
  }
  return text;
}

}  // namespace

Gate parse_gate(std::string_view text, const fs::path& origin) {
  const TomlValue file = TomlValue::parse(text, origin.string());
  const int format = file.check_format(gate_format);
  file.allow_keys({"format", "entry"});
  if (file.find("entry") == nullptr) {
    file.fail(
        "the gate is empty, and an empty gate does not pass; add an [[entry]], or use `check --record`");
  }
  Gate gate;
  for (const TomlValue* table : file.at("entry").items()) {
    change_paths(gate.emplace_back(read_entry(*table, format)),
                 [&](const fs::path& path) { return origin.parent_path() / path; });
  }
  return gate;
}

Gate read_gate(const fs::path& path) { return parse_gate(read_text_file(path, largest_toml_file), path); }

std::string gate_text(const Gate& gate, const fs::path& path) {
  std::string text = fmt::format(
      "# Written by `wenobench check --record`. Orders count between the two finest grids, errors on the "
      "finest.\n"
      "format = {}\n",
      gate_format);
  const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
  for (GateEntry entry : gate) {
    change_paths(entry, [&](const fs::path& named) { return seen_from(folder, named); });
    text += entry_text(entry, folder);
  }
  return text;
}

}  // namespace wenobench
