#pragma once
// A wrong sign in a blend, as in beta - epsilon, may leave its limits and rates intact. But the sum of its
// weights then passes through zero on some data, which random data and a few runs seldom meet.

#include "harness/proofs/check.hpp"
#include "harness/proofs/traced_formula.hpp"

namespace wenobench {

/// Scales seeded data down to where epsilon rules. Where a divisor changes its sign on the way, its zero is
/// found by bisection, and the blend must be bounded there. So a failure always has data that show it.
Check check_poles(const TracedFormula& blend);

}  // namespace wenobench
