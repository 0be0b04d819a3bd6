#include "harness/studies/gate/check_gate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/studies/gate/diagnosis.hpp"
#include "support/numbers.hpp"

namespace wenobench {
namespace {

bool exceeds(std::optional<double> value, std::optional<double> ceiling) {
  return ceiling && !(value && *value <= *ceiling);
}

/// One sentence for each bound that is not met.
std::string shortfalls(const Measurement& measured, const Bounds& bounds) {
  const ConvergenceRow& finest = measured.rows.back();
  std::string text;
  const auto ceiling = [&](std::string_view quantity, std::optional<double> value,
                           std::optional<double> bound) {
    if (!exceeds(value, bound)) return;
    text += fmt::format("The {} on N = {} is {:.3e}, above {:g}. ", quantity, to_string(finest.grid),
                        value.value_or(0), *bound);
  };
  for (const BoundedError& error : bounded_errors) {
    if (!error.meets_floor(finest, bounds)) {
      text += fmt::format("The {} order from N = {} to {} is {:.3f}, below {:g}. ", error.name,
                          to_string(measured.rows[measured.rows.size() - 2].grid), to_string(finest.grid),
                          error.order_of(finest).value_or(0), *(bounds.*error.floor));
    }
    ceiling(fmt::format("{} error", error.name), error.error_of(finest), bounds.*error.ceiling);
  }
  ceiling("overshoot", measured.overshoot, bounds.max_overshoot);
  ceiling("excess of total variation", measured.tv_excess, bounds.max_tv_excess);
  ceiling("drift of the conserved sums", measured.drift, bounds.max_drift);
  return text;
}

Finding judge(const Measurement& measured, const Bounds& bounds, const Runner& runner) {
  if (measured.obstacle) return *measured.obstacle;
  const auto lacks = [](std::string_view keys) {
    return Finding{
        Cause::not_judged,
        fmt::format("The entry needs {}; add them, or let `check --record --force` set them.", keys)};
  };
  if (!bounds.min_order || !bounds.max_error) return lacks("min_order and max_error");
  if (measured.metric.norm == ErrorNorm::l2 && (!bounds.min_l2_order || !bounds.max_l2_error))
    return lacks("min_l2_order and max_l2_error");
  Finding finding;
  if (!meets_floors(measured.rows.back(), bounds) || !meets_ceilings(measured.rows.back(), bounds)) {
    finding = diagnose(measured, bounds, runner);
  } else if (exceeds(measured.drift, bounds.max_drift)) {
    finding = {Cause::drift,
               "The update is not conservative: check that both cells of each face, and both periodic ends, "
               "use one flux."};
  } else if (exceeds(measured.overshoot, bounds.max_overshoot)) {
    finding = {
        Cause::overshoot,
        "The solution leaves the range of the reference: check the limiter and the nonlinear weights."};
  } else if (exceeds(measured.tv_excess, bounds.max_tv_excess)) {
    finding = {
        Cause::wiggles,
        "The solution oscillates more than the reference: check the limiter, the nonlinear weights and "
        "the characteristic projection."};
  }
  finding.explanation.insert(0, shortfalls(measured, bounds));
  return finding;
}

/// Floors are recorded in steps of this size.
constexpr double least_order = 0.01;

/// A positive order keeps a floor above 0, so that an error that stops falling fails.
double floor_below(double order) {
  const double usual = std::floor(100 * order - 20) / 100;
  return order > least_order ? std::max(usual, std::ceil(50 * order) / 100) : usual;
}

/// A quarter more, rounded to three digits.
double ceiling_above(double value) {
  return parse_number(fmt::format("{:.2e}", 1.25 * value), "a recorded bound");
}

/// Linf does not converge at a shock, and only there do overshoots and wiggles tell more than the error.
Bounds bounds_around(const Measurement& measured, const Bounds& old) {
  const ConvergenceRow& finest = measured.rows.back();
  const bool smooth = measured.problem.smooth;
  Bounds bounds{floor_below(*finest.l1_order), ceiling_above(finest.errors.l1)};
  if (smooth || old.min_linf_order) bounds.min_linf_order = floor_below(finest.linf_order.value_or(0));
  if (smooth || old.max_linf_error) bounds.max_linf_error = ceiling_above(finest.errors.linf);
  const bool bounds_l2 = measured.metric.norm == ErrorNorm::l2;
  if (bounds_l2 || old.min_l2_order) bounds.min_l2_order = floor_below(finest.l2_order.value_or(0));
  if (bounds_l2 || old.max_l2_error) bounds.max_l2_error = ceiling_above(finest.errors.l2);
  const bool bounds_wiggles = !smooth && has_reference(measured.problem);
  if (bounds_wiggles || old.max_overshoot) bounds.max_overshoot = ceiling_above(measured.overshoot + 1e-3);
  if (bounds_wiggles || old.max_tv_excess) bounds.max_tv_excess = ceiling_above(measured.tv_excess + 1e-3);
  if (measured.drift) bounds.max_drift = *measured.drift < 1e-12 ? 1e-11 : ceiling_above(8 * *measured.drift);
  return bounds;
}

/// An error that does not fall is no standard to hold a scheme to.
std::optional<Finding> obstacle_to_recording(const Measurement& measured) {
  const ConvergenceRow& finest = measured.rows.back();
  const bool linf_is_lower = measured.problem.smooth && finest.linf_order.value_or(0) < *finest.l1_order;
  const double order = linf_is_lower ? finest.linf_order.value_or(0) : *finest.l1_order;
  if (order > least_order) return std::nullopt;
  return Finding{
      Cause::not_judged,
      fmt::format(
          "The {} order is {:.2f}, so the error does not fall, and only a positive order is recorded. "
          "Check the case, the time and the columns, or use finer grids.",
          linf_is_lower ? "Linf" : "L1", order)};
}

void warn_of_hidden_direction(Measurement& measured, const Bounds& bounds) {
  const double mean_error = *bounds.max_error / measured.rows.back().errors.total_weight;
  const auto better =
      time_that_shows_direction(measured.problem, measured.quantity(), measured.time, mean_error);
  if (!better) return;
  measured.warnings.push_back(fmt::format(
      "at t = {:g}, {} cannot show the direction of its wave: one that goes the wrong way would pass. "
      "Record at a final time such as {:g}, with --t-end",
      measured.time, measured.problem.name, *better));
}

/// Recording must not quietly make a fault the standard.
void warn_of_low_order(Measurement& measured) {
  const double order = *measured.rows.back().l1_order;
  if (!is_suspiciously_low(measured, order)) return;
  measured.warnings.push_back(
      fmt::format("{} is recorded with an order of only {:.2f}; make sure that this is what you expect",
                  measured.name, order));
}

}  // namespace

std::vector<EntryResult> check_gate(const Gate& gate, const Runner& runner) {
  std::vector<EntryResult> results;
  for (Measurement& measured : measure_gate(gate, runner)) {
    const Bounds& bounds = gate[results.size()].bounds;
    Finding finding = judge(measured, bounds, runner);
    results.push_back({std::move(measured), bounds, std::move(finding)});
  }
  return results;
}

std::vector<EntryResult> record_gate(Gate& gate, const Runner& runner) {
  std::vector<EntryResult> results;
  for (Measurement& measured : measure_gate(gate, runner)) {
    GateEntry& entry = gate[results.size()];
    Bounds& bounds = entry.bounds;
    if (!measured.obstacle) measured.obstacle = obstacle_to_recording(measured);
    if (!measured.obstacle) {
      bounds = bounds_around(measured, bounds);
      if (measured.problem.reference == ReferenceKind::numerical)
        entry.reference = measured.problem.numerical_reference;
      if (measured.files_time)
        entry.settings.t_end = measured.time;  // Files of another frame must then fail.
      warn_of_low_order(measured);
      warn_of_hidden_direction(measured, bounds);
    }
    Finding finding = judge(measured, bounds, runner);
    results.push_back({std::move(measured), bounds, std::move(finding)});
  }
  return results;
}

}  // namespace wenobench
