#include "harness/views/trial_views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/measure/notes.hpp"
#include "harness/views/error_columns.hpp"
#include "harness/views/profiles.hpp"
#include "harness/views/scheme_style.hpp"

namespace wenobench {
namespace {

std::vector<Cell> trial_row(const Trial& trial, bool with_reference, bool with_limiter) {
  std::vector<Cell> row{trial.scheme.label, to_string(trial.grid)};
  const Cell broken = Cell::missing("broke down", Tone::bad);
  row.push_back(trial.finished() ? Cell(trial.record.steps) : broken);
  row.push_back(trial.finished() ? Cell(trial.extremes->lower) : Cell());
  row.push_back(trial.finished() ? Cell(trial.extremes->upper) : Cell());
  if (with_reference) {
    row.push_back(trial.errors ? Cell(trial.errors->l1) : Cell());
    row.emplace_back(trial.overshoot);
    row.emplace_back(trial.tv_excess);
  }
  if (with_limiter) row.push_back(share_cell(trial.record.solution.limited_share));
  return row;
}

/// A line of the given slope that passes below all the panel's points.
Curve slope_guide(const Panel& panel, int slope) {
  Curve guide{.label = fmt::format("slope {}", slope), .stroke = Stroke::guide};
  std::vector<double> constants;
  for (const Curve& curve : panel.curves) {
    for (const auto& [n, error] : curve.points) {
      if (error > 0) constants.push_back(error * std::pow(n, slope));
    }
  }
  if (constants.empty()) return guide;
  for (const double n : {panel.x.ticks.front(), panel.x.ticks.back()}) {
    guide.points.push_back({n, std::ranges::min(constants) / 4 * std::pow(n, -slope)});
  }
  return guide;
}

Panel error_panel(const CaseTrials& results, const ErrorKind& kind, int slope) {
  Panel panel{.title = fmt::format("{} error, {}", kind.symbol, results.problem.name),
              .x = {"N", true},
              .y = {"error of " + results.quantity().meaning, true}};
  for (const std::string& label : results.scheme_labels()) {
    std::vector<Point> points;
    for (const ConvergenceRow& row : results.convergence(label)) {
      if (!row.breakdown) points.push_back({double(row.grid.nx), kind.error_of(row)});
      if (std::ranges::count(panel.x.ticks, row.grid.nx) == 0) panel.x.ticks.push_back(row.grid.nx);
    }
    panel.curves.push_back(scheme_curve(label, points));
  }
  std::ranges::sort(panel.x.ticks);
  panel.curves.push_back(slope_guide(panel, slope));
  return panel;
}

Json trial_identity(const Trial& trial) {
  return Json::object({{"scheme", trial.scheme.label}, {"grid", to_string(trial.grid)}});
}

/// A row for each trial, with its order among those of its scheme.
std::vector<ConvergenceRow> rows_by_trial(const CaseTrials& results) {
  std::vector<ConvergenceRow> rows;
  for (const Trial& trial : results.trials) {
    const std::vector<ConvergenceRow> own = results.convergence(trial.scheme.label);
    rows.push_back(*std::ranges::find(own, trial.grid, &ConvergenceRow::grid));
  }
  return rows;
}

void add_l2(Table& table, const CaseTrials& results) {
  const std::vector<ConvergenceRow> rows = rows_by_trial(results);
  if (results.metric.norm == ErrorNorm::l2) add_error_columns(table, l2_error, rows);
  add_l2_for_programs(table, rows);
}

Json trial_json(const Trial& trial, const ConvergenceRow& row) {
  Json json = trial_identity(trial);
  json.set("breakdown", trial.record.breakdown);
  if (!trial.finished()) return json;
  json.set("steps", trial.record.steps);
  json.set("min", trial.extremes->lower);
  json.set("max", trial.extremes->upper);
  if (const auto share = trial.record.solution.limited_share) json.set("limited_share", *share);
  if (const auto share = trial.record.solution.rough_share) json.set("rough_share", *share);
  if (trial.record.solution.holds_averages) json.set("cell_averages", true);
  if (!trial.errors) return json;
  json.set("overshoot", trial.overshoot);
  json.set("tv_excess", trial.tv_excess);
  json.set("l1", trial.errors->l1);
  json.set("linf", trial.errors->linf);
  json.set("l1_order", row.l1_order);
  json.set("linf_order", row.linf_order);
  json.set("l2", trial.errors->l2);
  json.set("l2_order", row.l2_order);
  return json;
}

Json case_json(const CaseTrials& results) {
  Json runs = Json::array();
  const std::vector<ConvergenceRow> rows = rows_by_trial(results);
  for (std::size_t k = 0; k < rows.size(); ++k) runs.push_back(trial_json(results.trials[k], rows[k]));
  Json reference;
  if (const auto& extremes = results.reference_extremes) {
    reference = Json::object(
        {{"kind", reference_label(results.problem)}, {"min", extremes->lower}, {"max", extremes->upper}});
  } else if (results.reference_breakdown) {
    reference = Json::object(
        {{"kind", reference_label(results.problem)}, {"breakdown", results.reference_breakdown}});
  }
  Json doubts = Json::array();
  for (const std::string& doubt : results.doubts()) doubts.push_back(doubt);
  return Json::object({{"case", results.problem.name},
                       {"reference", reference},
                       {"runs", runs},
                       {"variable", results.quantity().name},
                       {"norm", to_string(results.metric.norm)},
                       {"doubts", doubts}});
}

}  // namespace

std::string shown_label(const Trial& trial) {
  return trial.scheme.label + (trial.record.solution.limited_share ? " (positivity on)" : "");
}

Cell share_cell(std::optional<double> share) {
  Cell cell(share);
  if (share) cell.shown = fmt::format("{:.{}g}%", 100 * *share, *share < 0.99 ? 2 : 3);
  return cell;
}

Table trials_table(const CaseTrials& results) {
  const std::string variable = results.quantity().meaning;
  Table table{.columns = {{"scheme", "Scheme"},
                          {"n", "N"},
                          {"steps", "Steps"},
                          {"min", "Least " + variable, Notation::fixed(3)},
                          {"max", "Greatest " + variable, Notation::fixed(3)}},
              .name = results.problem.name};
  if (const auto& extremes = results.reference_extremes) {
    table.columns.push_back({"l1", "L1 error", Notation::scientific()});
    table.columns.push_back({"overshoot", "Overshoot", Notation::percent(2)});
    table.columns.push_back({"tv_excess", "Excess variation", Notation::percent(2)});
    table.notes.push_back(
        fmt::format("The {} lies between {:.3f} and {:.3f}; the overshoot is a share of that range.",
                    reference_label(results.problem), extremes->lower, extremes->upper));
  }
  const bool with_limiter = std::ranges::any_of(
      results.trials, [](const Trial& trial) { return trial.record.solution.limited_share.has_value(); });
  if (with_limiter) table.columns.push_back({"limited_share", "Faces limited"});
  for (const Trial& trial : results.trials)
    table.rows.push_back(trial_row(trial, results.reference_extremes.has_value(), with_limiter));
  if (results.reference_extremes) add_l2(table, results);
  std::ranges::copy(breakdown_notes(results), std::back_inserter(table.notes));
  return table;
}

Table errors_table(const CaseTrials& results) {
  std::vector<Convergence> studies;
  std::vector<ConvergenceRow> rows;
  for (const std::string& label : results.scheme_labels()) {
    Convergence& study = studies.emplace_back(
        Convergence{results.problem.name, label, results.convergence(label), {}, results.metric});
    rows.insert(rows.end(), study.rows.begin(), study.rows.end());
    const auto has_label = [&](const Trial& trial) { return trial.scheme.label == label; };
    const Scheme& scheme = std::ranges::find_if(results.trials, has_label)->scheme;
    study.notes = table_notes(results.problem, results.time, study.rows, results.metric,
                              scheme.order_in(results.problem.dimensions));
  }
  Table table = convergence_table(results.problem, studies, results.time, Format::text);
  table.name = results.problem.name;
  // These runs shared the cores, so their times would mislead.
  const auto column = std::ranges::find(table.columns, "cpu_seconds", &Column::key);
  for (auto& row : table.rows) row.erase(row.begin() + (column - table.columns.begin()));
  table.columns.erase(column);
  add_l2_for_programs(table, rows);
  std::ranges::copy(breakdown_notes(results), std::back_inserter(table.notes));
  return table;
}

std::vector<std::string> breakdown_notes(const CaseTrials& results) {
  std::vector<std::string> notes;
  for (const Trial& trial : results.trials) {
    if (trial.finished()) continue;
    notes.push_back(
        fmt::format("{} at N = {}: {}", trial.scheme.label, to_string(trial.grid), *trial.record.breakdown));
  }
  if (results.reference_breakdown) notes.push_back("The reference: " + *results.reference_breakdown);
  return notes;
}

Figure error_figure(const CaseTrials& results, int slope) {
  Figure figure{results.problem.name + "-errors",
                fmt::format("The error of the {} against N.", quantity_and_time(results))};
  for (const ErrorKind& kind : shown_errors(results.metric.norm))
    figure.panels.push_back(error_panel(results, kind, slope));
  return figure;
}

Range inner_range(const std::vector<const Trial*>& trials, int level_count) {
  std::vector<double> extremes;
  for (const Trial* trial : trials) {
    if (trial->finished()) extremes.insert(extremes.end(), {trial->extremes->lower, trial->extremes->upper});
  }
  if (extremes.empty()) return {0, 1};
  const auto [lowest, highest] = std::ranges::minmax(extremes);
  const double margin = (highest - lowest) / (2 * level_count);
  return {lowest + margin, highest - margin};
}

int picture_columns(const Panel& picture, std::size_t count) {
  const auto [x, y] = visible_box(picture);
  if (x.length() > 2 * y.length()) return 1;
  if (y.length() > 2 * x.length()) return 4;
  return count == 3 ? 3 : 2;
}

Panel contour_panel(const CaseTrials& results, const Trial& trial, const std::vector<double>& levels) {
  const std::string title = shown_label(trial) + ", " + to_string(trial.grid);
  if (trial.finished()) {
    Panel panel = field_panel(title, results.field(trial), levels);
    const auto [lowest, highest] = *trial.extremes;
    if (highest - lowest > 1e-9 * std::max(-lowest, highest)) return panel;
    // Contours would show only round-off.
    std::ranges::fill(panel.field->values, lowest);
    panel.notice = fmt::format("{:.6g} everywhere", lowest);
    return panel;
  }
  const auto& [x, y] = results.problem.domain;
  const Solution blank{.x = {x.lower, x.upper}, .y = {y.lower, y.upper}, .values = {{0, 0, 0, 0}}};
  Panel panel = field_panel(title, first_field(blank), levels);
  panel.x.range = {x.lower, x.upper};
  panel.y.range = {y.lower, y.upper};
  panel.notice = "broke down";
  return panel;
}

std::string quantity_and_time(const CaseTrials& results) {
  return fmt::format("{} at t = {:.4g}", results.quantity().meaning, results.time);
}

Json trials_json(const std::vector<CaseTrials>& cases) {
  Json json = Json::array();
  for (const CaseTrials& results : cases) json.push_back(case_json(results));
  return json;
}

Json trial_timings_json(const std::vector<CaseTrials>& cases) {
  Json json = Json::array();
  for (const CaseTrials& results : cases) {
    for (const Trial& trial : results.trials) {
      Json run = trial_identity(trial);
      run.set("case", results.problem.name);
      run.set("cpu_seconds", trial.record.cpu_seconds);
      json.push_back(run);
    }
  }
  return json;
}

}  // namespace wenobench
