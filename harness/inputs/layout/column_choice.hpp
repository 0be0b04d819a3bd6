#pragma once
// Which columns of a file hold the coordinates and the variable.

#include <string>

#include "cases/case.hpp"
#include "harness/inputs/formats/dataset.hpp"
#include "harness/inputs/layout/column_names.hpp"
#include "harness/inputs/layout/column_pool.hpp"
#include "harness/inputs/layout/score_options.hpp"

namespace wenobench {

/// Goes by options.columns, then by the names in the file, and then by what the numbers look like. Throws
/// InputError, naming the flag that settles it, if the file can be read in two ways.
ColumnChoice choose_columns(const Dataset& data, const Case& problem, const ScoreOptions& options);

/// "'dens'", or "column 3" for one without a name.
std::string column_in_words(const Dataset& data, std::size_t position);

/// Columns without names are any indices, the coordinates, any dummy coordinates, and then the values. This
/// finds the axes by their numbers, and leaves only the values free. Throws InputError.
void find_unnamed_axes(ColumnPool& pool, const Case& problem, const ScoreOptions& options);

}  // namespace wenobench
