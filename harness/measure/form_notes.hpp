#pragma once
// What a reader must know of the form of a run.

#include "harness/solver/simulation.hpp"

namespace wenobench {

/// The scheme's order, or less if the form cannot keep it on this case.
int order_in_form(const RunRequest& request);

/// Why that is less, if it is.
std::optional<std::string> note_on_lost_order(const RunRequest& request);

/// If the scheme has a lower default CFL number than the usual, or one on moments runs above its limit.
std::optional<std::string> note_on_cfl(const RunRequest& request);

/// That note, and before it that the values are cell averages. Nothing for point values.
std::vector<std::string> notes_on_form(const RunRequest& request);

/// Adds those notes after the scheme's label, unless `notes` has them.
void add_notes_on_form(const RunRequest& request, std::vector<std::string>& notes);

}  // namespace wenobench
