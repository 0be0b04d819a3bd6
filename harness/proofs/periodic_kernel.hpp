#pragma once

#include <vector>

#include "schemes/configured_scheme.hpp"

namespace wenobench {

/// Data on a periodic grid whose size is a multiple of batch_multiple. Slopes are multiplied by dx.
struct PeriodicData {
  std::vector<double> values;
  std::vector<double> slopes;

  /// The place in the vectors of any point.
  int wrapped(int point) const {
    const int size = static_cast<int>(values.size());
    return (point % size + size) % size;
  }
};

/// One formula at every point, from the vector kernel that the solver calls. In a split flux the data are
/// the plus half, and the minus half is zero.
std::vector<double> run_kernel(const Scheme& scheme, Role role, const PeriodicData& data);

}  // namespace wenobench
