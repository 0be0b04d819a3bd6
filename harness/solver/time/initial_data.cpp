#include <fmt/format.h>

#include <cmath>

#include "harness/mesh/cell_means.hpp"
#include "harness/solver/boundary/wall_nodes.hpp"
#include "harness/solver/time/solver.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

/// A point at the vertical tangent of, say, sqrt(1 - x^2) has a slope that is infinite, or huge by the luck
/// of round-off. It says nothing of the data on the grid, and would wreck a Hermite scheme in one step.
void drop_vertical_slopes(const Subdomain& subdomain, const Region& region, Index point,
                          StateWithSlopes& state) {
  constexpr double too_steep = 100;
  for (int axis = 0; axis < subdomain.axes_with_slopes(); ++axis) {
    for (int c = 0; c < subdomain.law.components(); ++c) {
      const double rise = std::abs(state.slopes[axis][c]) * subdomain.grid.spacing[axis];
      if (rise <= std::abs(state.value[c])) continue;  // spares most points the two evaluations
      const auto explained_by = [&](int step) {
        Index neighbour = point;
        neighbour[axis] += step;
        const double there =
            subdomain.law.conserved(subdomain.law.values(region, subdomain.grid.place(neighbour)))[c];
        return rise < too_steep * std::abs(there - state.value[c]);
      };
      if (!explained_by(-1) && !explained_by(1)) state.slopes[axis][c] = 0;
    }
  }
}

}  // namespace

Extremes write_initial_data(const Subdomain& subdomain, const Arrays& arrays) {
  const Grid& grid = subdomain.grid;
  const std::vector<Region>& regions = subdomain.problem.initial;
  RegionSampler sampler(regions, {grid.coordinates(0), grid.coordinates(1), true}, RegionSampler::Use::once,
                        subdomain.axes_with_slopes());
  std::optional<GridMeans> means;
  if (subdomain.holds_averages) means.emplace(subdomain.law, grid, regions);
  subdomain.for_each_point([&](Index point, Address address) {
    const auto refusal = [&](std::string_view fault, std::string_view remedy) {
      return InputError(
          fmt::format("{}: {} at {}; {}", subdomain.problem.name, fault, subdomain.describe(point), remedy));
    };
    const std::size_t number = std::size_t{1} * point[1] * grid.points[0] + point[0];
    const Region* const region = sampler.region_at(number, 0);
    const std::optional<StateWithSlopes> mean = means ? (*means)(point) : std::nullopt;
    if (region == nullptr || (means && !mean))
      throw refusal("no [[initial]] region holds", "end with a region that has no `where`");
    StateWithSlopes state = mean ? *mean : sampler.state(subdomain.law, *region, number, 0);
    if (const auto fault = subdomain.law.fault(state.value))
      throw refusal(*fault, "correct its [[initial]] region");
    drop_vertical_slopes(subdomain, *region, point, state);
    subdomain.write(arrays, address, state);
  });
  WallNodes(subdomain).reflect(arrays);
  Extremes extremes;
  subdomain.for_each_point([&](Index, Address address) {
    extremes.merge(subdomain.law.extremes(subdomain.read(arrays[0], address)));
  });
  return extremes;
}

}  // namespace wenobench
