#include "harness/solver/state/subdomain.hpp"

#include <fmt/format.h>

#include "harness/mesh/ghost_source.hpp"

namespace wenobench {

Subdomain::Subdomain(const Case& solved_case, GridSize size, int layers, Data data, Communicator all_ranks)
    : problem(solved_case),
      ranks(all_ranks),
      law(problem),
      grid(problem, size),
      ghost_layers(layers),
      array_count(
          data == Data::values_and_slopes || data == Data::averages_and_moments ? 1 + problem.dimensions : 1),
      blocks(grid, law.components(), ghost_layers, ranks.size()),
      holds_averages(data == Data::cell_averages || data == Data::averages_and_moments) {
  if (holds_averages && grid.dimensions == 2) sharp_corners = wenobench::sharp_corners(problem, grid);
}

std::array<int, 2> Subdomain::own_rows() const {
  std::array rows{grid.points[1], 0};
  for (const Block& block : blocks.all()) {
    if (owns(block)) rows = {std::min(rows[0], block.box.begin[1]), std::max(rows[1], block.box.end[1])};
  }
  return rows;
}

double Subdomain::face_count() const {
  double points = 0;
  for (int rank = 0; rank < ranks.size(); ++rank) points += blocks.point_count(rank);
  return points * grid.dimensions;
}

std::optional<Address> Subdomain::address_if_owned(Index point) const {
  const Block& block = blocks.at(point);
  return owns(block) ? std::optional(blocks.address(block, point)) : std::nullopt;
}

State Subdomain::read(const double* array, Address address) const {
  State state{};
  for (int c = 0; c < law.components(); ++c) state[c] = array[address.offset + c * address.pitch];
  return state;
}

void Subdomain::write(double* array, Address address, const State& state) const {
  for (int c = 0; c < law.components(); ++c) array[address.offset + c * address.pitch] = state[c];
}

void Subdomain::write(const Arrays& arrays, Address address, const StateWithSlopes& state) const {
  write(arrays[0], address, state.value);
  for (int axis = 0; axis + 1 < array_count; ++axis) {
    State scaled = state.slopes[axis];
    for (double& slope : scaled) slope *= grid.spacing[axis];
    write(arrays[1 + axis], address, scaled);
  }
}

std::string Subdomain::describe(Index point) const {
  const Arguments at = grid.place(point);
  return grid.dimensions == 1 ? fmt::format("x = {:.6g}", at.x)
                              : fmt::format("x = {:.6g}, y = {:.6g}", at.x, at.y);
}

std::optional<std::string> Subdomain::first_fault(const double* values, const FaultOf& fault_of) const {
  std::optional<std::string> fault;
  Index first{};
  for_each_point([&](Index point, Address address) {
    if (fault && point[1] >= first[1]) return;
    if (const auto found = fault_of(read(values, address))) {
      fault = fmt::format("{} at {}", *found, describe(point));
      first = point;
    }
  });
  return ranks.first_message(fault);
}

}  // namespace wenobench
