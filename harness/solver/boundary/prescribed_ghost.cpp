#include "harness/solver/boundary/prescribed_ghost.hpp"

#include <algorithm>
#include <cmath>

namespace wenobench {
namespace {

bool holds_time(const Formula& formula) { return formula.depends_on(Variable::t); }

bool is_steady(const Region& region) { return std::ranges::none_of(region.state, holds_time); }

using Samples = std::array<StateWithSlopes, max_boundary_samples>;

/// Whether the samples of a component follow a smooth curve: its fourth difference is small beside its
/// change. The derivatives of a pulse or a ramp that is sharper than the step would only be noise.
bool is_resolved(const Samples& samples, int count, int component) {
  const auto g = [&](int quarter) { return samples[quarter * (count - 1) / 4].value[component]; };
  const auto [lowest, highest] = std::minmax({g(0), g(1), g(2), g(3), g(4)});
  return std::abs(g(0) - 4 * g(1) + 6 * g(2) - 4 * g(3) + g(4)) <= (highest - lowest) / 10;
}

/// What StageRule::boundary_weights make of a state, or where that fails, the state at `at`. The weights sum
/// to one, so the samples are added as changes: a constant then stays exact.
StateWithSlopes smooth_stage_state(const ConservationLaw& law, const Region& region, Arguments at,
                                   const StageTime& when) {
  const int count = static_cast<int>(when.rule.boundary_weights.size());
  Samples samples;
  for (int j = 0; j < count; ++j) {
    samples[j] =
        law.evaluate(region, {at.x, at.y, when.step_start + when.dt * j / boundary_samples_per_step});
  }
  const StateWithSlopes& start = samples[0];
  StateWithSlopes state = start;
  for (int c = 0; c < law.components(); ++c) {
    if (!is_resolved(samples, count, c)) {
      const StateWithSlopes plain = law.evaluate(region, at);
      state.value[c] = plain.value[c];
      for (int axis = 0; axis < 2; ++axis) state.slopes[axis][c] = plain.slopes[axis][c];
      continue;
    }
    for (int j = 1; j < count; ++j) {
      const double weight = when.rule.boundary_weights[j];
      state.value[c] += weight * (samples[j].value[c] - start.value[c]);
      for (int axis = 0; axis < 2; ++axis) {
        state.slopes[axis][c] += weight * (samples[j].slopes[axis][c] - start.slopes[axis][c]);
      }
    }
  }
  return law.fault(state.value) ? law.evaluate(region, at) : state;
}

}  // namespace

PrescribedGhost::PrescribedGhost(const std::vector<Region>& regions, Arguments place)
    : regions_(&regions),
      place_(place),
      region_may_change_(std::ranges::any_of(regions, holds_time, &Region::where)),
      state_may_change_(region_may_change_ || !std::ranges::all_of(regions, is_steady)) {}

const Region& PrescribedGhost::region_at_time(double time) const {
  const Region* const found = region_at(*regions_, {place_.x, place_.y, time});
  return found != nullptr ? *found : regions_->back();
}

Extremes PrescribedGhost::changing_extremes(const ConservationLaw& law, double time) const {
  return state_may_change_ ? law.admissible_extremes(region_at_time(time), {place_.x, place_.y, time})
                           : Extremes{};
}

void PrescribedGhost::update(const ConservationLaw& law, const StageTime& when) {
  if (steady_region_ != nullptr && !region_may_change_) return;
  const Arguments at{place_.x, place_.y, when.time()};
  const Region& region = region_at_time(at.t);
  if (&region == steady_region_) return;

  const bool steady = is_steady(region);
  const bool jumps = std::ranges::any_of(
      region.state, [](const Formula& formula) { return holds_time(formula) && !formula.is_smooth(); });
  steady_region_ = steady ? &region : nullptr;
  state_ = steady || jumps || when.rule.time == 0 ? law.evaluate(region, at)
                                                  : smooth_stage_state(law, region, at, when);
  extremes_ = law.extremes(state_.value);
}

}  // namespace wenobench
