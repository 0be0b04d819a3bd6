#pragma once
// Where the shocks of the two large flows meet the walls, to hold against published pictures.

#include <optional>
#include <string>
#include <vector>

#include "harness/solver/solution.hpp"

namespace wenobench::zhang_zhao {

struct Landmark {
  std::string key;
  std::string description;
  std::optional<double> x;  ///< nothing if there is no shock on that wall
};

/// None for any other case. A shock stands where, seen from the undisturbed gas, the density first doubles.
std::vector<Landmark> shock_landmarks(const std::string& case_name, const Solution& solution);

}  // namespace wenobench::zhang_zhao
