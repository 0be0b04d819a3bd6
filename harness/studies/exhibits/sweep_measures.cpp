#include "harness/studies/exhibits/sweep_measures.hpp"

#include "harness/measure/notes.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/studies/stability/stability.hpp"
#include "harness/studies/verification/verification.hpp"

namespace wenobench {
namespace {

using Number = std::optional<double>;

Number in_per_cent(Number share) { return share ? Number(100 * *share) : std::nullopt; }

template <double Errors::*error>
Number error_of_run(const Measured& one) {
  const Trial& trial = finest_trial(one.exhibit, one.shown);
  return trial.errors && !trial.blew_up ? Number(*trial.errors.*error) : std::nullopt;
}

template <Number Trial::*share>
Number share_of_run(const Measured& one) {
  const Trial& trial = finest_trial(one.exhibit, one.shown);
  return trial.blew_up ? std::nullopt : in_per_cent(trial.*share);
}

Number limited_faces(const Measured& one) {
  return in_per_cent(finest_trial(one.exhibit, one.shown).record.solution.limited_share);
}

Number rough_faces(const Measured& one) {
  return in_per_cent(finest_trial(one.exhibit, one.shown).record.solution.rough_share);
}

Number order_on_finest_grid(const Measured& one) {
  const ConvergenceRow finest = one.exhibit.rows_of(one.shown).back();
  return is_round_off(finest) ? std::nullopt : finest.l1_order;
}

Number seconds_to_error(const Measured& one) {
  const std::optional<Estimate> time = time_to_error(*one.timings, one.error);
  return time ? Number(time->value) : std::nullopt;
}

template <double Orders::*order>
Number order_of_formulas(const Measured& one) {
  const Scheme scheme = in_form_of(one.shown.scheme, one.exhibit.settings);
  const auto orders = verify_as_it_runs(scheme).scheme_orders();
  return orders ? Number((one.keeps_epsilon ? orders->own_epsilon : orders->negligible_epsilon).*order)
                : std::nullopt;
}

template <double StabilityLimits::*limit>
Number cfl_limit(const Measured& one) {
  const Scheme scheme = in_form_of(one.shown.scheme, one.exhibit.settings);
  const int dimensions = limit == &StabilityLimits::max_cfl_2d ? 2 : 1;
  if (obstacle_to_dimensions(scheme, dimensions) || !LinearScheme::of(scheme)) return std::nullopt;
  return stability_limits(scheme, one.exhibit.settings.integrator).*limit;
}

}  // namespace

SweepMeasure sweep_measure(const TomlValue& name) {
  using enum SweepMeasure::Needs;
  constexpr const char *no_order = "`verify` finds no finite order", *no_limit = "it has no linear limit";
  std::vector<std::pair<std::string, SweepMeasure>> choices;
  for (const SweepMeasure& measure : std::initializer_list<SweepMeasure>{
           {"l1", "L1 error", one_grid, true, error_of_run<&Errors::l1>},
           {"l2", "L2 error", one_grid, true, error_of_run<&Errors::l2>},
           {"linf", "L∞ error", one_grid, true, error_of_run<&Errors::linf>},
           {"overshoot", "overshoot (%)", one_grid, false, share_of_run<&Trial::overshoot>},
           {"excess-variation", "excess variation (%)", one_grid, false, share_of_run<&Trial::tv_excess>},
           {"limited-faces", "faces limited (%)", one_grid, false, limited_faces,
            "its run broke down, or the positivity limiter is off"},
           {"rough-faces", "rough faces (%)", one_grid, false, rough_faces,
            "its run broke down, or it is no hybrid"},
           {"order", "L1 order", grids, false, order_on_finest_grid,
            "a run broke down, or the error is round-off"},
           {"cpu-seconds", "CPU time (s)", timings, true, seconds_to_error,
            "its errors on these grids do not pass that error"},
           {"order-smooth", "order on smooth data", no_run, false, order_of_formulas<&Orders::smooth>,
            no_order},
           {"order-critical", "order where f' = 0", no_run, false, order_of_formulas<&Orders::first_critical>,
            no_order},
           {"order-second-critical", "order where f' = f'' = 0", no_run, false,
            order_of_formulas<&Orders::second_critical>, no_order},
           {"cfl-limit-1d", "CFL limit in 1D", no_run, false, cfl_limit<&StabilityLimits::max_cfl_1d>,
            no_limit},
           {"cfl-limit-2d", "CFL limit in 2D", no_run, false, cfl_limit<&StabilityLimits::max_cfl_2d>,
            "it has no linear limit, or runs in 1D alone"}}) {
    choices.emplace_back(measure.name, measure);
  }
  return name.choice(choices);
}

}  // namespace wenobench
