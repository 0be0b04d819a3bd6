#include "harness/solver/time/step_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/equations/region_sampler.hpp"
#include "harness/auto_step/pilot.hpp"
#include "harness/solver/integrator.hpp"
#include "harness/solver/state/thread_team.hpp"

namespace wenobench {
namespace {

using Basis = StepChoice::Basis;
using std::pow;

constexpr double aim = 0.007;  // of the spatial error; the promise is 1 %
constexpr double default_cfl = SolverSettings().cfl;
constexpr double a_moment = 1.5e6, some_seconds = 1e9;  // as estimated_cost() counts

/// To two digits, which are easy to type, and which the last bits of a pilot seldom change.
double rounded_down(double cfl) {
  const double unit = pow(10, 1 - std::floor(std::log10(cfl)));
  return std::floor(cfl * unit + 1e-9) / unit;
}

RunRequest with_step(RunRequest request, const StepChoice& step) {
  request.settings = step.applied_to(request.settings);
  return request;
}

/// Shortens a step until the user allows it, and until it is stable even when a tenth longer.
StepChoice allowed(const RunRequest& request, StepChoice step) {
  const SolverSettings& given = request.settings;
  if (given.cfl_is_given || given.cfl != default_cfl) step.cfl = std::min(step.cfl, given.cfl);
  step.dt_power = given.dt_power.value_or(step.dt_power);
  while (step.cfl > 0.01 && !is_stable(request.scheme, step.integrator, 1.1 * step.cfl, request.form()))
    step.cfl = rounded_down(0.8 * step.cfl);
  return step;
}

StepChoice default_step(const RunRequest& request, Basis basis) {
  const double power = basis == Basis::shocks ? 1 : request.dt_power();
  return allowed(request,
                 {Integrator::ssp_rk3, std::min(request.own_settings().cfl, default_cfl), power, basis});
}

/// The shares of a pilot's step that keep the bound on a grid r times finer. A time error from the weights
/// or a limiter falls only as the step does, and gains `growth` on the spatial error. The method's own falls
/// at its order q, while the spatial error may fall at one order more than the scheme's p.
std::pair<double, double> shares_of_step(const Pilot::Errors& pilot, double r, double growth, int p, int q) {
  if (pilot.time == 0) return {1, 1};
  const auto bound = [&](int order) { return std::max(aim * pilot.space * pow(r, -order), pilot.round_off); };
  const double of_weights = growth * pilot.time * pow(r, -p), of_method = pilot.time * pow(r, -q);
  return {bound(p) / of_weights, pow(bound(p + 1) / of_method, 1.0 / q)};
}

/// Each pilot tries ever shorter steps. The trial that would give the cheapest answer goes first, until none
/// could beat the best so far, or the budget is spent.
StepChoice searched(const RunRequest& request, const StepChoice& step) {
  const Extremes initial = initial_extremes(request.problem);
  std::map<int, Pilot> pilots;
  const auto pilot = [&](int r) -> Pilot& {
    return pilots.try_emplace(r, with_step(request, step), r).first->second;
  };
  const auto run_cost = [&](double cfl) { return estimated_cost(pilot(1).with(cfl, 1), initial); };
  const bool limits = request.scheme.module->kernels.limiter != nullptr;
  const auto pilot_cost = [&](int r, Trial trial) {
    return pilot(r).cost_of_errors(trial, initial) +
           (limits && r > 1 ? pilot(2 * r).cost_of_errors(trial, initial) : 0);
  };
  // A pilot that is r times coarser keeps 5 r cells or more. It is there only if a finer one costs enough.
  const Trial first{step.cfl, step.cfl / 2};
  std::map<int, Trial> trials;
  for (int r = 1; r == 1 || std::max(request.grid.nx, request.grid.ny) > (5 * r - 1) * r; r *= 2) {
    if (r == 1 || pilot_cost(r / 2, first) > (r <= 4 ? a_moment : some_seconds) / 4) trials[r] = first;
  }
  // A case is smooth only up to its own final time.
  if (request.t_end() > request.problem.t_end &&
      attempt([&] { return pilot(trials.rbegin()->first).forms_a_shock(); }).value_or(true))
    return default_step(request, Basis::shocks);

  const StepChoice usual{Integrator::ssp_rk3, std::min(request.own_settings().cfl, default_cfl),
                         request.dt_power()};
  const double default_cost = estimated_cost(with_step(request, usual), initial);
  const double most = some_seconds + run_cost(step.cfl) / 20;  // for a pilot, which runs on one thread
  // A side that changes in time holds any method to about order 3.
  const int q = has_changing_side(request.problem) ? 3 : runge_kutta(step.integrator).order;
  double budget = default_cost / 3 + a_moment, best = 0;
  bool is_steered = false;
  while (!trials.empty()) {
    const auto total = [&](auto of) { return pilot_cost(of.first, of.second) + run_cost(of.second.cfl); };
    const auto next = trials.extract(std::ranges::min_element(trials, {}, total));
    const int r = next.key();
    const Trial trial = next.mapped();
    if (pilot_cost(r, trial) > std::min(budget, most) || (is_steered && r > 1)) continue;
    if (total(std::pair(r, trial)) > (best > 0 ? run_cost(best) : default_cost + budget)) break;
    budget -= pilot_cost(r, trial);
    const auto errors_of = [&](int coarser) { return attempt([&] { return pilot(coarser).errors(trial); }); };
    const auto errors = errors_of(r);
    is_steered |= pilot(r).was_steered;
    // A pilot speaks for a finer grid only if it resolves the flow, and if the waves set all its steps.
    if (r > 1 && (is_steered || (errors && errors->space > errors->variation / 100))) continue;
    trials[r] = trial.next();
    if (!errors) continue;
    double growth = r;  // But a limiter's share of the error falls as dx does, if a second pilot shows that.
    if (const auto second = limits && r > 1 ? errors_of(2 * r) : std::nullopt)
      growth = pow(std::max(0.5, errors->time / errors->space * second->space / second->time), std::log2(r));
    const auto [by_weights, by_method] = shares_of_step(*errors, r, growth, request.scheme.order(), q);
    const double cfl = trial.cfl * std::min({1.0, by_weights, by_method});
    for (auto& [coarser, later] : trials) {  // These would fail even if the error fell at the method's order.
      while (later.shorter > trial.cfl * by_method) later = later.next();
    }
    if (cfl >= (is_steered ? trial.cfl : trial.shorter) && run_cost(cfl) <= default_cost + budget)
      best = std::max(best, cfl == step.cfl ? cfl : rounded_down(cfl));
    if (limits && run_cost(4 * cfl) > default_cost + budget) break;  // Its error is truly of first order.
  }
  if (best > 0) return {step.integrator, best, step.dt_power};
  return default_step(request, is_steered && !pilot(1).was_steered ? Basis::unmeasured : Basis::unbounded);
}

StepChoice best_step(RunRequest request) {
  request.settings.integrator = Integrator::ssp_rk3;
  request.grid = complete_grid(request.problem, request.grid);
  if (!request.problem.smooth) return default_step(request, Basis::shocks);
  if (request.t_end() == 0) return default_step(request, Basis::bounded);
  // The positivity limiter needs an SSP method, and RK8 needs more memory than the others.
  const StepChoice rk8{Integrator::rk8, 2}, ssp{Integrator::ssp_rk104, 2.5};
  const bool takes_rk8 =
      usual_integrator(request.scheme) == rk8.integrator && can_start(with_step(request, rk8));
  return searched(request, allowed(request, takes_rk8 ? rk8 : ssp));
}

}  // namespace

std::string StepChoice::flags() const {
  return fmt::format("--integrator {} --cfl {} --dt-power {}", to_string(integrator), cfl, dt_power);
}

std::string StepChoice::reason() const {
  switch (basis) {
    case Basis::bounded:
      return "By pilot runs, auto kept the time error under 1% of the spatial error, round-off aside.";
    case Basis::shocks:
      return "As the solution is not smooth, auto kept to SSP-RK3, with no bound on the time error.";
    case Basis::unmeasured:
      return "The source sets some steps, so a coarser pilot says little, and auto has no bound on the time "
             "error; to measure that, repeat its flags with half the --cfl.";
    default:
      return "In its pilot runs, auto found no step that keeps the time error under 1% of the spatial error "
             "at 1.5 times the default's cost, and took the default; see docs/time-steps.md.";
  }
}

SolverSettings StepChoice::applied_to(SolverSettings settings) const {
  settings.integrator = integrator;
  settings.cfl = cfl;
  settings.cfl_is_given |= cfl == default_cfl;  // or a scheme's lower default would replace it
  settings.dt_power = dt_power;
  return settings;
}

std::optional<StepChoice> choose_step(RunRequest& request) {
  request = settled(std::move(request));
  if (request.settings.integrator != Integrator::automatic) return std::nullopt;
  const double start = team_cpu_seconds(1);
  StepChoice choice = best_step(request);
  choice.cpu_seconds = team_cpu_seconds(1) - start;
  request = with_step(request, choice);
  return choice;
}

Integrator usual_integrator(const Scheme& scheme) {
  return scheme.order() <= 3 ? Integrator::ssp_rk104 : Integrator::rk8;
}

}  // namespace wenobench
