#include "harness/studies/speed/kernel_load.hpp"

#include <cmath>
#include <cstdint>

namespace wenobench {
namespace {

/// Room for three shifts by whole vectors.
constexpr int row_length = KernelLoad::points + 2 * batch_multiple;

enum Row {
  plus_values,
  plus_slopes,
  minus_values,
  minus_slopes,
  first_output,
  second_output,
  third_output,
  row_count
};

}  // namespace

KernelLoad::KernelLoad(const Case& problem, Scheme scheme, Form form)
    : scheme_(std::move(scheme)),
      form_(form),
      sweeps_(static_cast<int>(variable_names(problem).size()) * problem.dimensions),
      has_mixed_terms_(problem.dimensions == 2),
      storage_(row_count * row_length + batch_multiple) {
  for (std::size_t k = 0; k < storage_.size(); ++k) storage_[k] = std::sin(0.3 * k);
  // As in a sweep along y, each offset has a row of whole vectors; here the rows overlap, to stay in the
  // cache.
  for (int offset = 0; offset < max_width; ++offset) {
    const int shift = offset % 3 * batch_multiple;
    columns_.plus.values[offset] = row(plus_values) + shift;
    columns_.plus.slopes[offset] = row(plus_slopes) + shift;
    columns_.minus.values[offset] = row(minus_values) + shift;
    columns_.minus.slopes[offset] = row(minus_slopes) + shift;
  }
}

void KernelLoad::run() {
  const Kernels& kernels = scheme_.module->kernels;
  const Tuning& tuning = scheme_.tuning;
  double* const out = row(first_output);
  for (int sweep = 0; sweep < sweeps_; ++sweep) {
    (form_ == Form::split    ? kernels.flux
     : holds_averages(form_) ? kernels.reconstruction
                             : kernels.interpolation)(columns_, tuning, points, out, row(second_output));
    if (kernels.linear_slope_flux != nullptr) kernels.linear_slope_flux(columns_, tuning, points, out);
    if (kernels.mixed_flux != nullptr && has_mixed_terms_)
      kernels.mixed_flux(columns_.plus, tuning, points, out);
    if (scheme_.formula(Role::mixed_flux).is_split && has_mixed_terms_)
      kernels.mixed_flux(columns_.minus, tuning, points, out);
    if (kernels.cell != nullptr)
      kernels.cell(columns_.plus, tuning, points, out, row(second_output), row(third_output));
    const bool cell_limits =
        kernels.cell != nullptr && scheme_.module->description.limiting == Limiting::in_time_step;
    if (kernels.limiter != nullptr && !cell_limits) kernels.limiter(columns_.plus, tuning, points, out);
  }
}

double* KernelLoad::row(int index) {
  const auto misalignment =
      reinterpret_cast<std::uintptr_t>(storage_.data()) / sizeof(double) % batch_multiple;
  return storage_.data() + (batch_multiple - misalignment) + index * row_length;
}

}  // namespace wenobench
