#pragma once

#include <vector>

#include "harness/proofs/check.hpp"
#include "reports/table.hpp"

namespace wenobench::zhang_zhao {

/// Each formula that Zhang and Zhao print, against the derivation from its stencil. A mismatch is a misprint:
/// `found` is what the paper has.
std::vector<Check> check_paper_as_printed();

/// The terms that those checks find wrong.
Table misprint_table();

}  // namespace wenobench::zhang_zhao
