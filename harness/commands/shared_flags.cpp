#include "harness/commands/shared_flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "harness/loading/load_scheme.hpp"
#include "harness/loading/scheme_identity.hpp"
#include "harness/solver/setting_table.hpp"
#include "schemes/registry.hpp"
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

SettingFlags SolverFlags::given() const {
  SettingFlags texts;
  for (const auto& [key, text] : given_) {
    if (text) texts[key] = find_setting(key)->pinned(*text);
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

std::vector<Scheme> schemes_from_flags(const std::vector<std::string>& specifications) {
  if (specifications.empty()) return registered_schemes();
  std::vector<Scheme> schemes;
  schemes.reserve(specifications.size());
  for (const std::string& specification : specifications)
    schemes.push_back(load_scheme_among(specification, specifications));
  return schemes;
}

std::vector<Scheme> schemes_under_flags(const std::vector<std::string>& specifications,
                                        const SettingFlags& flags, Context& context) {
  std::vector<std::pair<Scheme, SolverSettings>> runs;
  std::map<std::string, std::vector<std::string>> left_out;  // by the key of the flag
  for (const Scheme& scheme : schemes_from_flags(specifications)) {
    const SolverSettings taken = under_flags(scheme, {}, flags);
    const bool refuses_hybrid = flags.contains("hybrid") && !taken.hybrid;
    if (refuses_hybrid && !specifications.empty())
      throw InputError(*obstacle_to_hybrid(scheme, form_of(scheme, taken)));
    if (specifications.empty() && flags.contains("form") && !taken.form) {
      left_out["form"].push_back(scheme.label);
    } else if (refuses_hybrid) {
      left_out["hybrid"].push_back(scheme.label);
    } else {
      runs.emplace_back(scheme, taken);
    }
  }
  context.warn(check_flags_taken(runs, flags));
  for (const auto& [key, labels] : left_out) {
    context.warn({fmt::format("--{} {} does not suit {}, which are left out.", key, flags.at(key),
                              fmt::join(labels, ", "))});
  }
  std::vector<Scheme> schemes;
  for (auto& [scheme, taken] : runs) {
    if (flags.contains("form") && !taken.form && !scheme.settings.contains("form")) {
      const std::string own(to_string(form_of(scheme)));
      scheme.label += (typed_parameters(scheme.specification).empty() ? ":form=" : ",form=") + own;
      scheme.settings["form"] = own;
    }
    for (const auto& [key, text] : flags) {
      if (!find_setting(key)->acts_in(form_of(scheme, taken))) scheme.settings.try_emplace(key);
    }
    check_form(scheme, taken);
    schemes.push_back(std::move(scheme));
  }
  return schemes;
}

void warn_of_those_without_2d(const std::vector<Scheme>& schemes, Context& context) {
  for (const Scheme& scheme : schemes) {
    if (obstacle_to_dimensions(scheme, 2)) context.warn({note_on_runs_in_2d(scheme)});
  }
}

std::vector<Scheme> schemes_in_dimensions(const std::vector<Scheme>& schemes, int dimensions,
                                          Context& context) {
  std::vector<Scheme> able = able_to_run_in(dimensions, schemes);
  if (able.size() == schemes.size()) return able;
  if (able.empty()) throw InputError(*obstacle_to_dimensions(schemes[0], dimensions));
  warn_of_those_without_2d(schemes, context);
  return able;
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

namespace {

/// Of two flags that are each other's opposite.
std::optional<bool> either(bool yes, bool no, const char* flags) {
  if (yes && no) throw InputError(fmt::format("{} contradict each other; give one", flags));
  return yes || no ? std::optional(yes) : std::nullopt;
}

}  // namespace

void ScoreFlags::declare(Flags& flags) {
  flags.optional("--columns", "LIST",
                 "The columns of x, (y) and the variable, by name or by position from 1: xc,dens or 2,5",
                 columns_);
  flags.toggle("--cell-averages", "The values are averages over the cells, whatever the format implies",
               cell_averages_);
  flags.toggle("--point-values", "The values are point values, whatever the format implies", point_values_);
  flags.toggle("--conserved",
               "The columns hold the conserved quantities, from which the variable is computed", conserved_);
  flags.toggle("--primitive", "The columns hold the case's variables, in their order", primitive_);
  flags.optional("--rows", "WHAT",
                 "What the rows of a bare table stand for: points, variables, or in a matrix x or y", rows_);
  flags.toggle("--header", "The first row of numbers is a header, such as pandas' 0,1", header_);
  flags.toggle("--no-header", "The first row of numbers is a point", no_header_);
}

ScoreOptions ScoreFlags::options(const ErrorMetric& metric) const {
  return {.metric = metric,
          .columns = columns_ ? split(*columns_, ',') : std::vector<std::string>(),
          .cell_averages = either(cell_averages_, point_values_, "--cell-averages and --point-values"),
          .conserved = either(conserved_, primitive_, "--conserved and --primitive"),
          .rows = rows_ ? std::optional(parse_rows(*rows_)) : std::nullopt,
          .header = either(header_, no_header_, "--header and --no-header")};
}

}  // namespace wenobench
