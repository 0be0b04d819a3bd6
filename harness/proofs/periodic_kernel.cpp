#include "harness/proofs/periodic_kernel.hpp"

namespace wenobench {

std::vector<double> run_kernel(const Scheme& scheme, Role role, const PeriodicData& data) {
  const int count = static_cast<int>(data.values.size());
  std::vector<double> values, slopes;
  for (int point = -max_radius; point < count + max_radius; ++point) {
    values.push_back(data.values[data.wrapped(point)]);
    slopes.push_back(data.slopes[data.wrapped(point)]);
  }
  const std::vector<double> zeros(count);
  SplitColumns columns{};
  for (int k = 0; k < max_width; ++k) {
    columns.plus.values[k] = &values[k];
    columns.plus.slopes[k] = &slopes[k];
    columns.minus.values[k] = columns.minus.slopes[k] = zeros.data();
  }

  const Kernels& kernels = scheme.module->kernels;
  std::vector<double> result(count), unused(count);
  if (role == Role::flux) {
    kernels.flux(columns, scheme.tuning, count, result.data(), unused.data());
  } else if (role == Role::interpolation || role == Role::polynomial) {
    (role == Role::polynomial ? kernels.reconstruction : kernels.interpolation)(columns, scheme.tuning, count,
                                                                                result.data(), unused.data());
  } else if (role == Role::quiet_flux || role == Role::quiet_interpolation) {
    (role == Role::quiet_flux ? kernels.quiet_flux : kernels.quiet_interpolation)(
        columns, scheme.tuning, count, result.data(), unused.data());
  } else if (role == Role::slope_flux && kernels.linear_slope_flux != nullptr) {
    kernels.linear_slope_flux(columns, scheme.tuning, count, result.data());
  } else if (role == Role::slope_flux) {
    kernels.flux(columns, scheme.tuning, count, unused.data(), result.data());
  } else {
    (role == Role::limiter ? kernels.limiter : kernels.mixed_flux)(columns.plus, scheme.tuning, count,
                                                                   result.data());
  }
  return result;
}

}  // namespace wenobench
