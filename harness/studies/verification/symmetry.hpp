#pragma once
// The solver mirrors a flux for the waves that run left, but it applies a limiter as it is. So a limiter that
// favours one side, as after a wrong index in its blend, spoils the symmetry of every symmetric flow.

#include <optional>

#include "harness/proofs/check.hpp"
#include "harness/proofs/traced_formula.hpp"

namespace wenobench {

/// That a limiter gives the opposite slope on mirrored data. Nothing for another formula, or if its stencils
/// and linear weights are not symmetric themselves.
std::optional<Check> check_symmetry(const TracedFormula& formula);

}  // namespace wenobench
