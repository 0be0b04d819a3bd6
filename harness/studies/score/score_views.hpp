#pragma once

#include "harness/studies/score/score.hpp"
#include "reports/table.hpp"

namespace wenobench {

/// Which columns, time and kind of values were used. A note that not all grids share starts with its grids.
std::vector<std::string> reading_notes(const Score& score);

/// One row for each file. CSV and JSON, which have no notes, state the conventions in columns.
Table score_table(const Score& score, Format format);

}  // namespace wenobench
