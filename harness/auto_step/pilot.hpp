#pragma once
// Pilot runs show what a time step does to a solution. They are silent, on one thread and on this rank alone.

#include <cfloat>

#include "cases/catalog.hpp"
#include "harness/measure/reference.hpp"
#include "harness/solver/time/solver.hpp"
#include "support/input_error.hpp"

namespace wenobench {

/// Nothing if a run breaks down or cannot start. If the fault is the case's, the real run will name it.
auto attempt(auto work) -> std::optional<decltype(work())> try { return work(); } catch (const Breakdown&) {
  return std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
}

/// A CFL number and a lower one to compare it with: (2, 1), (1.5, 1), (1, 0.5) and so on.
struct Trial {
  double cfl, shorter;
  Trial next() const { return cfl == 2 * shorter ? Trial{0.75 * cfl, shorter} : Trial{shorter, shorter / 2}; }
};

/// The runs of a settled request on a grid with `coarsening` times fewer cells along each axis.
class Pilot {
 public:
  /// Means over the points, of the first variable with an error above round-off.
  struct Errors {
    double time = 0;  ///< what the shorter step changes, scaled up as an error of first order would be
    double space = 0, round_off = 0, variation = HUGE_VAL;
  };

  Pilot(RunRequest request, int coarsening) : request_(std::move(request)) {
    request_.settings.threads = 1;
    for (int* cells : {&request_.grid.nx, &request_.grid.ny}) *cells = (*cells + coarsening - 1) / coarsening;
    if (has_exact_solution(request_.problem))
      exact_ = attempt([&] { return Reference(request_.problem, request_.t_end(), nullptr); });
  }

  double cost_of_errors(Trial trial, const Extremes& initial) const {
    double cost = exact_ ? 0 : estimated_cost(with(2 * trial.shorter, 2), initial);
    for (const double each : {trial.cfl, trial.shorter})
      cost += runs_.contains(each) ? 0 : estimated_cost(with(each, 1), initial);
    return cost;
  }

  /// Throws Breakdown, also if the run is so short that a shorter step shows nothing.
  Errors errors(Trial trial) {
    const auto [cfl, shorter] = trial;
    for (const double each : {cfl, shorter}) {
      if (!runs_.contains(each)) runs_[each] = run(with(each, 1));
      if (runs_[each].steps < 2) throw Breakdown("one step is too few");
    }
    const Case& problem = request_.problem;
    const Solution finer = exact_ ? Solution() : run(with(2 * shorter, 2)).solution;
    for (const Quantity& variable : quantities_of(problem)) {
      const Field careful = field_of(problem, runs_[shorter].solution, variable);
      const Field truth = exact_ ? exact_->expected(careful)
                                 : expected_from_finer(problem, careful, field_of(problem, finer, variable));
      const auto time = measure(field_of(problem, runs_[cfl].solution, variable), careful);
      const double walk = std::sqrt(runs_[shorter].steps + 10.0);  // Rounding errors add up at random.
      const Errors found{time.l1 / (1 - shorter / cfl), measure(careful, truth).l1,
                         2 * DBL_EPSILON * time.reference_size * walk, careful.variation()};
      if (std::max(found.time, found.space) > 10 * found.round_off) return found;
    }
    return {};
  }

  /// Where the solution is smooth, a grid twice as fine halves the jumps between neighbours.
  bool forms_a_shock() {
    const auto largest_jump = [&](int refinement, double time) {
      RunRequest request = with(SolverSettings().cfl, refinement);
      request.settings.integrator = Integrator::ssp_rk3;
      request.settings.t_end = time;
      return first_field(run(request).solution).largest_jump();
    };
    const double fine = largest_jump(2, request_.t_end());
    return fine >= 2 * largest_jump(2, 0) && fine >= 0.7 * largest_jump(1, request_.t_end());
  }

  RunRecord run(const RunRequest& request) {
    const std::unique_ptr<Simulation> simulation = make_solver(request, Communicator());
    while (!simulation->finished()) simulation->step();
    was_steered |= simulation->was_steered();
    return {.solution = simulation->solution(), .steps = simulation->steps()};
  }

  /// The nodes of a grid twice as fine hold both the nodes and the centres of this one.
  RunRequest with(double cfl, int refinement) const {
    RunRequest request = request_;
    request.settings.cfl = cfl;
    request.settings.cfl_is_given = true;
    request.grid = {refinement * request.grid.nx, refinement * request.grid.ny};
    if (refinement == 2 && request.problem.solids.empty()) request.problem.points = Points::nodes;
    return settled(std::move(request));
  }

  bool was_steered = false;  ///< whether a source has set some steps, which a finer grid would not shrink

 private:
  RunRequest request_;
  std::optional<Reference> exact_;
  std::map<double, RunRecord> runs_;
};

/// Whether no wave grows under the scheme and this step, or the step is not at fault. A spike holds all wave
/// numbers, and the solver stops a run that leaves the range of its data, which the long wave widens. Both
/// are so faint that any blend stays linear, since nonlinear weights would hide the growth.
inline bool is_stable(const Scheme& scheme, Integrator integrator, double cfl, std::optional<Form> form) {
  static const Case spike = parse_trusted_case(
      "equation = 'advection'\nvelocity = [1]\nx = [0, 32]\nt_end = 1\nboundary = 'periodic'\n"
      "initial = [{ u = '1e-45*(sin(pi*x/16) + exp(-8*(x - 16.5)^2)/10)' }]",
      "faint-spike");
  const auto survives = [&](double tried) {
    const SolverSettings settings{.dt_power = 1, .t_end = 60 * tried, .integrator = integrator, .form = form};
    Pilot pilot({spike, scheme, {32}, settings}, 1);
    return attempt([&] { return pilot.run(pilot.with(tried, 1)); }).has_value();
  };
  return survives(cfl) || !survives(cfl / 100);
}

}  // namespace wenobench
