#include "harness/studies/paper/zhang_zhao/large_flows.hpp"

#include <cmath>

namespace wenobench::zhang_zhao {
namespace {

enum class From { left, right };

std::optional<double> shock_in_row(const Solution& solution, std::size_t row, From side) {
  const int nx = static_cast<int>(solution.x.size());
  const int first = side == From::left ? 0 : nx - 1, step = side == From::left ? 1 : -1;
  const double* density = &solution.values.front()[row * nx];
  const double threshold = 2 * density[first];
  for (int i = first + step; i >= 0 && i < nx; i += step) {
    if (density[i] < threshold) continue;
    const double share = (threshold - density[i - step]) / (density[i] - density[i - step]);
    return std::lerp(solution.x[i - step], solution.x[i], share);
  }
  return std::nullopt;
}

}  // namespace

std::vector<Landmark> shock_landmarks(const std::string& case_name, const Solution& solution) {
  if (solution.y.empty()) return {};
  const std::size_t top = solution.y.size() - 1;
  if (case_name == "double-mach") {
    return {{"mach_stem_foot", "Mach stem, floor", shock_in_row(solution, 0, From::right)},
            {"incident_shock_top", "Incident shock, top", shock_in_row(solution, top, From::right)}};
  }
  if (case_name == "forward-step") {
    return {{"bow_shock_floor", "Bow shock, floor", shock_in_row(solution, 0, From::left)},
            {"bow_shock_top", "Bow shock, top", shock_in_row(solution, top, From::left)}};
  }
  return {};
}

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
