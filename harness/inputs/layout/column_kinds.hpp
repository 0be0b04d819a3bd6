#pragma once
// What a column's numbers tell of its meaning, where no header does.

#include <vector>

#include "cases/case.hpp"
#include "harness/inputs/text/number_columns.hpp"

namespace wenobench {

/// The values in ascending order. Those that differ only by rounding count as one, the least of them.
std::vector<double> distinct_values(const NumberColumn& column);

bool is_constant(const NumberColumn& column);

/// Two or more successive whole numbers, each any number of times.
bool is_index(const NumberColumn& column);

/// Three or more values of a uniform grid, of which a few may be missing.
bool is_evenly_spaced(const NumberColumn& column);

/// Whether the values rise from each row to the next, or fall.
bool is_monotone(const NumberColumn& column);

/// Whether the second column rises, stays and falls together with the first.
bool moves_with(const NumberColumn& first, const NumberColumn& second);

/// Whether the columns are the lower and the upper edges of cells that touch.
bool are_edges(const NumberColumn& lower, const NumberColumn& upper);

/// Whether the pairs of values are most of the points of a rectangular grid.
bool form_grid(const NumberColumn& x, const NumberColumn& y);

/// How the distinct values of a coordinate lie to the domain.
struct Coverage {
  std::size_t before = 0, after = 0;  ///< how many lie outside
  bool reaches_ends = false;          ///< up to one spacing
  bool has_node_at_end = false;

  Coverage(const NumberColumn& column, Interval domain);

  /// Ghost points lie in a few layers on both sides; a file of another domain seldom looks like that.
  bool has_only_ghosts_outside() const;
  bool spans() const { return reaches_ends && has_only_ghosts_outside(); }
};

/// How far a printed coordinate may lie from the place that it stands for, at an end of the domain.
double coordinate_tolerance(const NumberColumn& column, Interval domain);

}  // namespace wenobench
