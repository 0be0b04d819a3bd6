#include "harness/studies/paper/reproduction.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/runs/run_key.hpp"
#include "harness/solver/setting_table.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

/// The trials of a case share its points and its final time, and so its reference.
bool is_case_of(const CaseTrials& results, const RunRequest& request) {
  const Case &ours = results.problem, &theirs = request.problem;
  return ours.name == theirs.name && ours.source == theirs.source && ours.points == theirs.points &&
         results.time == request.t_end();
}

/// The trial with the request's scheme label and grid, of which a case has at most one.
const Trial* namesake(const CaseTrials& results, const RunRequest& request) {
  const auto found = std::ranges::find_if(results.trials, [&](const Trial& trial) {
    return trial.scheme.label == request.scheme.label && trial.grid == request.grid;
  });
  return found == results.trials.end() ? nullptr : &*found;
}

/// The case among whose trials the request is; null if it is not planned.
const CaseTrials* case_with(const std::vector<CaseTrials>& cases, const RunRequest& request) {
  for (const CaseTrials& results : cases) {
    const Trial* trial = is_case_of(results, request) ? namesake(results, request) : nullptr;
    if (trial != nullptr && run_key(results.request(*trial, {})) == run_key(request)) return &results;
  }
  return nullptr;
}

void plan_trial(std::vector<CaseTrials>& cases, const RunRequest& request) {
  if (case_with(cases, request) != nullptr) return;
  auto results = std::ranges::find_if(cases, [&](const CaseTrials& each) {
    return is_case_of(each, request) && namesake(each, request) == nullptr;
  });
  if (results == cases.end())
    results = cases.insert(results, {.problem = request.problem, .time = request.t_end()});
  results->trials.push_back({.scheme = request.scheme, .grid = request.grid, .settings = request.settings});
}

/// A range that takes another integrator suits its step to it, so a flag that replaces that integrator brings
/// back the table's own settings.
void apply_flags(const PaperOptions& options, const PaperTable& table, PaperRow& row) {
  SolverSettings& settings = row.conventions.settings;
  if (table.has_other_integrator(row) && options.settings(settings).integrator != settings.integrator) {
    const std::optional<double> t_end = settings.t_end;
    settings = table.conventions.settings;
    settings.t_end = t_end;
  }
  settings = options.settings(settings);
}

bool is_wanted(const PaperOptions& options, const PaperTable& table, const PaperRow& row) {
  return options.includes(table.problem.name) && (options.full || options.all_rows || !row.needs_full);
}

std::optional<ConvergenceRow> our_row(const std::vector<CaseTrials>& cases, const PaperTable& table,
                                      const PaperRow& row) {
  const RunRequest request = table.request(row);
  const CaseTrials* results = case_with(cases, request);
  if (results == nullptr) return {};
  const RunRecord& record = namesake(*results, request)->record;
  ConvergenceRow ours = row_of_run(request.grid, record);
  if (!ours.breakdown && results->reference_breakdown)
    ours.breakdown = "its reference: " + *results->reference_breakdown;
  if (!ours.breakdown) ours.errors = results->reference->errors_of(record.solution, row.conventions.metric);
  return ours;
}

}  // namespace

SolverSettings PaperOptions::settings(SolverSettings settings) const {
  for (const Setting& setting : setting_table()) {
    if (const auto flag = flags.find(setting.key); flag != flags.end())
      setting.read(settings, flag->second, setting.flag());
  }
  return settings;
}

std::string PaperOptions::flags_text() const {
  std::string text;
  for (const Setting& setting : setting_table()) {
    if (setting.decides_results() && flags.contains(setting.key))
      text += fmt::format("{}{} {}", text.empty() ? "" : " ", setting.flag(), setting.text(settings()));
  }
  return text;
}

bool PaperOptions::includes(const std::string& case_name) const {
  return only.empty() || std::ranges::count(only, lower_case(case_name), lower_case) > 0;
}

void PaperOptions::check_only(const Paper& paper, std::vector<std::string> more_cases) const {
  for (const PaperTable& table : paper.tables) more_cases.push_back(table.problem.name);
  for (const std::string& name : only) {
    if (std::ranges::count(more_cases, lower_case(name), lower_case) > 0) continue;
    throw InputError(fmt::format("--only: '{}' is not one of the paper's examples; did you mean '{}'?", name,
                                 nearest_name(name, more_cases)));
  }
}

Reproduction plan_reproduction(Paper paper, const PaperOptions& options) {
  Reproduction reproduction{std::move(paper), options};
  for (PaperTable& table : reproduction.paper.tables) {
    for (PaperRow& row : table.rows) {
      apply_flags(options, table, row);
      if (!is_wanted(options, table, row)) continue;
      const RunRequest request = table.request(row);
      check_request(request);
      plan_trial(reproduction.cases, request);
    }
  }
  return reproduction;
}

void run_reproduction(Reproduction& reproduction, const Runner& runner) {
  run_trials(reproduction.cases, reproduction.options.settings(), runner);
  reproduction.compared.clear();
  for (const PaperTable& table : reproduction.paper.tables) {
    std::vector<std::optional<ConvergenceRow>> ours;
    ours.reserve(table.rows.size());
    for (const PaperRow& row : table.rows) ours.push_back(our_row(reproduction.cases, table, row));
    reproduction.compared.push_back(compare_rows(table, std::move(ours)));
  }
}

}  // namespace wenobench
