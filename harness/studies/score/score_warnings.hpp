#pragma once
// Signs that files are damaged, or were not read as they were meant.

#include "harness/studies/score/score.hpp"

namespace wenobench {

void add_warnings(Score& score, const std::optional<Reference>& reference);

}  // namespace wenobench
