#include "harness/solver/pieces/source_means.hpp"

#include <algorithm>
#include <cmath>

namespace wenobench {
namespace {

constexpr int quartic_radius = 2;
constexpr std::array gauss_weights{5.0 / 18, 8.0 / 18, 5.0 / 18};

/// Of the Gauss point k, in cells from the centre.
double gauss_place(int k) { return (k - 1) * std::sqrt(0.15); }

double fourth_difference(auto q) { return (q(-2) + q(2)) - 4 * (q(-1) + q(1)) + 6 * q(0); }

double change_of(auto q) {
  return (std::abs(q(-1) - q(0)) + std::abs(q(1) - q(0))) + (std::abs(q(-2) - q(0)) + std::abs(q(2) - q(0)));
}

/// The values at the three Gauss points of the quartic with the averages q(-2) to q(2), where d_l is the mean
/// of its derivative l over the cell.
std::array<double, 3> at_gauss_points(auto q) {
  const double d4 = fourth_difference(q), d3 = (q(2) - q(-2)) / 2 - (q(1) - q(-1));
  const double d2 = (q(-1) + q(1)) - 2 * q(0) - d4 * (1.0 / 12), d1 = (q(1) - q(-1)) / 2 - d3 * (1.0 / 6);
  // The three values have the mean q(0) by Gauss's weights.
  const double odd = gauss_place(2) * (d1 - d3 * (1.0 / 60)), even = d2 * (1.0 / 30) - d4 * (7.0 / 7200);
  return {q(0) + even - odd, q(0) - 1.25 * even, q(0) + even + odd};
}

}  // namespace

formula::Places own_places(const Subdomain& subdomain, std::array<double, 2> shift) {
  const Grid& grid = subdomain.grid;
  formula::Places places{.x = grid.coordinates(0), .is_grid = true};
  for (double& x : places.x) x += shift[0] * grid.spacing[0];
  for (auto [row, end] = subdomain.own_rows(); row < end; ++row)
    places.y.push_back(grid.coordinate(1, row) + shift[1] * grid.spacing[1]);
  return places;
}

bool SourceMeans::are_needed(const Subdomain& subdomain) {
  const Case& problem = subdomain.problem;
  return subdomain.holds_averages && !source_is_linear(problem) &&
         std::ranges::none_of(problem.source_terms, picks_cells);
}

SourceMeans::SourceMeans(const Subdomain& subdomain, const SourceProgram& program)
    : subdomain_(&subdomain),
      first_row_(subdomain.own_rows()[0]),
      reads_state_(std::ranges::count(
                       formula::dependents_of(program.values.nodes, Variable::state, max_components), true) >
                   0) {
  const bool is_2d = subdomain.grid.dimensions == 2;
  for (int along_x = 0; along_x < 3; ++along_x) {
    for (int along_y = 0; along_y < (is_2d ? 3 : 1); ++along_y) {
      at_points_.emplace_back(program.values.nodes, program.values.roots,
                              own_places(subdomain, {gauss_place(along_x), is_2d ? gauss_place(along_y) : 0}),
                              subdomain.law.components(), formula::Functions::fastest);
    }
  }
  const CellCuts cuts(subdomain.grid, subdomain.problem.source_terms, false);
  subdomain.for_each_point([&](Index cell, Address) {
    if (cuts.cut(cell, 0)) cut_cells_[{cell[1], cell[0]}] = cuts.rule(cell, 0);
  });
}

bool SourceMeans::is_at_corner(Index cell) const {
  return std::ranges::any_of(subdomain_->sharp_corners, [&](Index node) {
    return std::max(std::abs(cell[0] + 0.5 - node[0]), std::abs(cell[1] + 0.5 - node[1])) < quartic_radius;
  });
}

void SourceMeans::find_states(const double* averages, std::ptrdiff_t row_step, Index first, int count,
                              PointStates& states) const {
  const bool is_2d = subdomain_->grid.dimensions == 2;
  std::array<std::array<double, 3>, points_at_once + 2 * quartic_radius> on_lines;
  for (int n = -quartic_radius; n < count + quartic_radius; ++n) {
    on_lines[n + quartic_radius] = is_2d ? at_gauss_points([&](int k) { return averages[n + k * row_step]; })
                                         : std::array{averages[n], 0.0, 0.0};
  }
  // Across a jump, or where a depth falls by powers of ten, the fourth differences are as large as the change
  // of the data. Both axes are judged together, so that noise along an idle one does not count.
  const auto is_rough_cell = [&](int n) {
    const auto row = [&](int k) { return averages[n + k]; };
    const auto column = [&](int k) { return averages[n + (is_2d ? k * row_step : 0)]; };
    return 3 * (std::abs(fourth_difference(row)) + std::abs(fourth_difference(column))) >
           change_of(row) + change_of(column);
  };
  for (int n = 0; n < count; ++n) {
    const bool keeps_average = is_at_corner({first[0] + n, first[1]}) || is_rough_cell(n);
    for (int along_y = 0; along_y < (is_2d ? 3 : 1); ++along_y) {
      const std::array values =
          at_gauss_points([&](int k) { return on_lines[n + quartic_radius + k][along_y]; });
      for (int along_x = 0; along_x < 3; ++along_x)
        states[along_y][along_x][n] = keeps_average ? averages[n] : values[along_x];
    }
  }
}

void SourceMeans::find(const Stage& stage, const Patch& patch, int i, int j, int count, MeanRates& means) {
  const Grid& grid = subdomain_->grid;
  const int components = subdomain_->law.components();
  const std::ptrdiff_t row_step = std::ptrdiff_t{components} * patch.pitch,
                       first = patch.origin + j * row_step + i;
  const Index first_cell{patch.first_column + i, patch.first_row + j};

  std::array<PointStates, max_components> states;
  for (int c = 0; reads_state_ && c < components; ++c)
    find_states(stage.in[0] + first + std::ptrdiff_t{c} * patch.pitch, row_step, first_cell, count,
                states[c]);

  means.of_averages = {};
  const bool has_moments = subdomain_->has_moments();
  if (has_moments) means.of_moments = means.missing_moments = {};
  for (int c = 0; has_moments && reads_state_ && c < components; ++c) {
    const double* const own = stage.in[1] + first + std::ptrdiff_t{c} * patch.pitch;
    const auto& [left, centre, right] = states[c][0];
    for (int n = 0; n < count; ++n)
      means.missing_moments[c][n] = own[n] - gauss_weights[2] * gauss_place(2) * (right[n] - left[n]);
  }
  const bool is_2d = grid.dimensions == 2;
  auto evaluator = at_points_.begin();
  for (int along_x = 0; along_x < 3; ++along_x) {
    for (int along_y = 0; along_y < (is_2d ? 3 : 1); ++along_y, ++evaluator) {
      evaluator->input(Variable::t).number = stage.time;
      for (int c = 0; c < components; ++c)
        evaluator->input(static_cast<Variable>(SourceProgram::input_of(0, c))).values =
            states[c][along_y][along_x].data();
      evaluator->run(first_cell[0], first_cell[1] - first_row_, count);
      const double weight = gauss_weights[along_x] * (is_2d ? gauss_weights[along_y] : 1);
      for (int c = 0; c < components; ++c) {
        const double* const rates = (*evaluator)[c];
        for (int n = 0; n < count; ++n) means.of_averages[c][n] += weight * rates[n];
        for (int n = 0; has_moments && n < count; ++n)
          means.of_moments[c][n] += weight * gauss_place(along_x) * rates[n];
      }
    }
  }
  mend_cut_cells(stage, first_cell, {first, patch.pitch}, count, means);
}

/// The solution has a kink there, so the cell's average serves as its state.
void SourceMeans::mend_cut_cells(const Stage& stage, Index first, Address address, int count,
                                 MeanRates& means) const {
  const auto end = cut_cells_.lower_bound({first[1], first[0] + count});
  for (auto cell = cut_cells_.lower_bound({first[1], first[0]}); cell != end; ++cell) {
    const int n = cell->first[1] - first[0];
    const State variables =
        subdomain_->law.primitive(subdomain_->read(stage.in[0], {address.offset + n, address.pitch}));
    const Grid& grid = subdomain_->grid;
    for (int c = 0; c < subdomain_->law.components(); ++c) {
      means.of_averages[c][n] = means.of_moments[c][n] = 0;
      for (const auto& [x, y, weight] : cell->second) {
        const double share = weight * subdomain_->problem.source_terms[c]({x, y, stage.time}, variables);
        means.of_averages[c][n] += share;
        means.of_moments[c][n] += share * (x - grid.coordinate(0, cell->first[1])) / grid.spacing[0];
      }
    }
    if (!subdomain_->has_moments()) continue;
    const State own = subdomain_->read(stage.in[1], {address.offset + n, address.pitch});
    for (int c = 0; c < max_components; ++c) means.missing_moments[c][n] = own[c];
  }
}

}  // namespace wenobench
