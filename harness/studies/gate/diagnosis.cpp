#include "harness/studies/gate/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/exact/exact_solution.hpp"
#include "harness/measure/doubts.hpp"
#include "harness/measure/notes.hpp"
#include "harness/studies/gate/symptoms.hpp"

namespace wenobench {
namespace {

/// A change of the error by more than this share, when the step is halved, is the time error's doing.
constexpr double telling_change = 0.15;

constexpr int most_refinements = 3;

/// The ceiling was set for these very grids, so their coarseness cannot excuse an error this many times it.
constexpr double far_above = 3;

/// Points times steps that one finer run may always take: a few seconds.
constexpr double affordable_work = 3e7;

/// The diagnosis follows the first error that is out of bounds.
ErrorKind failed_error(const ConvergenceRow& row, const Bounds& bounds) {
  for (const BoundedError& error : bounded_errors) {
    if (!error.meets_floor(row, bounds) || !error.meets_ceiling(row, bounds)) return error;
  }
  return l1_error;
}

class Diagnosis {
 public:
  Diagnosis(const Measurement& measured, const Bounds& bounds, const Runner& runner)
      : measured_(measured),
        bounds_(bounds),
        runner_(runner),
        finest_(measured.rows.back()),
        failed_(failed_error(finest_, bounds)) {}

  Finding find() {
    if (auto found = fault_of_the_grids(measured_, !meets_floors(finest_, bounds_))) return *found;
    if (auto found = time_error()) return *found;
    if (meets_floors(finest_, bounds_)) return true_loss("The order holds, but the error is too large.");
    const std::vector<ConvergenceRow> finer = refine();
    const ConvergenceRow& last = finer.empty() ? finest_ : finer.back();
    if (!meets_floors(last, bounds_)) {
      if (auto found = fault_of_the_case(measured_, last)) return *found;
    }
    const Finding finding = finer.empty() ? judge_trend() : judge_finer(finer.back());
    return finding.cause == Cause::too_coarse ? far_above_ceiling().value_or(finding) : finding;
  }

 private:
  double order_of(const ConvergenceRow& row) const { return failed_.order_of(row).value_or(0); }

  std::optional<Finding> far_above_ceiling() const {
    for (const BoundedError& error : bounded_errors) {
      const double ratio = error.error_of(finest_) / (bounds_.*error.ceiling).value_or(HUGE_VAL);
      if (ratio <= far_above) continue;
      return true_loss(fmt::format(
          "The {} error is {:.3g} times its ceiling, which coarse grids do not explain.", error.name, ratio));
    }
    return std::nullopt;
  }

  /// Without a reference, the error is the difference of a run on the last row's grid from this one.
  ConvergenceRow run(const RunRequest& request) const {
    std::vector<RunRequest> requests{request};
    if (!measured_.reference) requests.insert(requests.begin(), request)->grid = finest_.grid;
    const std::array grids{requests.front().grid, request.grid};
    return rows_of_runs(request.problem, std::span(grids).first(requests.size()), runner_(requests),
                        measured_.reference, measured_.metric)
        .back();
  }

  std::optional<Finding> time_error() {
    if (measured_.files_time.value_or(measured_.time) != measured_.time) {
      return Finding{Cause::time_error,
                     fmt::format("The files are at t = {:g}, and not at the gate's {:g}. Check the solver's "
                                 "final time, and which frame is named.",
                                 *measured_.files_time, measured_.time)};
    }
    if (!measured_.finest_run) return std::nullopt;
    RunRequest request = *measured_.finest_run;
    request.settings.cfl /= 2;
    const ConvergenceRow halved = run(request);
    const double before = failed_.error_of(finest_), after = failed_.error_of(halved);
    if (halved.breakdown) return std::nullopt;
    if (std::abs(after - before) <= telling_change * before) {
      evidence_ = fmt::format(" Halving the time step changes the error by only {:.1f}%.",
                              100 * std::abs(after / before - 1));
      return std::nullopt;
    }
    if (after > before) {  // the time error was cancelling another, which may be the case's
      if (auto found = fault_of_the_case(measured_, finest_)) return found;
    }
    return Finding{
        Cause::time_error,
        fmt::format(
            "The time error dominates: halving the step changes the {} error from {:.2e} to {:.2e}. {}",
            failed_.name, before, after, time_remedy())};
  }

  std::string time_remedy() const {
    RunRequest keeping_order = *measured_.finest_run;
    keeping_order.settings.dt_power.reset();
    keeping_order.problem.smooth = true;
    const double power = measured_.finest_run->dt_power();
    if (power < keeping_order.dt_power() - 1e-3) {
      return fmt::format(
          "The step goes as dx^{:.3g}; on a smooth solution, set dt_power = {:.4g}, or lower cfl.", power,
          keeping_order.dt_power());
    }
    return "Lower cfl. If the error only halves with the step, check that the last step lands on the final "
           "time, and that each stage takes its boundary values at its own time.";
  }

  /// The grid twice as fine, if it is affordable and the reference is good for it.
  std::optional<RunRequest> finer_run(const ConvergenceRow& row) const {
    RunRequest request = *measured_.finest_run;
    const auto work = [](const ConvergenceRow& done) {
      return 1.0 * done.grid.nx * std::max(done.grid.ny, 1) * done.steps;
    };
    const double next_work = work(row) * std::pow(2, request.problem.dimensions + request.dt_power());
    if (next_work > affordable_work) return std::nullopt;
    request.grid = {2 * row.grid.nx, 2 * row.grid.ny};
    return reference_suits(request.problem, row.grid, request.grid) ? std::optional(request) : std::nullopt;
  }

  /// Finer grids, until the order meets its floor or settles below it.
  std::vector<ConvergenceRow> refine() const {
    std::vector<ConvergenceRow> rows{finest_};
    while (measured_.finest_run && has_reference(measured_.problem) && std::ssize(rows) <= most_refinements) {
      const auto request = finer_run(rows.back());
      if (!request) break;
      ConvergenceRow row = run(*request);
      set_orders(row, rows.back());
      // A grid that meets a jump better than the one before would flatter the order.
      if (row.breakdown || is_round_off(row) || order_lost_to_data(rows.back(), row) <= -settled_order) break;
      rows.push_back(row);
      const double order = order_of(rows.back());
      const bool has_settled =
          order > 0.5 && std::abs(order - order_of(rows[rows.size() - 2])) < settled_order;
      if (meets_floors(rows.back(), bounds_) || has_settled) break;
    }
    rows.erase(rows.begin());
    return rows;
  }

  Finding judge_finer(const ConvergenceRow& row) const {
    if (!meets_floors(row, bounds_)) {
      return true_loss(fmt::format("Finer grids do not help: up to N = {} the {} order is {:.2f}.",
                                   to_string(row.grid), failed_.name, order_of(row)));
    }
    if (is_suspiciously_low(measured_, order_of(row))) {
      return {
          Cause::too_coarse,
          fmt::format("Up to N = {} the {} order is {:.2f}. That meets the floor, but is far below what the "
                      "scheme should give, so rule out a loss in the scheme before you use finer grids.",
                      to_string(row.grid), failed_.name, order_of(row))};
    }
    return {Cause::too_coarse, fmt::format("The grids are too coarse to be asymptotic: up to N = {} the {} "
                                           "order is {:.2f}. Use grids up to that one.",
                                           to_string(row.grid), failed_.name, order_of(row))};
  }

  /// Without finer grids, an order that is still rising is the only sign of coarse ones.
  Finding judge_trend() const {
    const ConvergenceRow& before = measured_.rows[measured_.rows.size() - 2];
    if (!failed_.order_of(before))
      return true_loss("Add a finer grid to rule out that these two are too coarse.");
    const double earlier = order_of(before), later = order_of(finest_);
    const std::string trend =
        fmt::format("the {} order goes from {:.2f} to {:.2f}", failed_.name, earlier, later);
    if (later < earlier + settled_order) return true_loss(fmt::format("It is not rising: {}.", trend));
    return {Cause::too_coarse,
            fmt::format("The grids seem too coarse to be asymptotic: {}. Add a finer grid.", trend)};
  }

  /// An error from an inflow boundary spreads over the domain, and a steep front may merely pass a side.
  /// After a few steps, though, the error is still at its source.
  std::optional<std::string> side_at_fault() const {
    constexpr double steps = 4;
    if (!measured_.finest_run || !has_exact_solution(measured_.problem)) return measured_.side_with_the_error;
    RunRequest request = *measured_.finest_run;
    request.settings.t_end = request.t_end() * std::min(1.0, steps / finest_.steps);
    const RunRecord record = runner_({request}).front();
    if (record.breakdown) return std::nullopt;
    const Field found = field_of(request.problem, record.solution, measured_.quantity());
    return side_with_the_error(request.problem, found,
                               Reference(request.problem, request.t_end(), runner_).expected(found));
  }

  std::string location() const {
    const auto [x, y] = finest_.errors.worst_point;
    std::string text = fmt::format("The largest error, {:.2e}, is at {}", finest_.errors.linf,
                                   place_in_words(measured_.problem, x, y));
    if (const auto side = side_at_fault()) {
      return fmt::format("{}, and the error arises at the {} boundary: check its ghost values.", text, *side);
    }
    const auto& side = measured_.side_with_the_error;
    return text + (side ? fmt::format(", beside the {} boundary.", *side)
                        : "; the error is not confined to the sides.");
  }

  Finding true_loss(std::string_view reason) const {
    const std::string_view advice =
        measured_.finest_run
            ? ""
            : " Files cannot be run again: to rule out the time error, halve your step and compare.";
    return {Cause::true_loss,
            fmt::format("This is a true loss. {}{} {}{}", reason, evidence_, location(), advice)};
  }

  const Measurement& measured_;
  const Bounds& bounds_;
  const Runner& runner_;
  const ConvergenceRow& finest_;
  ErrorKind failed_;
  std::string evidence_;  ///< against the time error
};

}  // namespace

bool meets_floors(const ConvergenceRow& row, const Bounds& bounds) {
  return std::ranges::all_of(bounded_errors,
                             [&](const auto& error) { return error.meets_floor(row, bounds); });
}

bool meets_ceilings(const ConvergenceRow& row, const Bounds& bounds) {
  return std::ranges::all_of(bounded_errors,
                             [&](const auto& error) { return error.meets_ceiling(row, bounds); });
}

bool is_suspiciously_low(const Measurement& measured, double order) {
  if (!measured.finest_run || !measured.problem.smooth) return order < 0.3;
  return order < measured.finest_run->scheme.order_in(measured.finest_run->problem.dimensions) - 1.25;
}

Finding diagnose(const Measurement& measured, const Bounds& bounds, const Runner& runner) {
  return Diagnosis(measured, bounds, runner).find();
}

}  // namespace wenobench
