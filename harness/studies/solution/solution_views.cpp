#include "harness/studies/solution/solution_views.hpp"

#include <fmt/ranges.h>

#include "harness/measure/doubts.hpp"
#include "harness/measure/form_notes.hpp"
#include "harness/measure/notes.hpp"
#include "harness/views/error_columns.hpp"
#include "harness/views/profiles.hpp"
#include "harness/views/scheme_style.hpp"
#include "reports/grid_files.hpp"
#include "support/atomic_file.hpp"
#include "support/names.hpp"

namespace wenobench {

Table run_summary(const RunRequest& request, const RunRecord& record, const ErrorMetric& metric,
                  const std::optional<Errors>& errors) {
  const Solution& solution = record.solution;
  Table table{.title = fmt::format("{} with {}, N = {}, at t = {:.6g}", request.problem.name,
                                   request.scheme.label, to_string(request.grid), solution.time),
              .columns = {{"variable", "Variable"},
                          {"min", "Lowest", Notation::significant(6)},
                          {"max", "Highest", Notation::significant(6)}},
              .notes = {fmt::format("{} steps, {:.3g} s of CPU time.", record.steps, record.cpu_seconds)}};
  for (const Quantity& quantity : quantities_of(request.problem)) {
    if (quantity.is_conserved) continue;
    const Interval range = field_of(request.problem, solution, quantity).range();
    table.rows.push_back({quantity.name, range.lower, range.upper});
  }
  std::ranges::move(notes_on_form(request), std::back_inserter(table.notes));
  if (solution.limited_share) {
    table.notes.push_back(
        fmt::format("The positivity limiter changed the flux at {:.3g} % of the faces, over all stages.",
                    100 * *solution.limited_share));
  }
  if (solution.rough_share) {
    table.notes.push_back(
        fmt::format("{} found {:.3g} % of the faces rough, over all stages.",
                    request.scheme.has_detector() ? "The scheme's detector" : "The built-in sensor",
                    100 * *solution.rough_share));
  }
  if (errors) {
    std::vector<std::string> parts;
    for (const ErrorKind& kind : shown_errors(metric.norm))
      parts.push_back(fmt::format("{} {:.3e}", kind.name, *errors.*kind.error));
    table.notes.push_back(fmt::format("Error of {} against the {}: {}.",
                                      quantity_named(request.problem, metric.variable).name,
                                      reference_label(request.problem), fmt::join(parts, ", ")));
    if (metric.norm != ErrorNorm::mean)
      table.notes.push_back(note_on_norm(metric.norm, request.problem, solution.holds_averages));
    const std::array row{ConvergenceRow{.grid = request.grid, .errors = *errors}};
    std::ranges::move(doubts_on(request.problem, row, metric.norm), std::back_inserter(table.notes));
  }
  if (const auto note = note_on_choice(request.problem, record.choice, metric)) table.notes.push_back(*note);
  if (const auto& choice = record.choice) {
    table.notes.push_back(choice->reason());
    table.notes.push_back(
        fmt::format("It took {} after {:.2g} s of CPU time.", choice->flags(), choice->cpu_seconds));
  }
  return table;
}

Figure solution_figure(const RunRequest& request, const Solution& solution, const Quantity& quantity,
                       const std::optional<Reference>& reference) {
  const Case& problem = request.problem;
  const Field field = field_of(problem, solution, quantity);
  Figure figure{.name = problem.name,
                .caption = fmt::format("{} at t = {:.4g}{}", problem.name, solution.time,
                                       solution.holds_averages ? ", cell averages" : "")};
  if (problem.dimensions == 2) {
    figure.panels.push_back(field_panel(
        fmt::format("{}: {}, {}", figure.caption, quantity.meaning, request.scheme.label), field));
    if (!reference) return figure;
  }
  Panel& profile = figure.panels.emplace_back(profile_panel(problem, quantity, reference));
  profile.title = problem.dimensions == 1 ? figure.caption : "Along the diagonal";
  profile.curves.push_back(scheme_curve(request.scheme.label, profile_points(field)));
  return figure;
}

void write_solution(const Solution& solution, const std::filesystem::path& file) {
  const GridData data{solution.time,          solution.x,      solution.y,
                      solution.variables,     solution.values, solution.solid,
                      solution.holds_averages};
  (lower_case(file.extension().string()) == ".vti" ? write_vti : write_csv)(data, file);
}

void check_solution_file(const std::filesystem::path& file) {
  const std::string extension = lower_case(file.extension().string());
  if (!extension.empty() && extension != ".csv" && extension != ".vti") {
    throw OutputError(
        fmt::format("cannot tell the format of '{}'; end its name in .csv or .vti", file.string()));
  }
  check_writable_file(file);
}

}  // namespace wenobench
