#pragma once

#include <optional>

#include "harness/measure/quantity.hpp"

namespace wenobench {

/// After a whole or half a period, a wave that went the wrong way lies where the right one does. If the
/// stated solution at `time` is within `tolerance` of that at -`time`, this gives an earlier time at which it
/// is not.
std::optional<double> time_that_shows_direction(const Case& problem, const Quantity& quantity, double time,
                                                double tolerance);

}  // namespace wenobench
