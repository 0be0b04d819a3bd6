#pragma once
// A parallel solver may write one file for each block of its grid.

#include <vector>

#include "harness/inputs/layout/samples.hpp"

namespace wenobench {

/// The smallest box around a file's points. In 1D its second interval is empty.
using Box = std::array<Interval, 2>;
Box box_around(const Samples& block);

/// The files of each grid. Files that cover only part of the domain belong together if their names differ
/// only in the number of a block, or else if they have the same spacing.
std::vector<std::vector<Samples>> group_blocks(std::vector<Samples> files, const Case& problem);

/// Of two blocks that both hold a place, whether the first has it deeper inside, so that the second has it as
/// a ghost. Nothing if one block lies within the other, as no two blocks of one grid do.
std::optional<bool> holds_deeper(const Box& first, const Box& second, std::array<double, 2> place);

}  // namespace wenobench
