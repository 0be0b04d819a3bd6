#include "cases/equations/region_sampler.hpp"

#include <algorithm>
#include <utility>

#include "cases/probes.hpp"

namespace wenobench {

using formula::points_at_once;

RegionSampler::RegionSampler(const std::vector<Region>& regions, formula::Places places, Use use,
                             int axes_with_slopes)
    : regions_(&regions),
      places_(std::move(places)),
      use_(use),
      axes_with_slopes_(axes_with_slopes),
      formulas_(regions.size() + 1) {}

void RegionSampler::prepare(const Region* region, Formulas& formulas) const {
  formula::Graph graph;
  std::vector<formula::NodeId> roots;
  if (region == nullptr) {
    for (const Region& each : *regions_) roots.push_back(graph.insert(each.where));
  } else {
    for (const Formula& variable : region->state) roots.push_back(graph.insert(variable));
    for (int axis = 0; axis < axes_with_slopes_; ++axis) {
      for (std::size_t k = 0; k < region->state.size(); ++k)
        roots.push_back(differentiate(graph, roots[k], axis == 0 ? Variable::x : Variable::y));
    }
  }
  const std::vector<bool> has_time = formula::dependents_of(graph.nodes(), Variable::t);
  formulas.hold_time = std::ranges::any_of(roots, [&](formula::NodeId root) { return has_time[root]; });
  formulas.count = roots.size();
  const bool is_repeated = use_ == Use::in_every_stage;
  constexpr int most_tables = 16;
  formulas.evaluator.emplace(graph.nodes(), roots, places_, is_repeated ? most_tables : 0,
                             is_repeated ? formula::Functions::fastest : formula::Functions::as_scalar);
}

const double* RegionSampler::values_at(const Region* region, std::size_t point, double time) {
  Formulas& formulas = region != nullptr ? formulas_[region - regions_->data()] : formulas_.back();
  if (!formulas.evaluator) prepare(region, formulas);
  if (!formulas.hold_time) time = 0;
  std::vector<Result>& results = formulas.results;
  for (std::size_t tried = 0, k = formulas.last_used; tried < results.size();
       ++tried, k = k + 1 < results.size() ? k + 1 : 0) {
    if (point - results[k].first >= results[k].count || results[k].time != time) continue;
    formulas.last_used = k;
    return &results[k].values[point - results[k].first];
  }

  // A step samples a side at up to ten times, and the points of one cell may lie in two results.
  constexpr std::size_t most_results = 24;
  if (results.size() < most_results) {
    formulas.last_used = results.size();
    results.push_back({.values = std::vector<double>(formulas.count * points_at_once)});
  } else {
    formulas.last_used = formulas.oldest++ % most_results;
  }
  Result& result = results[formulas.last_used];
  const std::size_t width = places_.x.size(), row = point / width,
                    column = point % width / points_at_once * points_at_once;
  result.first = row * width + column;
  result.count = std::min<std::size_t>(points_at_once, width - column);
  result.time = time;
  formula::PlacedEvaluator& evaluator = *formulas.evaluator;
  evaluator.input(Variable::t).number = time;
  evaluator.run(column, row, static_cast<int>(result.count));
  for (std::size_t k = 0; k < formulas.count; ++k)
    std::copy_n(evaluator[k], result.count, &result.values[k * points_at_once]);
  return &result.values[point - result.first];
}

const Region* RegionSampler::region_at(std::size_t point, double time) {
  const double* const holds = values_at(nullptr, point, time);
  for (std::size_t k = 0; k < regions_->size(); ++k) {
    if (holds[k * points_at_once] != 0) return &(*regions_)[k];
  }
  return nullptr;
}

State RegionSampler::variables(const Region& region, std::size_t point, double time) {
  const double* const values = values_at(&region, point, time);
  State found{};
  for (std::size_t k = 0; k < region.state.size(); ++k) found[k] = values[k * points_at_once];
  return found;
}

StateWithSlopes RegionSampler::state(const ConservationLaw& law, const Region& region, std::size_t point,
                                     double time) {
  const double* values = values_at(&region, point, time);
  const auto next = [&] {
    State found{};
    for (std::size_t k = 0; k < region.state.size(); ++k, values += points_at_once) found[k] = *values;
    return found;
  };
  const State primitive = next();
  StateWithSlopes found{law.conserved(primitive)};
  for (int axis = 0; axis < axes_with_slopes_; ++axis)
    found.slopes[axis] = law.conserved_change(primitive, next());
  return found;
}

Extremes RegionSampler::extremes(const ConservationLaw& law, double time) {
  Extremes found;
  std::optional<State> last;
  for (std::size_t point = 0; point < places_.x.size(); ++point) {
    const Region* const region = region_at(point, time);
    if (region == nullptr) continue;
    const State now = variables(*region, point, time);
    if (std::exchange(last, now) != now) found.merge(law.admissible_extremes(now));
  }
  return found;
}

Extremes initial_extremes(const Case& problem) {
  formula::Places places;
  for (const Arguments& at : interior_probes(problem)) {
    places.x.push_back(at.x);
    places.y.push_back(at.y);
  }
  return RegionSampler(problem.initial, std::move(places), RegionSampler::Use::once)
      .extremes(ConservationLaw(problem), 0);
}

}  // namespace wenobench
