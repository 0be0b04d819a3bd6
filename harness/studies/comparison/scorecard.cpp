#include "harness/studies/comparison/comparison_views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <span>

#include "harness/measure/form_notes.hpp"
#include "harness/measure/notes.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/studies/comparison/limiter_repeats.hpp"
#include "harness/studies/cost/cost.hpp"
#include "harness/studies/stability/stability_views.hpp"
#include "harness/studies/verification/verification_views.hpp"
#include "harness/views/error_columns.hpp"
#include "harness/views/trial_views.hpp"
#include "support/escape.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

constexpr double preferred_error = 1e-8;

Cell broke_down() { return Cell::missing("broke down", Tone::bad); }

Cell left_out() { return Cell::missing("1D only"); }

/// One cell for each scheme. It is a row of the scorecard, or a column once that is turned.
struct Measure {
  std::string subject;   ///< which several measures may share: a case, or "Order"
  std::string quantity;  ///< "L1, order"; or nothing
  const char* joint = ": ";
  std::vector<Cell> cells;

  std::string label() const { return quantity.empty() ? subject : subject + joint + quantity; }
};

class Measures {
 public:
  explicit Measures(const std::vector<Scheme>& schemes) : schemes_(schemes) {}

  /// `cell_of` gives the cell of the scheme with that index.
  void add(Measure measure, const std::function<Cell(std::size_t)>& cell_of) {
    for (std::size_t s = 0; s < schemes_.size(); ++s) measure.cells.push_back(cell_of(s));
    all_.push_back(std::move(measure));
  }

  /// The same for a case, where `cell_of` gets the last trial of each scheme that has one.
  void add(Measure measure, const CaseTrials& results, const std::function<Cell(const Trial&)>& cell_of) {
    add(std::move(measure), [&](std::size_t s) {
      const Trial* const trial = results.find(schemes_[s].label);
      return trial != nullptr ? cell_of(*trial) : left_out();
    });
  }

  const std::vector<Measure>& all() const { return all_; }

 private:
  const std::vector<Scheme>& schemes_;
  std::vector<Measure> all_;
};

void add_proofs(Measures& measures, const std::vector<SchemeAnalysis>& analyses) {
  measures.add({"Proofs"}, [&](std::size_t s) -> Cell {
    const Verification& proofs = analyses[s].verification;
    if (!proofs.passed()) {
      return {
          fmt::format("{} of {} fail", proofs.check_count() - proofs.passed_count(), proofs.check_count()),
          Tone::bad};
    }
    const std::string own = proofs.own_count() == 0 ? "" : fmt::format(", {} own", proofs.own_count());
    return {fmt::format("all {} pass{}", proofs.check_count(), own), Tone::good};
  });
  for (const auto& [where, order] : {std::pair{"on smooth data", &Orders::smooth},
                                     {"where f' = 0", &Orders::first_critical},
                                     {"where f' = f'' = 0", &Orders::second_critical}}) {
    measures.add({"Order", where, " "}, [&, member = order](std::size_t s) {
      const auto orders = analyses[s].verification.scheme_orders();
      return orders ? order_cell(orders->negligible_epsilon.*member) : Cell::missing("unknown");
    });
  }
}

void add_cfl_limits(Measures& measures, const std::vector<SchemeAnalysis>& analyses) {
  for (const int dimensions : {1, 2}) {
    measures.add({"CFL limit", fmt::format("in {}D", dimensions), " "}, [&](std::size_t s) {
      const std::optional<Stability>& stability = analyses[s].stability;
      if (!stability || !stability->limits) return Cell::missing("unknown");
      if (dimensions == 2 && !stability->limits->has_2d) return left_out();
      const double limit = dimensions == 1 ? stability->limits->max_cfl_1d : stability->limits->max_cfl_2d;
      return Cell(limit, limit > 0 ? Tone::plain : Tone::bad);
    });
  }
}

/// The case, with its variable if the user chose one: a name may stand for another variable in each case.
std::string subject_of(const CaseTrials& results) {
  return results.problem.name + (results.metric.variable.empty() ? "" : ", " + results.quantity().name);
}

void add_time(Measures& measures, const CostStudy& study, const CaseTrials& results) {
  const double error = std::max(preferred_error, finest_common_error(study.curves).value_or(0));
  measures.add({subject_of(results), fmt::format("CPU seconds to L1 = {:.1e}", error)}, results,
               [&](const Trial& trial) {
                 const CostCurve& curve =
                     *std::ranges::find(study.curves, trial.scheme.label, &CostCurve::scheme_label);
                 if (const auto time = time_to_error(curve, error))
                   return Cell::number(time->value, Notation::significant(3));
                 if (curve.breakdown) return broke_down();
                 return Cell::missing(curve.ends_within(error) ? "at once" : "not reached");
               });
}

/// Nothing if the scheme survives the case.
std::optional<Cell> failure(const CaseTrials& results, const std::string& label) {
  for (const Trial& trial : results.trials) {
    if (trial.scheme.label != label) continue;
    if (!trial.finished()) return broke_down();
    if (trial.blew_up) return Cell::missing("blew up", Tone::bad);
  }
  return std::nullopt;
}

Cell case_cell(const CaseTrials& results, const std::string& label, const ErrorKind& kind) {
  if (const std::optional<Cell> failed = failure(results, label)) return *failed;
  const Trial& trial = *results.find(label);
  if (!trial.errors) return {"survives", Tone::good};
  std::string text = Notation::scientific()(*trial.errors.*kind.error);
  if (is_accuracy_test(results.problem)) {
    const ConvergenceRow finest = results.convergence(label).back();
    if (is_round_off(finest)) return text + ", round-off";
    if (const auto order = kind.order_of(finest)) text += fmt::format(", {:6.2f}", *order);
  } else if (trial.overshoot && kind.error == l1_error.error) {
    text += fmt::format(", {:5.2f}%", 100 * *trial.overshoot);
  }
  return text;
}

/// `helped` has the repeats with the limiter in the place of the runs that broke down.
void add_case(Measures& measures, const CaseTrials& unaided, const CaseTrials& helped) {
  const std::string name = subject_of(helped);
  const auto add_errors = [&](const char* quantity, const ErrorKind& kind) {
    measures.add({name, quantity}, helped, [&](const Trial& trial) {
      Cell cell = case_cell(helped, trial.scheme.label, kind);
      if (failure(unaided, trial.scheme.label) && !failure(helped, trial.scheme.label)) {
        cell.shown = shown_text(cell, {}) + " *";
        cell.tone = Tone::plain;
      }
      return cell;
    });
  };
  const bool has_orders = is_accuracy_test(helped.problem);
  add_errors(!helped.reference ? "" : has_orders ? "L1, order" : "L1, overshoot", l1_error);
  if (helped.reference && helped.metric.norm == ErrorNorm::l2)
    add_errors(has_orders ? "L2, order" : "L2", l2_error);
  if (helped.reference && !has_orders) {
    measures.add({name, "excess variation"}, helped, [](const Trial& trial) {
      return trial.tv_excess ? Cell::number(*trial.tv_excess, Notation::percent(2)) : Cell::missing("-");
    });
  }

  if (std::ranges::any_of(helped.trials,
                          [](const Trial& trial) { return trial.record.solution.rough_share.has_value(); })) {
    measures.add({name, "rough faces"}, helped, [](const Trial& trial) {
      const std::optional<double> share = trial.record.solution.rough_share;
      return share ? share_cell(share) : Cell::missing("-");
    });
  }

  const auto had_limiter = [](const Trial& trial) { return trial.record.solution.limited_share.has_value(); };
  if (std::ranges::none_of(helped.trials, had_limiter)) return;
  measures.add({name, "limiter"}, helped, [&](const Trial& trial) -> Cell {
    if (!trial.finished()) return {"no help", Tone::bad};
    if (!had_limiter(trial)) return {"not needed", Tone::good};
    const std::string faces = shown_text(share_cell(trial.record.solution.limited_share), {});
    return failure(unaided, trial.scheme.label) ? Cell("needed, " + faces, Tone::bad) : Cell("on, " + faces);
  });
}

void add_survivals(Measures& measures, Measure measure, const std::vector<CaseTrials>& cases,
                   const std::vector<Scheme>& schemes) {
  measures.add(std::move(measure), [&](std::size_t s) -> Cell {
    int tried = 0, survived = 0;
    for (const CaseTrials& results : cases) {
      if (results.find(schemes[s].label) == nullptr) continue;
      ++tried;
      survived += failure(results, schemes[s].label) ? 0 : 1;
    }
    return {fmt::format("{} of {}", survived, tried), survived == tried ? Tone::good : Tone::bad};
  });
}

std::vector<Measure> measures_of(const Comparison& comparison) {
  const std::vector<Scheme>& schemes = comparison.plan.schemes;
  Measures measures(schemes);
  add_proofs(measures, comparison.analyses);
  add_cfl_limits(measures, comparison.analyses);
  for (const CostStudy& study : comparison.costs)
    add_time(measures, study, *find_case(comparison.cases, study.case_name));
  std::vector<CaseTrials> helped;
  for (const CaseTrials& results : comparison.cases)
    add_case(measures, results, helped.emplace_back(with_repeats(results, comparison.repeats)));
  add_survivals(measures, {"Cases survived"}, comparison.cases, schemes);
  if (!comparison.repeats.empty())
    add_survivals(measures, {"Cases survived", "with the limiter", " "}, helped, schemes);
  return measures.all();
}

/// A table with a row for each scheme, and so far only the column of their names.
Table scheme_rows(const std::vector<Scheme>& schemes) {
  Table table{.columns = {{"scheme", "Scheme"}}};
  for (const Scheme& scheme : schemes) table.rows.push_back({scheme.label});
  return table;
}

Table with_columns(Table table, std::span<const Measure> measures) {
  for (const Measure& measure : measures) {
    const bool is_alone = measure.quantity.empty();
    table.columns.push_back({measure.label(), is_alone ? measure.subject : measure.quantity,
                             Notation::fixed(), is_alone ? "" : measure.subject});
    for (std::size_t s = 0; s < table.rows.size(); ++s) table.rows[s].push_back(measure.cells[s]);
  }
  return table;
}

bool is_too_wide(const Table& table) {
  constexpr std::size_t most_letters = 116;
  const auto is_too_long = [](const std::string& line) { return display_width(line) > most_letters; };
  return std::ranges::any_of(split(render(table, Format::text), '\n'), is_too_long);
}

}  // namespace

Table scorecard(const Comparison& comparison) {
  Table table{
      .columns = {{"measure", "Measure"}},
      .notes = {"The first three orders are of the formulas in 100 digits, with a negligible epsilon.",
                "L1 is the error on the finest grid, and the order is that observed from the grid before.",
                "An overshoot is a share of the reference's range; beyond 100%, the run blew up.",
                "The excess variation is the total variation beyond the reference's, as a share of that. It "
                "sees wiggles."},
      .name = "scorecard"};
  if (const ErrorNorm norm = comparison.plan.metric.norm; norm != ErrorNorm::mean)
    table.notes.push_back(note_on_norm(norm, "the points"));
  const auto has_margin = [&](const Scheme& scheme) {
    return settings_of(scheme, comparison.plan.settings).alpha_margin != 1;
  };
  if (std::ranges::any_of(comparison.plan.schemes, has_margin))
    table.notes.emplace_back("The CFL limits are those without a margin on alpha.");
  if (!comparison.repeats.empty()) {
    table.notes.emplace_back(
        "* The scheme broke down, and this is its run with the positivity limiter, which changed the given "
        "share of faces.");
  }
  for (const CaseTrials& results : comparison.cases) {
    for (const Scheme& scheme : schemes_for(comparison.plan, results.problem))
      add_notes_on_form({results.problem, scheme, {}, comparison.plan.settings}, table.notes);
  }
  for (const Scheme& scheme : comparison.plan.schemes) {
    const auto lacks_it = [&](const CaseTrials& results) { return results.find(scheme.label) == nullptr; };
    if (std::ranges::any_of(comparison.cases, lacks_it)) table.notes.push_back(note_on_runs_in_2d(scheme));
  }
  for (const SchemeAnalysis& analysis : comparison.analyses) {
    if (!analysis.stability) continue;
    std::ranges::move(notes_on_gaps(*analysis.stability), std::back_inserter(table.notes));
  }
  const auto is_1d = [](const CaseTrials& results) { return results.problem.dimensions == 1; };
  for (const SchemeAnalysis& analysis : comparison.analyses) {
    const auto note = note_on_order_in_2d(analysis.verification);  // A case in 2D has its own.
    if (note && std::ranges::all_of(comparison.cases, is_1d)) table.notes.push_back(*note);
  }
  for (const CaseTrials& results : comparison.cases) {
    for (const std::string& doubt : with_repeats(results, comparison.repeats).doubts())
      table.notes.push_back(results.problem.name + ": " + doubt);
  }
  for (const Scheme& scheme : comparison.plan.schemes)
    table.columns.push_back({scheme.label, scheme.label, Notation::fixed()});
  for (const Measure& measure : measures_of(comparison)) {
    std::vector<Cell>& row = table.rows.emplace_back(1, measure.label());
    row.insert(row.end(), measure.cells.begin(), measure.cells.end());
  }
  return table;
}

std::vector<Table> shown_scorecard(const Comparison& comparison) {
  constexpr std::size_t most_schemes_across = 4;
  const std::vector<Scheme>& schemes = comparison.plan.schemes;
  Table whole = scorecard(comparison);
  whole.name.clear();
  if (schemes.size() <= most_schemes_across) return {whole};

  const std::vector<Measure> measures = measures_of(comparison);
  std::vector<Table> parts;
  for (auto first = measures.begin(); first != measures.end();) {
    // The measures of one subject stay together.
    const auto end = std::find_if(first + 1, measures.end(),
                                  [&](const Measure& next) { return next.subject != first->subject; });
    if (parts.empty() || is_too_wide(with_columns(parts.back(), {first, end})))
      parts.push_back(scheme_rows(schemes));
    parts.back() = with_columns(parts.back(), {first, end});
    first = end;
  }
  parts.back().notes = whole.notes;
  return parts;
}

}  // namespace wenobench
