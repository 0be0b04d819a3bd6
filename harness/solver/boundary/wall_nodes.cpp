#include "harness/solver/boundary/wall_nodes.hpp"

#include "harness/mesh/ghost_source.hpp"

namespace wenobench {

WallNodes::WallNodes(const Subdomain& subdomain) : subdomain_(subdomain) {
  const Grid& grid = subdomain.grid;
  if (!grid.on_nodes) return;
  subdomain.for_each_point([&](Index point, Address address) {
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      if (point[axis] != 0 && point[axis] != grid.cells[axis]) continue;
      if (find_ghost_source(subdomain.problem, grid, point, axis, point[axis] == 0 ? -1 : 1, 1).mirrored)
        nodes_.push_back({address, axis});
    }
  });
}

void WallNodes::reflect(const Arrays& arrays) const {
  for (const auto& [address, axis] : nodes_) {
    for (int array = 0; array < subdomain_.array_count; ++array) {
      // The slope across the wall has the opposite parity to its variable. What is odd vanishes on the wall.
      for (int c = 0; c < subdomain_.law.components(); ++c) {
        if ((subdomain_.law.parity(c, axis) < 0) != (array == 1 + axis))
          arrays[array][address.offset + c * address.pitch] = 0;
      }
    }
  }
}

}  // namespace wenobench
