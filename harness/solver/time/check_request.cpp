#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "cases/equations/conservation_law.hpp"
#include "harness/mesh/grid.hpp"
#include "harness/solver/integrator.hpp"
#include "harness/solver/pieces/pieces.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/simulation.hpp"
#include "harness/solver/stage/sweep_plan.hpp"
#include "harness/solver/state/communicator.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

void require_positive(const char* flag, double value) {
  if (!(value > 0) || !std::isfinite(value)) {
    throw InputError(fmt::format("{} is {}; give a positive, finite number", flag, value));
  }
}

/// The machine's memory, or less where a container or ulimit says so.
double usable_bytes() {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  if (double limit = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> limit) bytes = std::min(bytes, limit);
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) bytes = std::min<double>(bytes, limit.rlim_cur);
  return bytes;
}

/// The copies of the state with their margins, shared among the ranks, and the solution on rank 0.
double needed_bytes(const RunRequest& request, GridSize size) {
  const int dimensions = request.problem.dimensions;
  const double arrays = request.scheme.is_hermite() ? 1 + dimensions : 1;
  const RungeKutta& method = runge_kutta(request.settings.integrator);
  const double copies = (method.state_copies() + method.kept_increments()) * 1.1 * arrays /
                            (dimensions == 2 ? Communicator::world().size() : 1) +
                        2;
  return copies * ConservationLaw(request.problem).components() * sizeof(double) * size.nx *
         std::max(size.ny, 1);
}

/// A thin strip may have fewer cells across than a stencil spans, if they are not much longer than those
/// along it: the ghosts then wrap or reflect more than once.
bool is_too_coarse(const Case& problem, GridSize size, int stencil) {
  if (problem.dimensions == 1) return size.nx < stencil;
  const std::array cells{size.nx, size.ny};
  const int fewer = size.nx < size.ny ? 0 : 1;
  const auto spacing = [&](int axis) { return problem.domain[axis].length() / cells[axis]; };
  return cells[fewer] < stencil &&
         (cells[fewer] < 1 || cells[1 - fewer] < stencil || spacing(fewer) > 1.51 * spacing(1 - fewer));
}

void refuse_unsound_settings(const RunRequest& request) {
  const SolverSettings& settings = request.settings;
  const ConservationLaw law(request.problem);
  if (!(settings.alpha_margin >= 1) || !std::isfinite(settings.alpha_margin))
    throw InputError(fmt::format("--alpha-margin is {}; give 1 or more", settings.alpha_margin));
  if (settings.fields == Projection::component && law.components() > 1 &&
      (settings.splitting == Splitting::roe || settings.splitting == Splitting::per_field)) {
    throw InputError(
        fmt::format("--splitting {} treats each wave by its own speed, but with --fields component every "
                    "component carries all waves; use --splitting global or local, "
                    "or --fields characteristic",
                    to_string(settings.splitting)));
  }
  if (const auto obstacle = obstacle_in_case(request)) throw InputError(*obstacle);
  check_positivity(request);
}

}  // namespace

void check_request(const RunRequest& request) {
  check_form(request.scheme, request.settings);
  if (!request.scheme.settings.empty() ||
      (holds_averages(request.form()) && request.problem.points == Points::nodes))
    return check_request(settled(request));
  if (!request.problem.obstacle_to_a_run.empty()) throw InputError(request.problem.obstacle_to_a_run);
  require_positive("--cfl", request.settings.cfl);
  require_positive("--dt-power", request.dt_power());
  if (request.t_end() != 0) require_positive("--t-end", request.t_end());
  refuse_unsound_settings(request);

  const GridSize size = complete_grid(request.problem, request.grid);
  const int width = stencil_width(make_sweep_plan(request));
  if (is_too_coarse(request.problem, size, width)) {
    throw InputError(fmt::format(
        "the grid {} is smaller than the stencil of {}; give --n at least {} cells along each axis",
        to_string(size), request.scheme.label, width));
  }
  static const double usable = usable_bytes();
  if (const double needed = needed_bytes(request, size); needed > usable) {
    throw InputError(fmt::format(
        "the grid {} needs about {:.1f} GB of memory, and there are {:.1f} GB; give a smaller --n",
        to_string(size), needed / 1e9, usable / 1e9));
  }
  static_cast<void>(Grid(request.problem, size));
}

bool can_start(const RunRequest& request) {
  try {
    check_request(request);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace wenobench
