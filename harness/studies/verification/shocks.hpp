#pragma once
// Whether a nonlinear scheme captures shocks: its formulas at a jump, and the solver on shock tubes.

#include <vector>

#include "harness/proofs/check.hpp"
#include "harness/proofs/profile.hpp"
#include "harness/proofs/traced_formula.hpp"

namespace wenobench {

/// One of height 1 between each two neighbours among the point 0 and the points of the formula's stencils.
std::vector<Jump> jumps_in_stencil(const TracedFormula& formula);

/// That with a jump at each place, up or down, the formula tends to what the data on point i's side give.
Check check_jumps(const TracedFormula& formula);

/// That the solver finishes a case of the catalog at N = 200, with the default settings.
Check check_shock_tube(const Scheme& scheme, const std::string& case_name);

/// The height of a jump from 0 below which a blend is nearer to its linear limit than to the smooth side's
/// value. It is 0 if the blend sees jumps down to 1e-30, and infinite if it sees none up to 1e30.
/// Throws Undefined.
double smallest_visible_jump(const TracedFormula& formula);

}  // namespace wenobench
