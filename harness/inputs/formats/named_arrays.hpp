#pragma once
// A solution that is in memory and not in a file.

#include <string>
#include <vector>

#include "harness/inputs/formats/dataset.hpp"

namespace wenobench {

struct NamedArray {
  std::string name;                ///< as a header would give it
  std::vector<double> values;      ///< the last index runs fastest
  std::vector<std::size_t> shape;  ///< may be empty for a flat array
};

/// The arrays x and y are optional. They hold a coordinate for each value, or the points or the cell edges of
/// an axis; the values then have the shape (ny, nx), or (nx, ny) if only that fits or `rows_are_x` says so. A
/// single number named t or time is the time. Throws InputError.
Dataset dataset_of(const std::vector<NamedArray>& arrays, std::string origin, bool rows_are_x);

}  // namespace wenobench
