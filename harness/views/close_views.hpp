#pragma once
// Profiles, with a close view of the feature for which a case is known.

#include <string>
#include <vector>

#include "harness/measure/trials.hpp"
#include "reports/figures/figure.hpp"

namespace wenobench {

/// Marks the view on `whole`, and returns its own panel.
Panel enlarged(Panel& whole, const CloseView& view);

/// The last trial of each of these schemes over the reference; in 2D, along the diagonal. The close view, if
/// there is one, is the second panel.
Figure profile_figure(const CaseTrials& results, const std::vector<std::string>& scheme_labels);

}  // namespace wenobench
