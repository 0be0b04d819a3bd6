#pragma once
// Tables and arrays that do not have one row for each point, or have no coordinates.

#include <optional>

#include "cases/case.hpp"
#include "harness/inputs/formats/dataset.hpp"
#include "harness/inputs/layout/score_options.hpp"

namespace wenobench {

/// The data with one row for each point, if a table without a header has its variables in rows or is a
/// matrix; nothing if the data are fine as they are.
std::optional<Dataset> rearranged(const Dataset& data, const Case& problem, const ScoreOptions& options);

/// For each row of the data, the index from 0 of its point along each axis.
struct GridPlaces {
  std::array<std::vector<std::size_t>, 2> index;
  std::array<std::size_t, 2> count{1, 1};
  std::string remark;       ///< on which way round a matrix was read
  bool is_assumed = false;  ///< nothing tells which way round is right
};

/// Of data whose rows are in the order of the grid. Throws InputError.
GridPlaces places_in_order(const Dataset& data, const Case& problem, std::optional<RowMeaning> rows);

/// Of data with a column of indices for each axis. Throws InputError.
GridPlaces places_by_index(const Dataset& data, const std::vector<std::size_t>& index_columns);

/// The coordinates of those places on a uniform grid of the domain: at the centres of its cells, or at its
/// nodes. The values tell whether the last node of a periodic axis repeats the first. Throws InputError.
NumberColumn uniform_coordinates(const Dataset& data, const GridPlaces& places, const NumberColumn& values,
                                 const Case& problem, int axis, Points points);

}  // namespace wenobench
