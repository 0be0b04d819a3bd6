#include "harness/measure/notes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "cases/flaws/flaws.hpp"
#include "harness/measure/doubts.hpp"
#include "harness/measure/orders.hpp"

namespace wenobench {
namespace {

using Rows = std::span<const ConvergenceRow>;

int cells_along(GridSize grid, int axis) { return axis == 0 ? grid.nx : std::max(grid.ny, 1); }

double ratio_along(GridSize from, GridSize to, int axis) {
  return 1.0 * cells_along(to, axis) / cells_along(from, axis);
}

/// "40, 80": the grids of the rows that pass a test.
std::string grids_where(Rows rows, const auto& test) {
  std::vector<std::string> grids;
  for (const ConvergenceRow& row : rows)
    if (test(row)) grids.push_back(to_string(row.grid));
  return fmt::to_string(fmt::join(grids, ", "));
}

void note_round_off(Rows rows, std::vector<Note>& notes) {
  const auto first = std::ranges::find_if(rows, is_round_off);
  if (first == rows.end()) return;
  const std::string others = grids_where(Rows(first + 1, rows.end()), is_round_off);
  notes.push_back(
      {Note::Kind::round_off,
       fmt::format("The error on N = {}, {:.2e}, is at the round-off floor of about {:.0e}, where an order "
                   "means nothing{}. Use coarser grids, a harder case or another variable.",
                   to_string(first->grid), first->errors.l1,
                   round_off_floor(*first) * first->errors.total_weight,
                   others.empty() ? "" : ", and so is that on N = " + others)});
}

void note_reference(const Case& problem, Rows rows, std::vector<Note>& notes) {
  if (problem.reference != ReferenceKind::numerical) return;
  const auto [coarsest, finest] = std::ranges::minmax(rows, is_coarser, &ConvergenceRow::grid);
  const std::string too_fine =
      grids_where(rows, [&, from = coarsest.grid, to = finest.grid](const auto& row) {
        return !reference_suits(problem, row.grid == from ? to : from, row.grid);
      });
  if (too_fine.empty()) return;
  notes.push_back({Note::Kind::coarse_reference,
                   fmt::format("The {} is not twice as fine as N = {}, so the error there is partly its own. "
                               "Use coarser grids, or a finer reference.",
                               reference_label(problem), too_fine)});
}

/// Empty if both axes are refined alike.
std::string refinement_in_words(GridSize from, GridSize to) {
  if (from.ny == 0 || to.ny == 0 || 1LL * from.nx * to.ny == 1LL * from.ny * to.nx) return "";
  const std::array ratios{ratio_along(from, to, 0), ratio_along(from, to, 1)};
  const double used = refinement_ratio(from, to);
  if (used == 1) return "one axis is refined and the other coarsened, which gives no order";
  const int axis = std::abs(used - ratios[0]) <= std::abs(used - ratios[1]) ? 0 : 1;
  if (ratios[1 - axis] == 1) {
    return fmt::format(
        "only {} is refined, so the order uses its ratio of {:.4g}, and any error along {} stays", "xy"[axis],
        used, "yx"[axis]);
  }
  return fmt::format(
      "x is refined by {:.4g} and y by {:.4g}. The order uses the ratio of {}, {:.4g}, which never "
      "overstates it",
      ratios[0], ratios[1], "xy"[axis], used);
}

/// Successive pairs of grids that are refined in the same way share a note.
void note_refinement(Rows rows, std::vector<Note>& notes) {
  const auto words = [&](std::size_t k) { return refinement_in_words(rows[k].grid, rows[k + 1].grid); };
  for (std::size_t first = 0, last = 1; last < rows.size(); ++last) {
    if (last + 1 < rows.size() && words(last) == words(first)) continue;
    if (!words(first).empty()) {
      notes.push_back({Note::Kind::method, fmt::format("From N = {} to {}, {}.", to_string(rows[first].grid),
                                                       to_string(rows[last].grid), words(first))});
    }
    first = last;
  }
}

void note_close_grids(Rows rows, std::vector<Note>& notes) {
  for (std::size_t k = 1; k < rows.size(); ++k) {
    const double log_ratio = std::abs(std::log(refinement_ratio(rows[k - 1].grid, rows[k].grid)));
    if (!rows[k].l1_order || log_ratio >= std::log(1.1)) continue;
    notes.push_back(
        {Note::Kind::method,
         fmt::format("N = {} and {} are so close that a change of 5% in one error moves the order by "
                     "{:.1f}. Use grids that differ more.",
                     to_string(rows[k - 1].grid), to_string(rows[k].grid), std::log(1.05) / log_ratio)});
    return;
  }
}

/// The solver moves a solid's edge to the nearest face, which is an error of first order.
void note_moved_solids(const Case& problem, Rows rows, std::vector<Note>& notes) {
  const auto moves_an_edge = [&](const ConvergenceRow& row) {
    return std::ranges::any_of(problem.solids, [&](const std::array<Interval, 2>& solid) {
      for (const int axis : {0, 1}) {
        const Interval domain = problem.domain[axis];
        for (const double edge : {solid[axis].lower, solid[axis].upper}) {
          const double face = (edge - domain.lower) / domain.length() * cells_along(row.grid, axis);
          if (std::abs(face - std::round(face)) > 1e-6) return true;
        }
      }
      return false;
    });
  };
  const std::string grids = grids_where(rows, moves_an_edge);
  if (grids.empty()) return;
  notes.push_back(
      {Note::Kind::method,
       fmt::format("On N = {}, an edge of a solid lies inside a cell, which can limit the order to "
                   "1. Use grids whose cell faces meet the edges.",
                   grids)});
}

void note_trend(const Case& problem, Rows rows, double expected_order, std::vector<Note>& notes) {
  if (rows.size() < 2 || !rows.back().l1_order || std::ranges::any_of(rows.last(2), is_round_off)) return;
  const ConvergenceRow &last = rows.back(), &before = rows[rows.size() - 2];
  const double order = *last.l1_order;
  if (order < stalled_order) {
    notes.push_back(
        {Note::Kind::trend,
         fmt::format("The error does not fall between N = {} and {}. Unless the grids are far too "
                     "coarse, the solutions do not converge{}: check the case, the "
                     "time and the variable.",
                     to_string(before.grid), to_string(last.grid),
                     has_reference(problem) ? " to the reference" : "")});
  } else if (problem.smooth && is_coarser(before.grid, last.grid) && before.l1_order &&
             order >= *before.l1_order + settled_order && order < expected_order - settled_order) {
    notes.push_back(
        {Note::Kind::trend,
         fmt::format("The grids seem too coarse to be asymptotic: the L1 order is still rising, from "
                     "{:.2f} to {:.2f}. Add a finer grid.",
                     *before.l1_order, order)});
  }
}

}  // namespace

std::vector<Note> notes_on(const Case& problem, Rows rows, const ErrorMetric& metric, double expected_order) {
  std::vector<Note> notes;
  if (rows.empty()) return notes;
  note_round_off(rows, notes);
  note_reference(problem, rows, notes);
  for (std::string& doubt : doubts_on(problem, rows, metric.norm))
    notes.push_back({Note::Kind::method, std::move(doubt)});
  note_refinement(rows, notes);
  note_close_grids(rows, notes);
  if (problem.smooth) note_moved_solids(problem, rows, notes);
  note_trend(problem, rows, expected_order, notes);
  if (auto text = note_on_choice(problem, rows.back().choice, metric))
    notes.push_back({Note::Kind::method, *text});
  return notes;
}

std::vector<std::string> table_notes(const Case& problem, double time, Rows rows, const ErrorMetric& metric,
                                     double expected_order) {
  std::vector<std::string> texts;
  if (time > problem.t_end && problem.warnings.empty()) {
    for (const CaseFlaw& flaw : find_flaws(problem, time)) texts.push_back(flaw.sentence());
  }
  for (Note& note : notes_on(problem, rows, metric, expected_order)) texts.push_back(std::move(note.text));
  return texts;
}

std::optional<std::string> note_on_choice(const Case& problem, const std::optional<StepChoice>& choice,
                                          const ErrorMetric& metric) {
  const Quantity quantity = quantity_named(problem, metric.variable);
  if (!choice || choice->basis != StepChoice::Basis::bounded || quantity.index == 0) return std::nullopt;
  return fmt::format(
      "The bound of auto is on the first variable that has an error, which need not be {}. "
      "To rule out a time error there, repeat its flags with half the --cfl.",
      quantity.name);
}

/// Rounding errors add up like a random walk; a factor keeps their share of a judged error small. A file does
/// not tell its steps, so it is given ten for each cell.
double round_off_floor(const ConvergenceRow& row) {
  const double steps = row.steps > 0 ? 1.0 * row.steps : 10.0 * std::max(row.grid.nx, row.grid.ny);
  return 10 * std::numeric_limits<double>::epsilon() * row.errors.reference_size * std::sqrt(steps + 10);
}

bool is_round_off(const ConvergenceRow& row) {
  return !row.breakdown && row.errors.root_mean_square() <= round_off_floor(row);
}

bool reference_suits(const Case& problem, GridSize coarse, GridSize fine) {
  if (problem.reference != ReferenceKind::numerical) return true;
  const auto is_twice_as_fine = [&](int axis) {
    return ratio_along(fine, problem.numerical_reference.grid, axis) >= 2;
  };
  if (coarse == fine) return is_twice_as_fine(0) || is_twice_as_fine(1);
  return (coarse.nx == fine.nx || is_twice_as_fine(0)) && (coarse.ny == fine.ny || is_twice_as_fine(1));
}

bool is_coarser(GridSize a, GridSize b) {
  const auto rank = [](GridSize grid) { return std::pair(1LL * grid.nx * cells_along(grid, 1), grid); };
  return rank(a) < rank(b);
}

}  // namespace wenobench
