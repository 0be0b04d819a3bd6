#pragma once

#include "cases/case.hpp"
#include "harness/inputs/layout/column_pool.hpp"
#include "harness/inputs/layout/score_options.hpp"

namespace wenobench {

/// Columns without names are any indices, the coordinates, any dummy coordinates, and then the values. This
/// finds the axes by their numbers, and leaves only the values free. Throws InputError.
void find_unnamed_axes(ColumnPool& pool, const Case& problem, const ScoreOptions& options);

}  // namespace wenobench
