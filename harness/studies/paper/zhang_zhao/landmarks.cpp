#include "harness/studies/paper/zhang_zhao/landmarks.hpp"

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

}  // namespace wenobench::zhang_zhao
