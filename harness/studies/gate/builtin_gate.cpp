#include <algorithm>
#include <cmath>
#include <map>

#include "cases/catalog.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/studies/gate/gate.hpp"
#include "schemes/registry.hpp"

namespace wenobench {

const std::map<std::string_view, std::string_view>& gate_files();

namespace {

/// An entry for a scheme that has none: the same case and grids, with bounds that every recorded scheme
/// meets there that has the usual order or more in both dimensions.
GateEntry entry_like(const GateEntry& model, const Scheme& scheme, int dimensions, const Gate& recorded) {
  constexpr int usual_order = 5;
  const int order = scheme.order_in(dimensions);
  double floor = order - 0.5, ceiling = 0;
  const std::vector<Scheme> builtin = registered_schemes();
  for (const GateEntry& other : recorded) {
    if (other.problem != model.problem || other.grids != model.grids) continue;
    const auto its_scheme = std::ranges::find(builtin, other.scheme, &Scheme::specification);
    if (its_scheme == builtin.end() || its_scheme->order_in(2) < usual_order ||
        obstacle_to_dimensions(*its_scheme, 2))
      continue;
    floor = std::min(floor, *other.bounds.min_order);
    ceiling = std::max(ceiling, *other.bounds.max_error);
  }
  const int missing_orders = std::max(usual_order - order, 0);
  GateEntry entry = model;
  entry.scheme = scheme.specification;
  entry.bounds = {.min_order = floor,
                  .max_error = 2 * ceiling * std::pow(model.grids.back().nx, missing_orders),
                  .max_drift = model.bounds.max_drift};
  return entry;
}

}  // namespace

Gate builtin_gate(const std::vector<Scheme>& schemes) {
  Gate recorded = parse_gate(gate_files().begin()->second, "the built-in gate");
  for (GateEntry& entry : recorded) entry.place.clear();

  Gate gate;
  for (const Scheme& scheme : schemes) {
    const bool is_recorded = std::ranges::count(recorded, scheme.specification, &GateEntry::scheme) > 0;
    for (const GateEntry& entry : recorded) {
      const bool is_other_form = is_recorded && entry.scheme.starts_with(scheme.specification + ":form=");
      if (!is_other_form && entry.scheme != (is_recorded ? scheme.specification : recorded[0].scheme))
        continue;
      if (is_recorded) {
        gate.push_back(entry);
      } else if (const int dimensions = load_case(entry.problem).dimensions;
                 !obstacle_to_dimensions(scheme, dimensions)) {
        gate.push_back(entry_like(entry, scheme, dimensions, recorded));
      }
    }
  }
  return gate;
}

}  // namespace wenobench
