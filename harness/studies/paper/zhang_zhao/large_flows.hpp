#pragma once
// Numbers to hold against published pictures of the two large flows: where their shocks meet the walls, and
// how much small structure they have.

#include <optional>
#include <string>
#include <vector>

#include "cases/case.hpp"
#include "harness/solver/solution.hpp"

namespace wenobench::zhang_zhao {

struct Landmark {
  std::string key;
  std::string description;
  std::optional<double> x;  ///< nothing if there is no shock on that wall
};

/// None for any other case. A shock stands where, seen from the undisturbed gas, the density first doubles.
std::vector<Landmark> shock_landmarks(const std::string& case_name, const Solution& solution);

/// Where a large flow's slip line rolls up: the case's own close view, or else that behind the step's triple
/// point.
CloseView slip_line_view(const Case& problem);

/// Half the integral of (v_x - u_y)^2 over the view, by central differences. The solution's variables are
/// those of the Euler equations in 2D. Points at the domain's edge or beside a solid are left out.
double enstrophy(const Solution& solution, const CloseView& view);

}  // namespace wenobench::zhang_zhao
