#include "cases/case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/input_error.hpp"

namespace wenobench {
namespace {

constexpr int default_cells_2d = 80;

/// The cells along the other axis that are square, with `cells` along this one.
int square_cells(const Case& problem, int axis, int cells) {
  const double proportion = problem.domain[1 - axis].length() / problem.domain[axis].length();
  return static_cast<int>(std::clamp<double>(std::round(cells * proportion), 1, most_cells));
}

/// The long axis of a 2D domain that is a thin strip.
std::optional<int> strip_axis(const Case& problem) {
  constexpr double thin = 4.5;
  for (int axis = 0; axis < 2 && problem.dimensions == 2; ++axis) {
    if (problem.domain[axis].length() > thin * problem.domain[1 - axis].length()) return axis;
  }
  return std::nullopt;
}

GridSize square_grid(const Case& problem, int axis, int cells) {
  const int across = square_cells(problem, axis, cells);
  return axis == 0 ? GridSize{cells, across} : GridSize{across, cells};
}

}  // namespace

void for_each_formula_of_data(Case& problem, const std::function<void(Formula&)>& visit) {
  const auto visit_region = [&](Region& region) {
    visit(region.where);
    std::ranges::for_each(region.state, visit);
  };
  std::ranges::for_each(problem.initial, visit_region);
  std::ranges::for_each(problem.source_terms, visit);
  for (auto& sides : problem.boundaries) {
    for (std::vector<BoundarySegment>& side : sides) {
      for (BoundarySegment& segment : side) {
        visit(segment.where);
        std::ranges::for_each(segment.state, visit_region);
      }
    }
  }
}

Case on_grid(Case problem, GridSize size) {
  size = complete_grid(problem, size);
  const double dx = problem.domain[0].length() / size.nx,
               dy = problem.domain[1].length() / std::max(size.ny, 1);
  for_each_formula_of_data(problem, [&](Formula& formula) { formula = formula.with_spacing(dx, dy); });
  return problem;
}

bool depend_on_grid(const std::vector<Region>& regions) {
  const auto holds_spacing = [](const Formula& formula) {
    return formula.depends_on(Variable::dx) || formula.depends_on(Variable::dy);
  };
  return std::ranges::any_of(regions, [&](const Region& region) {
    return holds_spacing(region.where) || std::ranges::any_of(region.state, holds_spacing);
  });
}

bool has_changing_side(const Case& problem) {
  const auto changes = [](const Region& region) {
    return std::ranges::any_of(region.state,
                               [](const Formula& formula) { return formula.depends_on(Variable::t); });
  };
  for (const auto& sides : problem.boundaries) {
    for (const std::vector<BoundarySegment>& side : sides) {
      for (const BoundarySegment& segment : side) {
        if (std::ranges::any_of(segment.state, changes)) return true;
      }
    }
  }
  return false;
}

bool Case::is_in_solid(double x, double y) const {
  return std::ranges::any_of(solids, [&](const std::array<Interval, 2>& solid) {
    return solid[0].lower < x && x < solid[0].upper && solid[1].lower < y && y < solid[1].upper;
  });
}

const Region* region_at(const std::vector<Region>& regions, const Arguments& at) {
  const auto holder =
      std::ranges::find_if(regions, [&](const Region& region) { return region.where(at) != 0; });
  return holder == regions.end() ? nullptr : &*holder;
}

std::vector<double> state_at(const Case& problem, const std::vector<Region>& regions, const Arguments& at,
                             std::string_view what) {
  const Region* region = region_at(regions, at);
  if (region == nullptr) {
    throw InputError(fmt::format("no region of {} covers {}; leave out `where` in the last region", what,
                                 place_in_words(problem, at.x, at.y)));
  }
  std::vector<double> state;
  state.reserve(region->state.size());
  for (const Formula& formula : region->state) {
    if (std::isfinite(state.emplace_back(formula(at)))) continue;
    throw InputError(fmt::format("{} in {} is not finite at {}, t = {:g}; correct its formula",
                                 variable_names(problem)[state.size() - 1], what,
                                 place_in_words(problem, at.x, at.y), at.t));
  }
  return state;
}

std::string place_in_words(const Case& problem, double x, double y) {
  return problem.dimensions == 1 ? fmt::format("x = {:g}", x) : fmt::format("x = {:g}, y = {:g}", x, y);
}

double step_length_scale(const Case& problem) {
  const double longest =
      std::max(problem.domain[0].length(), problem.dimensions == 2 ? problem.domain[1].length() : 0);
  constexpr double round_off = 1e-12;  // 1.4 - 0.4 is less than 1
  return problem.length_scale.value_or(1 - round_off <= longest && longest <= 20 + round_off ? 1
                                                                                             : longest / 2);
}

GridSize default_grid(const Case& problem) {
  if (problem.dimensions == 1) return {200};
  return square_grid(problem, strip_axis(problem).value_or(0), default_cells_2d);
}

std::vector<GridSize> default_grids(const Case& problem) {
  constexpr int coarsest = 20;
  const int finest = problem.dimensions == 1 ? 320 : default_cells_2d;
  const auto strip = problem.grid == default_grid(problem) ? strip_axis(problem) : std::nullopt;
  std::vector<GridSize> grids;
  for (int factor = 1; factor * coarsest <= finest; factor *= 2) {
    if (strip) {
      // Rounding each grid's few cells across would refine the two axes by different ratios.
      const GridSize first = square_grid(problem, *strip, coarsest);
      grids.push_back({factor * first.nx, factor * first.ny});
    } else {
      grids.push_back(complete_grid(problem, {factor * coarsest}));
    }
  }
  return grids;
}

GridSize complete_grid(const Case& problem, GridSize size) {
  if (problem.dimensions == 1 && size.ny != 0) {
    throw InputError(fmt::format("the grid {} has two axes, but {} has one; give one number, such as {}",
                                 to_string(size), problem.name, size.nx));
  }
  if (problem.dimensions == 1 || size.ny != 0) return size;
  if (problem.grid.ny == 0) return square_grid(problem, 0, size.nx);
  // The default grid of an upright strip has too few cells along x to give the proportions.
  const GridSize model =
      problem.grid == default_grid(problem) ? square_grid(problem, 0, default_cells_2d) : problem.grid;
  const double proportion = static_cast<double>(model.ny) / model.nx;
  return {size.nx, static_cast<int>(std::clamp<double>(std::round(size.nx * proportion), 1, most_cells))};
}

}  // namespace wenobench
