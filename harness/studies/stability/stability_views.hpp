#pragma once

#include <string>
#include <vector>

#include "harness/studies/stability/stability.hpp"
#include "reports/documents/document.hpp"
#include "reports/table.hpp"

namespace wenobench {

/// Growth rates and CFL limits, one row per scheme.
Table stability_table(const std::vector<Stability>& studies);

/// One for each dimension in which some CFL number below the limit is unstable.
std::vector<std::string> notes_on_gaps(const Stability& study);

/// The 2D CFL limit against the flow's direction, one row per scheme that has a linear limit.
Table direction_table(const std::vector<Stability>& studies);

Table growth_run_table(const std::vector<GrowthRun>& runs);

/// What `stability` prints. JSON is an object for one scheme, and an array of such objects for several.
std::string render_stability(const std::vector<Stability>& studies, Format format);

/// Re and Im of the modified wave number: the exact line, and then a curve for each study.
std::vector<Panel> spectrum_panels(const std::vector<Stability>& studies, bool of_linear_limit);

/// The tables, with figures of dispersion and dissipation, and of the 2D CFL limit by direction.
Section stability_section(const std::vector<Stability>& studies);

}  // namespace wenobench
