#pragma once

#include <vector>

#include "harness/studies/paper/zhang_zhao/examples.hpp"
#include "reports/figures/figure.hpp"

namespace wenobench::zhang_zhao {

/// The figures of one of the paper's examples.
std::vector<Figure> example_figures(const Example& example, const CaseTrials& results);

}  // namespace wenobench::zhang_zhao
