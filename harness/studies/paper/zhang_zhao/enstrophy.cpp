#include "harness/studies/paper/zhang_zhao/enstrophy.hpp"

namespace wenobench::zhang_zhao {

CloseView slip_line_view(const Case& problem) {
  return problem.close_view.value_or(CloseView{"the slip line", {0.8, 3}, Interval{0.7, 0.95}});
}

double enstrophy(const Solution& solution, const CloseView& view) {
  const std::size_t nx = solution.x.size(), ny = solution.y.size();
  const auto holds = [](const Interval& interval, double at) {
    return interval.lower <= at && at <= interval.upper;
  };
  double sum = 0;
  for (std::size_t j = 1; j + 1 < ny; ++j) {
    for (std::size_t i = 1; i + 1 < nx; ++i) {
      if (!holds(view.x, solution.x[i]) || !holds(view.y.value(), solution.y[j])) continue;
      const std::size_t point = j * nx + i, west = point - 1, east = point + 1, south = point - nx,
                        north = point + nx;
      if (solution.is_solid(west) || solution.is_solid(east) || solution.is_solid(south) ||
          solution.is_solid(north))
        continue;
      const std::vector<double>&u = solution.values[1], &v = solution.values[2];
      const double dx = solution.x[1] - solution.x[0], dy = solution.y[1] - solution.y[0];
      const double vorticity = (v[east] - v[west]) / (2 * dx) - (u[north] - u[south]) / (2 * dy);
      sum += vorticity * vorticity * dx * dy;
    }
  }
  return sum / 2;
}

}  // namespace wenobench::zhang_zhao
