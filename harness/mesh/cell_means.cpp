#include "harness/mesh/cell_means.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cases/formula/graph.hpp"

namespace wenobench {
namespace {

std::vector<Formula> formulas_in(const std::vector<Region>& regions) {
  std::vector<Formula> formulas;
  for (const Region& region : regions) {
    formulas.push_back(region.where);
    formulas.insert(formulas.end(), region.state.begin(), region.state.end());
  }
  return formulas;
}

/// The region, where the stretch's condition holds at the nearest point of its side.
Region within_stretch(Region region, const BoundarySegment& stretch, Variable across, double side) {
  formula::Graph graph;
  const formula::NodeId on_side = graph.insert(stretch.where, [&](Variable variable) {
    return variable == across ? std::optional(graph.constant(side)) : std::nullopt;
  });
  const formula::NodeId own = graph.insert(region.where, [](Variable) { return std::nullopt; });
  region.where = make_formula(graph, graph.node(formula::Operation::both, on_side, own));
  return region;
}

/// Along each axis. In gauss_rule(), y runs fastest.
std::array<std::size_t, 2> gauss_points_per_cell(const Grid& grid) {
  const CellRule rule = gauss_rule(grid, {});
  const std::size_t rows = grid.dimensions == 1 ? 1 : std::lround(std::sqrt(rule.size()));
  return {rule.size() / rows, rows};
}

formula::Places gauss_places(const Grid& grid) {
  const auto [columns, rows] = gauss_points_per_cell(grid);
  formula::Places places{.is_grid = true};
  for (int i = 0; i < grid.points[0]; ++i) {
    const CellRule rule = gauss_rule(grid, {i, 0});
    for (std::size_t k = 0; k < columns; ++k) places.x.push_back(rule[k * rows].x);
  }
  for (int j = 0; j < grid.points[1]; ++j) {
    const CellRule rule = gauss_rule(grid, {0, j});
    for (std::size_t k = 0; k < rows; ++k) places.y.push_back(rule[k].y);
  }
  return places;
}

}  // namespace

void share_prescribed_stretches(Case& problem) {
  for (int axis = 0; axis < 2 && problem.dimensions == 2; ++axis) {
    for (const int end : {0, 1}) {
      const std::vector<BoundarySegment> given = problem.boundaries[axis][end];
      if (std::ranges::count(given, BoundaryKind::prescribed, &BoundarySegment::kind) < 2) continue;
      const double side = end == 0 ? problem.domain[axis].lower : problem.domain[axis].upper;
      for (BoundarySegment& segment : problem.boundaries[axis][end]) {
        if (segment.kind != BoundaryKind::prescribed) continue;
        const std::vector<Region> own = std::exchange(segment.state, {});
        for (const BoundarySegment& stretch : given) {
          for (const Region& region : stretch.kind == BoundaryKind::prescribed ? stretch.state : own)
            segment.state.push_back(
                within_stretch(region, stretch, axis == 0 ? Variable::x : Variable::y, side));
        }
      }
    }
  }
}

void MeanState::add(const WeightedPlace& place, const State& state) {
  if (!first_) first_ = state, first_x_ = place.x;
  const double xi = (place.x - first_x_) / dx_;
  to_centre_ += place.weight * xi;
  for (int c = 0; c < max_components; ++c) {
    const double change = place.weight * (state[c] - (*first_)[c]);
    change_[c] += change;
    moment_[c] += xi * change;
  }
}

StateWithSlopes MeanState::value() const {
  StateWithSlopes mean{first_.value_or(State{})};
  for (int c = 0; c < max_components; ++c) {
    mean.value[c] += change_[c];
    mean.slopes[0][c] = (moment_[c] - to_centre_ * change_[c]) / dx_;
  }
  return mean;
}

CellMeans::CellMeans(const Grid& grid, const std::vector<Region>& regions)
    : grid_(&grid),
      regions_(&regions),
      cuts_(grid, formulas_in(regions), true),
      picks_some_cells_(std::ranges::any_of(formulas_in(regions), picks_cells)) {
  for (const Region& region : regions) {
    condition_picks_cells_.push_back(picks_cells(region.where));
    state_picks_cells_.push_back(std::ranges::any_of(region.state, picks_cells));
  }
}

Arguments CellMeans::centre(Index cell, double time) const {
  Arguments at = grid_->place(cell);
  at.t = time;
  return at;
}

const Region* CellMeans::region_at(Index cell, const Arguments& at) const {
  for (std::size_t k = 0; k < regions_->size(); ++k) {
    if ((*regions_)[k].where(condition_picks_cells_[k] ? centre(cell, at.t) : at) != 0)
      return &(*regions_)[k];
  }
  return nullptr;
}

std::optional<StateWithSlopes> CellMeans::mean(
    Index cell, const CellRule& rule, double time,
    const std::function<State(const Region&, const Arguments&)>& state_of) const {
  MeanState mean = empty_mean();
  for (const WeightedPlace& place : rule) {
    const Arguments at{place.x, place.y, time};
    const Region* const region = region_at(cell, at);
    if (region == nullptr) return std::nullopt;
    mean.add(place,
             state_of(*region, state_picks_cells_[region - regions_->data()] ? centre(cell, time) : at));
  }
  return mean.value();
}

GridMeans::GridMeans(const ConservationLaw& law, const Grid& grid, const std::vector<Region>& regions)
    : law_(&law),
      means_(grid, regions),
      plain_rule_(gauss_rule(grid, {})),
      points_per_cell_(gauss_points_per_cell(grid)),
      width_(points_per_cell_[0] * grid.points[0]),
      sampler_(regions, gauss_places(grid), RegionSampler::Use::once) {}

std::optional<StateWithSlopes> GridMeans::operator()(Index cell) {
  if (means_.picks_some_cells() || means_.cuts().cut(cell, 0)) {
    return means_.mean(cell, means_.cuts().rule(cell, 0), 0, [&](const Region& region, const Arguments& at) {
      return law_->conserved(law_->values(region, at));
    });
  }
  const auto point_of = [&](std::size_t k) {
    const auto [columns, rows] = points_per_cell_;
    return (cell[1] * rows + k % rows) * width_ + cell[0] * columns + k / rows;
  };
  return sampled_mean(*law_, sampler_, means_.empty_mean(), plain_rule_, point_of, 0, 0);
}

}  // namespace wenobench
