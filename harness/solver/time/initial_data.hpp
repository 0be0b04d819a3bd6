#pragma once

#include "harness/solver/state/subdomain.hpp"

namespace wenobench {

/// Writes this rank's initial data and returns its extremes. Throws InputError, on this rank alone.
Extremes write_initial_data(const Subdomain& subdomain, const Arrays& arrays);

}  // namespace wenobench
