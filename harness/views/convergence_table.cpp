#include "harness/views/convergence_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "harness/views/error_columns.hpp"
#include "harness/views/time_steps.hpp"

namespace wenobench {
Cell order_cell(const std::optional<double>& order) { return order ? Cell(*order) : Cell::missing(""); }

Cell grid_cell(GridSize grid) {
  return grid.ny == 0 || grid.ny == grid.nx ? Cell(grid.nx) : Cell(to_string(grid));
}

std::string errors_title(const Case& problem, std::string_view variable, double time) {
  if (!has_reference(problem)) {
    return fmt::format("{}: differences of {} at t = {:.6g}, between successive grids", problem.name,
                       variable, time);
  }
  return fmt::format("{}: error of {} at t = {:.6g}, against the {}", problem.name, variable, time,
                     reference_label(problem));
}

std::string reference_kind(const Case& problem) {
  if (!has_reference(problem)) return "differences";
  return problem.reference == ReferenceKind::numerical ? "numerical" : "exact";
}

std::vector<std::string> convergence_notes(const std::vector<Convergence>& studies) {
  std::vector<std::string> notes;
  for (const Convergence& study : studies) {
    for (const std::string& note : study.notes) {
      const bool is_shared = std::ranges::all_of(
          studies, [&](const Convergence& other) { return std::ranges::count(other.notes, note) > 0; });
      if (!is_shared) notes.push_back(fmt::format("{}: {}", study.scheme_label, note));
      if (is_shared && &study == studies.data()) notes.push_back(note);
    }
  }
  return notes;
}

Table convergence_table(const Case& problem, const std::vector<Convergence>& studies, double time,
                        Format format) {
  const ErrorMetric metric = studies.empty() ? ErrorMetric() : studies[0].metric;
  const std::string variable = quantity_named(problem, metric.variable).name;
  std::vector<std::string> averaged;
  for (const Convergence& study : studies) {
    if (study.holds_averages) averaged.push_back(study.scheme_label);
  }
  Table table{
      .title = errors_title(problem, variable, time),
      .columns = {{"scheme", "Scheme"}, {"n", "N"}},
      .notes = {note_on_norm(metric.norm, problem, !averaged.empty() && averaged.size() == studies.size())}};
  if (!averaged.empty()) {
    table.notes.push_back(fmt::format("The errors of {} are those of the averages over the N cells.",
                                      fmt::join(averaged, averaged.size() > 2 ? ", " : " and ")));
  }
  std::ranges::move(convergence_notes(studies), std::back_inserter(table.notes));
  std::ranges::move(time_step_notes(studies), std::back_inserter(table.notes));
  std::vector<ConvergenceRow> rows;
  for (const Convergence& study : studies) {
    for (const ConvergenceRow& row : study.rows) {
      rows.push_back(row);
      table.rows.push_back({study.scheme_label, grid_cell(row.grid)});
      if (is_for_programs(format)) table.rows.back().insert(table.rows.back().begin(), study.case_name);
    }
  }
  const auto add_column = [&](Column column, const std::function<Cell(const ConvergenceRow&)>& cell_of) {
    table.columns.push_back(std::move(column));
    for (std::size_t k = 0; k < rows.size(); ++k) table.rows[k].push_back(cell_of(rows[k]));
  };
  for (const ErrorKind& kind : shown_errors(is_for_programs(format) ? ErrorNorm::mean : metric.norm))
    add_error_columns(table, kind, rows);
  add_column({"steps", "Steps"}, &ConvergenceRow::steps);
  add_column({"cpu_seconds", "CPU s", Notation::significant(3)}, &ConvergenceRow::cpu_seconds);
  if (!is_for_programs(format)) return table;

  table.columns.insert(table.columns.begin(), {"case"});
  add_column({"nx"}, [](const auto& row) { return row.grid.nx; });
  add_column({"ny"}, [](const auto& row) { return row.grid.ny == 0 ? Cell() : row.grid.ny; });
  if (!has_reference(problem))
    add_column({"reference"}, [&](const auto&) { return reference_kind(problem); });
  if (std::ranges::any_of(rows, [](const auto& row) { return row.choice.has_value(); })) {
    add_column({"integrator"},
               [](const auto& row) { return row.choice ? to_string(row.choice->integrator) : Cell(); });
    add_column({"cfl"}, [](const auto& row) { return row.choice ? row.choice->cfl : Cell(); });
    add_column({"dt_power"}, [](const auto& row) { return row.choice ? row.choice->dt_power : Cell(); });
  }
  if (metric != ErrorMetric()) {
    add_column({"variable"}, [&](const auto&) { return Cell(variable); });
    add_column({"norm"}, [&](const auto&) { return to_string(metric.norm); });
  }
  add_error_columns(table, l2_error, rows);
  if (averaged.empty()) return table;
  table.columns.push_back({"cell_averages"});
  auto row = table.rows.begin();
  for (const Convergence& study : studies) {
    for (std::size_t k = 0; k < study.rows.size(); ++k) (row++)->emplace_back(study.holds_averages);
  }
  return table;
}

}  // namespace wenobench
