#include "harness/solver/boundary/prescribed_ghost.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace wenobench {
namespace {

bool holds_time(const Formula& formula) { return formula.depends_on(Variable::t); }

bool is_steady(const Region& region) { return std::ranges::none_of(region.state, holds_time); }

bool jumps_in_time(const Region& region) {
  return std::ranges::any_of(
      region.state, [](const Formula& formula) { return holds_time(formula) && !formula.is_smooth(); });
}

using Samples = std::span<const StateWithSlopes>;

/// Whether the samples of a component follow a smooth curve: its fourth difference is small beside its
/// change. The derivatives of a pulse or a ramp that is sharper than the step would only be noise.
bool is_resolved(Samples samples, int component) {
  const auto g = [&](int quarter) { return samples[quarter * (samples.size() - 1) / 4].value[component]; };
  const auto [lowest, highest] = std::minmax({g(0), g(1), g(2), g(3), g(4)});
  return std::abs(g(0) - 4 * g(1) + 6 * g(2) - 4 * g(3) + g(4)) <= (highest - lowest) / 10;
}

/// What the weights make of the samples, or where that fails, the state at the stage's time. The weights sum
/// to one, so the samples are added as changes: a constant then stays exact.
StateWithSlopes smooth_stage_state(const ConservationLaw& law, Samples samples,
                                   std::span<const double> weights, auto at_stage_time) {
  const StateWithSlopes& start = samples[0];
  StateWithSlopes state = start;
  for (int c = 0; c < law.components(); ++c) {
    if (!is_resolved(samples, c)) {
      const StateWithSlopes plain = at_stage_time();
      state.value[c] = plain.value[c];
      for (int axis = 0; axis < 2; ++axis) state.slopes[axis][c] = plain.slopes[axis][c];
      continue;
    }
    for (std::size_t j = 1; j < samples.size(); ++j) {
      state.value[c] += weights[j] * (samples[j].value[c] - start.value[c]);
      for (int axis = 0; axis < 2; ++axis)
        state.slopes[axis][c] += weights[j] * (samples[j].slopes[axis][c] - start.slopes[axis][c]);
    }
  }
  return law.fault(state.value) ? at_stage_time() : state;
}

formula::Places places_of(const Grid& grid, std::span<const Index> ghosts, bool with_gauss_points) {
  formula::Places places;
  const auto add = [&](const auto& place) {
    places.x.push_back(place.x);
    places.y.push_back(place.y);
  };
  for (const Index ghost : ghosts) {
    add(grid.place(ghost));
    if (with_gauss_points) std::ranges::for_each(gauss_rule(grid, ghost), add);
  }
  return places;
}

}  // namespace

PrescribedStretch::PrescribedStretch(const std::vector<Region>& regions, const Grid& grid,
                                     bool holds_averages, int axes_with_slopes, std::span<const Index> ghosts,
                                     std::span<const Index> nearest)
    : region_may_change(std::ranges::any_of(regions, holds_time, &Region::where)),
      state_may_change(region_may_change || !std::ranges::all_of(regions, is_steady)),
      sampler(regions, places_of(grid, ghosts, holds_averages), RegionSampler::Use::in_every_stage,
              axes_with_slopes),
      nearest_sampler(regions, places_of(grid, nearest, false), RegionSampler::Use::in_every_stage) {
  if (holds_averages) means.emplace(grid, regions);
}

PrescribedGhost::PrescribedGhost(PrescribedStretch& stretch, std::size_t number, const Grid& grid, Index cell)
    : stretch_(&stretch), centre_(number), cell_(cell) {
  if (!stretch.means) return;
  centre_ *= 1 + gauss_rule(grid, cell).size();
  is_cut_ = stretch.means->cuts().cut(cell, 0);
  rule_ = stretch.means->cuts().rule(cell, 0);
}

const Region& PrescribedGhost::region_at_time(double time) const {
  const Region* const found = stretch_->sampler.region_at(centre_, time);
  return found != nullptr ? *found : stretch_->sampler.regions().back();
}

void PrescribedGhost::update(const ConservationLaw& law, const StageTime& when) {
  if (steady_region_ != nullptr && !stretch_->region_may_change) return;
  const double time = when.time();
  const Region& region = region_at_time(time);
  if (const std::optional<CellMeans>& means = stretch_->means; means && !means->cuts().are_fixed()) {
    const bool was_cut = std::exchange(is_cut_, means->cuts().cut(cell_, time));
    if (was_cut || is_cut_) {
      rule_ = means->cuts().rule(cell_, time);
      samples_.clear();
    }
  }
  if (&region == steady_region_ && !is_cut_) return;

  const std::span<const Region> parts =
      is_cut_ ? std::span(stretch_->sampler.regions()) : std::span(&region, 1);
  const bool holds_still = std::ranges::all_of(parts, is_steady);
  steady_region_ = !stretch_->state_may_change || (!is_cut_ && holds_still) ? &region : nullptr;
  const auto at_stage_time = [&] { return evaluate(law, region, time, time); };
  state_ = holds_still || std::ranges::any_of(parts, jumps_in_time) || when.rule.time == 0
               ? at_stage_time()
               : smooth_stage_state(law, samples_for(law, region, when), when.rule.boundary_weights,
                                    at_stage_time);
  extremes_ = law.extremes(state_.value);
}

StateWithSlopes PrescribedGhost::evaluate(const ConservationLaw& law, const Region& region, double stage_time,
                                          double time) const {
  RegionSampler& sampler = stretch_->sampler;
  std::optional<StateWithSlopes> mean;
  if (const std::optional<CellMeans>& means = stretch_->means;
      means && (is_cut_ || means->picks_some_cells())) {
    mean = means->mean(cell_, rule_, stage_time, [&](const Region& part, const Arguments& at) {
      return law.conserved(law.values(part, {at.x, at.y, time}));
    });
  } else if (means) {
    mean = sampled_mean(
        law, sampler, means->empty_mean(), rule_, [&](std::size_t k) { return centre_ + 1 + k; }, stage_time,
        time);
  }
  return mean ? *mean : sampler.state(law, region, centre_, time);
}

std::span<const StateWithSlopes> PrescribedGhost::samples_for(const ConservationLaw& law,
                                                              const Region& region, const StageTime& when) {
  const std::tuple step{&region, when.step_start, when.dt};
  if (std::exchange(sampled_step_, step) != step || (is_cut_ && stretch_->region_may_change))
    samples_.clear();
  const std::size_t count = when.rule.boundary_weights.size();
  for (std::size_t j = samples_.size(); j < count; ++j) {
    const double time = when.step_start + when.dt * static_cast<double>(j) / boundary_samples_per_step;
    samples_.push_back(evaluate(law, region, when.time(), time));
  }
  return std::span(samples_).first(count);
}

}  // namespace wenobench
