#include "harness/loading/scheme_identity.hpp"

#include <fmt/format.h>

#include <random>

#include "harness/loading/scheme_file.hpp"
#include "schemes/registry.hpp"
#include "schemes/trace.hpp"
#include "support/checksum.hpp"

namespace wenobench {

std::string formulas_hash(const Scheme& scheme, Form form) {
  std::string text =
      fmt::format("{} {}", scheme.order(), static_cast<int>(scheme.module->description.limiting));
  const std::vector roles = form == Form::interpolated ? std::vector{Role::interpolation}
                            : scheme.has_moments()
                                ? std::vector{Role::polynomial, Role::limiter}
                                : std::vector{Role::flux, Role::slope_flux, Role::mixed_flux, Role::limiter};
  for (const Role role : roles)
    text += scheme.has(role) ? ' ' + trace_hash(trace(scheme.formula(role))) : " -";
  if (scheme.formula(Role::mixed_flux).is_split) text += " split";
  if (const auto quiet = scheme.quiet_role_in(form))
    text += " quiet " + trace_hash(trace(scheme.formula(*quiet)));
  if (const DetectorModule& detector = scheme.module->detector; scheme.has_detector())
    text += fmt::format(" detector {} {}", detector.points_per_side, trace_hash(trace(detector)));
  return digest(text);
}

SchemeOrigin origin_of(const Scheme& scheme) {
  const std::string kernels = kernel_addresses(scheme);
  for (const Scheme& built_in : registered_schemes()) {
    if (kernel_addresses(built_in) == kernels) return {built_in.name(), built_in.name(), built_in_origin};
  }
  if (const auto compiled = loaded_file_of(scheme)) {
    return {compiled->file, compiled->source_hash, compiled->text_hash};
  }
  // Addresses mean nothing to another process.
  static const auto process = std::random_device()();
  const std::string unique = fmt::format("in memory {} {}", process, digest(kernels));
  return {"", unique, unique};
}

}  // namespace wenobench
