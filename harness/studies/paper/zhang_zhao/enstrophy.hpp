#pragma once
// A number for the small structures in the pictures of the two large flows.

#include "cases/case.hpp"
#include "harness/solver/solution.hpp"

namespace wenobench::zhang_zhao {

/// Where a large flow's slip line rolls up: the case's own close view, or else that behind the step's triple
/// point.
CloseView slip_line_view(const Case& problem);

/// Half the integral of (v_x - u_y)^2 over the view, by central differences. The solution's variables are
/// those of the Euler equations in 2D. Points at the domain's edge or beside a solid are left out.
double enstrophy(const Solution& solution, const CloseView& view);

}  // namespace wenobench::zhang_zhao
