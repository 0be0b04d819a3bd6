#pragma once

#include <functional>

#include "cases/equations/conservation_law.hpp"
#include "harness/mesh/blocks.hpp"
#include "harness/solver/stage/sweeper.hpp"
#include "harness/solver/state/communicator.hpp"

namespace wenobench {

/// One rank's part of a case on a grid, and access to single points of its arrays.
struct Subdomain {
  /// What the arrays hold of each point.
  enum class Data { values, values_and_slopes, cell_averages, averages_and_moments };

  /// The case must outlive the subdomain.
  Subdomain(const Case& solved_case, GridSize size, int layers, Data data, Communicator all_ranks);

  const Case& problem;
  Communicator ranks;
  ConservationLaw law;
  Grid grid;
  int ghost_layers;
  int array_count;  ///< the values, and a Hermite scheme's slopes or moments
  Blocks blocks;
  bool holds_averages;
  std::vector<Index> sharp_corners;  ///< listed only for averages in 2D

  bool has_moments() const { return holds_averages && array_count > 1; }

  /// The axes along which data must be differentiated.
  int axes_with_slopes() const { return holds_averages ? 0 : array_count - 1; }

  bool owns(const Block& block) const { return block.rank == ranks.rank(); }

  /// This rank's first row, and the one after its last.
  std::array<int, 2> own_rows() const;

  /// Over all ranks, where each point counts for one along each axis.
  double face_count() const;

  /// Of a point of the fluid; nothing if another rank owns it.
  std::optional<Address> address_if_owned(Index point) const;

  State read(const double* array, Address address) const;
  void write(double* array, Address address, const State& state) const;

  /// Arrays hold slopes times the spacing. For a moment, give what MeanState does.
  void write(const Arrays& arrays, Address address, const StateWithSlopes& state) const;

  /// "x = 0.5", or "x = 0.5, y = 0.25".
  std::string describe(Index point) const;

  /// The fault of a state in the lowest row that has one, with its place, so that it is the same on any
  /// number of threads and ranks. All ranks call it together.
  using FaultOf = std::function<std::optional<std::string>(const State&)>;
  std::optional<std::string> first_fault(const double* values, const FaultOf& fault_of) const;

  /// Calls visit(point, address) on this rank's points.
  void for_each_point(auto visit) const {
    for (const Block& block : blocks.all()) {
      if (!owns(block)) continue;
      for (int j = block.box.begin[1]; j < block.box.end[1]; ++j) {
        for (int i = block.box.begin[0]; i < block.box.end[0]; ++i)
          visit(Index{i, j}, blocks.address(block, {i, j}));
      }
    }
  }
};

}  // namespace wenobench
