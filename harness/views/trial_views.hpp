#pragma once
// The trials of one case as tables, panels and JSON: the parts that `reproduce` and `compare` share.

#include <string>
#include <vector>

#include "harness/measure/trials.hpp"
#include "reports/documents/document.hpp"
#include "reports/figures/figure.hpp"

namespace wenobench {

/// The scheme's label, and whether it ran with the positivity limiter.
std::string shown_label(const Trial& trial);

/// A share of the faces, such as those that the positivity limiter changed; empty if there is none.
Cell share_cell(std::optional<double> share);

/// Errors, extremes and wiggles, one row per trial; a breakdown's cause is a note.
Table trials_table(const CaseTrials& results);

/// The errors and their orders, likewise. The case must have a reference.
Table errors_table(const CaseTrials& results);

/// What stopped each run that broke down.
std::vector<std::string> breakdown_notes(const CaseTrials& results);

/// L1 and L∞ against N, with a guide of the given slope.
Figure error_figure(const CaseTrials& results, int slope);

/// A range for that many contours of all these trials. It lies inside their values, since a level on a
/// plateau draws only noise.
Range inner_range(const std::vector<const Trial*>& trials, int level_count);

/// How many pictures of this shape stand side by side.
int picture_columns(const Panel& picture, std::size_t count);

/// Contours of a 2D trial, or a notice that it broke down.
Panel contour_panel(const CaseTrials& results, const Trial& trial, const std::vector<double>& levels);

/// "density at t = 0.16".
std::string quantity_and_time(const CaseTrials& results);

/// Every number of the trials that does not depend on timing.
Json trials_json(const std::vector<CaseTrials>& cases);

/// Each trial's CPU time.
Json trial_timings_json(const std::vector<CaseTrials>& cases);

/// Marks the view on `whole`, and returns its own panel.
Panel enlarged(Panel& whole, const CloseView& view);

/// The last trial of each of these schemes over the reference; in 2D, along the diagonal. The close view, if
/// there is one, is the second panel.
Figure profile_figure(const CaseTrials& results, const std::vector<std::string>& scheme_labels);

}  // namespace wenobench
