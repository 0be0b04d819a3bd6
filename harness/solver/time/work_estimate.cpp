#include <algorithm>
#include <array>
#include <cmath>

#include "cases/equations/region_sampler.hpp"
#include "harness/solver/time/solver.hpp"

namespace wenobench {
namespace {

struct Work {
  double stages, fluxes_per_stage;
};

Work work_of(const RunRequest& request, const Extremes& extremes) {
  const Case& problem = request.problem;
  const SolverSettings settings = request.own_settings();
  const double dt_power = request.dt_power();
  const ConservationLaw law(problem);
  const GridSize grid = complete_grid(problem, request.grid);
  const std::array cells{grid.nx, grid.ny};
  const double scale = step_length_scale(problem);

  double points = 1, steps = 1;
  for (int axis = 0; axis < problem.dimensions; ++axis) {
    points *= cells[axis];
    const double length = problem.domain[axis].length(), spacing = length / cells[axis];
    // A flow that starts from rest is taken to cross the domain once.
    const double travel = request.t_end() * law.speeds(axis, extremes).alpha;
    const double stride = std::min(spacing, scale * std::pow(spacing / scale, dt_power));
    steps += (travel > 0 && std::isfinite(travel) ? travel : length) / (settings.cfl * stride);
  }
  const double fluxes_per_point =
      law.components() * problem.dimensions * (request.scheme.is_hermite() ? 2.5 : 1);
  return {steps * stages_per_step(settings.integrator), points * fluxes_per_point};
}

}  // namespace

double estimated_work(const RunRequest& request) {
  const Work work = work_of(request, initial_extremes(request.problem));
  return work.stages * work.fluxes_per_stage;
}

double estimated_cost(const RunRequest& request, const Extremes& initial) {
  constexpr double of_start = 5e4, of_stage = 150, idle_columns = 12;
  const Work work = work_of(request, initial);
  return of_start + work.stages * (of_stage + work.fluxes_per_stage * (1 + idle_columns / request.grid.nx));
}

}  // namespace wenobench
