#include <fmt/format.h>

#include <array>
#include <cmath>
#include <vector>

#include "harness/loading/scheme_parameters.hpp"

namespace wenobench {
namespace {

struct alignas(batch_multiple * sizeof(double)) Batch : std::array<double, batch_multiple> {};

/// The data are 2 + amplitude sin(frequency k), with their slopes.
struct Wave {
  const char* name;
  double amplitude;
  double frequency;
};

/// All that the kernels with parameters give, at several places on the wave.
std::vector<double> results_on(const Wave& wave, const Kernels& kernels, const Tuning& tuning) {
  std::array<Batch, max_width> values{}, slopes{};
  Columns columns{};
  for (int offset = 0; offset < max_width; ++offset) {
    for (int place = 0; place < batch_multiple; ++place) {
      const double phase = wave.frequency * offset + place;
      values[offset][place] = 2 + wave.amplitude * std::sin(phase);
      slopes[offset][place] = wave.amplitude * wave.frequency * std::cos(phase);
    }
    columns.values[offset] = values[offset].data();
    columns.slopes[offset] = slopes[offset].data();
  }
  Batch flux{}, slope_flux{}, mixed{}, limited{}, left{}, right{};
  if (kernels.interpolation != nullptr)
    kernels.interpolation({columns, columns}, tuning, batch_multiple, left.data(), right.data());
  if (kernels.cell != nullptr)
    kernels.reconstruction({columns, columns}, tuning, batch_multiple, left.data(), right.data());
  if (kernels.flux != nullptr)
    kernels.flux({columns, columns}, tuning, batch_multiple, flux.data(), slope_flux.data());
  if (kernels.mixed_flux != nullptr) kernels.mixed_flux(columns, tuning, batch_multiple, mixed.data());
  if (kernels.limiter != nullptr) kernels.limiter(columns, tuning, batch_multiple, limited.data());
  std::array<Batch, 2> quiet{};
  for (int k = 0; SidesKernel* const kernel : {kernels.quiet_flux, kernels.quiet_interpolation}) {
    if (kernel != nullptr) kernel({columns, columns}, tuning, batch_multiple, quiet[k].data(), right.data());
    ++k;
  }
  std::vector<double> results;
  for (const Batch* batch : {&flux, &left, &slope_flux, &mixed, &limited, &quiet.front(), &quiet.back()})
    results.insert(results.end(), batch->begin(), batch->end());
  return results;
}

}  // namespace

std::optional<std::string> nonsense_from_parameters(const Scheme& scheme) {
  constexpr double huge = 1000;
  const Tuning defaults = default_scheme(*scheme.module).tuning;
  for (const Wave& wave : {Wave{"constant", 0, 0}, Wave{"smooth", 1, 0.1}, Wave{"rough", 1, 2}}) {
    const std::vector<double> usual = results_on(wave, scheme.module->kernels, defaults);
    const std::vector<double> tuned = results_on(wave, scheme.module->kernels, scheme.tuning);
    for (std::size_t k = 0; k < usual.size(); ++k) {
      if (!(std::abs(usual[k]) < huge)) continue;
      if (!std::isfinite(tuned[k])) return fmt::format("no finite value on {} data", wave.name);
      // A quotient is exactly 0 if its denominator alone has overflowed.
      if (std::abs(tuned[k]) > huge ||
          (k < std::size_t{2} * batch_multiple && tuned[k] == 0 && usual[k] > 1)) {
        return fmt::format("the value {:.3g} on {} data between 1 and 3", tuned[k], wave.name);
      }
    }
  }
  return std::nullopt;
}

}  // namespace wenobench
