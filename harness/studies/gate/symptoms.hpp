#pragma once
// What a gate reads from one solution, beside its errors.

#include <optional>
#include <string>

#include "harness/measure/field.hpp"

namespace wenobench {

/// True if nothing crosses the boundary: every side is periodic or a wall.
bool is_closed(const Case& problem);

/// The largest relative change, since t = 0, of a sum that a closed case conserves. The case is on_grid().
double drift(const Case& problem, const Solution& solution);

/// The same for the first variable alone, which is all that a file holds.
double drift(const Case& problem, const Field& field);

/// "left", "right", "bottom" or "top", if the error beside the sides far exceeds that everywhere else.
std::optional<std::string> side_with_the_error(const Case& problem, const Field& found,
                                               const Field& expected);

}  // namespace wenobench
