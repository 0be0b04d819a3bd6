#pragma once

#include <optional>

#include "harness/measure/quantity.hpp"
#include "harness/studies/gate/measurement.hpp"

namespace wenobench {

/// Whether the row's orders, and its errors, are within the bounds.
bool meets_floors(const ConvergenceRow& row, const Bounds& bounds);
bool meets_ceilings(const ConvergenceRow& row, const Bounds& bounds);

/// Whether the order is one that no sound run of the entry's scheme settles at: more than 1.25 below its
/// design order on a smooth case, and otherwise near zero.
bool is_suspiciously_low(const Measurement& measured, double order);

/// Finds out, by more runs, why an order or an error is out of bounds: the time error, grids that are too
/// coarse, a fault of the case, or a true loss.
Finding diagnose(const Measurement& measured, const Bounds& bounds, const Runner& runner);

/// A finding against the case, if a flaw of it or of its reference is large enough to explain the row's
/// error.
std::optional<Finding> fault_of_the_case(const Measurement& measured, const ConvergenceRow& row);

/// The same if the two finest grids hold other data than the case.
std::optional<Finding> fault_of_the_grids(const Measurement& measured, bool order_is_too_low);

/// After a whole or half a period, a wave that went the wrong way lies where the right one does. If the
/// stated solution at `time` is within `tolerance` of that at -`time`, this gives an earlier time at which it
/// is not.
std::optional<double> time_that_shows_direction(const Case& problem, const Quantity& quantity, double time,
                                                double tolerance);

}  // namespace wenobench
