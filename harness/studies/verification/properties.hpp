#pragma once
// The checks of a formula beyond its coefficients and its orders. Each file of theirs says what it catches.

#include <optional>
#include <vector>

#include "harness/proofs/check.hpp"
#include "harness/proofs/profile.hpp"
#include "harness/proofs/traced_formula.hpp"

namespace wenobench {

/// Scales seeded data down to where epsilon rules. Where a divisor changes its sign on the way, its zero is
/// found by bisection, and the blend must be bounded there. So a failure always has data that show it.
Check check_poles(const TracedFormula& blend);

/// That a limiter gives the opposite slope on mirrored data. Nothing for another formula, or if its stencils
/// and linear weights are not symmetric themselves.
std::optional<Check> check_symmetry(const TracedFormula& formula);

/// The largest differences, relative to the largest datum; infinite where the kernel overflows or gives NaN.
struct RoundOff {
  double seeded = 0;  ///< random data of size 1
  double offset = 0;  ///< 1e8 + sin x
  double scaled = 0;  ///< random, smooth, constant and jumping data of sizes from 1e-30 to 1e30
};

/// Fills in `check` too. Every formula of the scheme must be safe to run. Throws Undefined.
RoundOff measure_round_off(const TracedFormula& formula, Check& check);

/// One of height 1 between each two neighbours among the point 0 and the points of the formula's stencils.
std::vector<Jump> jumps_in_stencil(const TracedFormula& formula);

/// That with a jump at each place, up or down, the formula tends to what the data on point i's side give.
Check check_jumps(const TracedFormula& formula);

/// That the solver finishes a case of the catalog at N = 200, with the default settings.
Check check_shock_tube(const Scheme& scheme, const std::string& case_name);

/// That a scheme on moments has a stable step, from which its default follows.
Check check_stable_step(const Scheme& scheme);

/// That a split mixed flux leans upwind, as its linear limit shows by damping every wave; nothing for other
/// formulas.
std::optional<Check> check_upwind_bias(const TracedFormula& formula);

/// The height of a jump from 0 below which a blend is nearer to its linear limit than to the smooth side's
/// value. It is 0 if the blend sees jumps down to 1e-30, and infinite if it sees none up to 1e30.
/// Throws Undefined.
double smallest_visible_jump(const TracedFormula& formula);

}  // namespace wenobench
