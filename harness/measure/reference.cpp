#include "harness/measure/reference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/equations/region_sampler.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/measure/interpolation.hpp"
#include "harness/measure/orders.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

/// An odd number of cells stays odd, which keeps a point in the middle. An axis stays as it is if half of it
/// would be too short for a stencil or a solid.
RunRequest halved(const RunRequest& fine) {
  const auto half = [](int cells) { return cells < 16 ? cells : cells / 2 | cells % 2; };
  const auto [nx, ny] = fine.grid;
  for (const GridSize grid : {GridSize{half(nx), half(ny)}, {half(nx), ny}, {nx, half(ny)}}) {
    RunRequest coarse = fine;
    coarse.grid = grid;
    if (can_start(coarse)) return coarse;
  }
  return fine;
}

/// The field with its variable computed from these fields of all conserved quantities.
Field from_mean_state(const Case& problem, const Field& field, const std::vector<Field>& means) {
  const ConservationLaw law(problem);
  Field found = field.with_values([&](std::size_t point) {
    State state{};
    for (std::size_t c = 0; c < means.size(); ++c) state[c] = means[c].values[point];
    return law.primitive(state)[field.quantity.index];
  });
  if (!law.may_run_dry()) return found;
  found.dry.resize(found.values.size());
  for (const std::size_t point : found.fluid_points()) {
    if (means[0].values[point] > 0) continue;
    found.dry[point] = true;
    found.values[point] = 0;
  }
  return found;
}

}  // namespace

std::optional<RunRequest> reference_request(const Case& problem, double time) {
  if (problem.reference != ReferenceKind::numerical) return std::nullopt;
  RunRequest request{problem, load_scheme(problem.numerical_reference.scheme),
                     problem.numerical_reference.grid};
  if (request.scheme.settings.contains("t_end"))
    throw InputError(fmt::format(
        "the reference of {} must end when the runs do; remove t_end from its scheme", problem.name));
  if (problem.smooth && holds_averages(request.form())) {
    throw InputError(fmt::format(
        "the reference of {} would hold cell averages, which pass for point values at second order only; "
        "give it a scheme in the form split or interpolated",
        problem.name));
  }
  if (time != problem.t_end) request.settings.t_end = time;
  request.is_reference = true;
  return request;
}

std::vector<RunRequest> reference_requests(const Case& problem, double time) {
  const std::optional<RunRequest> fine = reference_request(problem, time);
  if (!fine) return {};
  const RunRequest half = halved(*fine);
  return {*fine, half, halved(half)};
}

std::string reference_label(const Case& problem) {
  if (problem.reference != ReferenceKind::numerical) return "exact solution";
  return fmt::format("numerical reference ({}, N = {})", problem.numerical_reference.scheme,
                     to_string(problem.numerical_reference.grid));
}

Reference::Reference(const Case& problem, double time, const Runner& runner)
    : problem_(std::make_shared<const Case>(problem)), time_(time) {
  const std::vector<RunRequest> requests = reference_requests(problem, time);
  if (requests.empty()) {
    exact_ = exact_solution(problem, time);
    return;
  }
  runs_->records = runner(requests);
  if (const auto& breakdown = runs_->records[0].breakdown)
    throw Breakdown(
        fmt::format("the {} of {} broke down: {}", reference_label(problem), problem.name, *breakdown));
}

Reference::Reference(const Case& problem, std::vector<RunRecord> records)
    : problem_(std::make_shared<const Case>(problem)) {
  runs_->records = std::move(records);
}

ReferenceProfile Reference::profile_of(const Solution& solution, const Quantity& quantity) const {
  Field field = field_of(*problem_, solution, quantity);
  return problem_->smooth ? polynomial_profile(*problem_, std::move(field))
                          : linear_profile(std::move(field));
}

ReferenceProfile Reference::profile(const Quantity& quantity) const {
  if (!exact_) return profile_of(runs_->records[0].solution, quantity);
  const std::size_t index = quantity.index;
  if (!quantity.is_conserved)
    return [exact = exact_, index](double x, double y) { return exact(x, y)[index]; };
  return [kept_for_the_law = problem_, law = ConservationLaw(*problem_), exact = exact_, index](
             double x, double y) { return law.conserved(as_state(exact(x, y)))[index]; };
}

DryPlaces Reference::dry_places() const {
  return [depth = profile(quantities_of(*problem_)[0])](double x, double y) { return depth(x, y) <= 0; };
}

Field Reference::expected(const Field& field) const {
  Field expected = values_for(field);
  if (!needs_depth(*problem_, field.quantity)) return expected;
  const DryPlaces is_dry = dry_places();
  expected.dry.resize(field.values.size());
  for (const std::size_t point : field.fluid_points()) {
    if (is_dry(field.x(point), field.y(point))) expected.dry[point] = true;
    if (expected.dry[point] && !std::isfinite(expected.values[point])) expected.values[point] = 0;
  }
  return expected;
}

ProfileOnGrid Reference::on_grid(const Quantity& quantity) const {
  if (!exact_ || problem_->reference != ReferenceKind::formulas) return {};
  return [this, quantity](const std::vector<double>& x, const std::vector<double>& y) {
    return [=, this, law = ConservationLaw(*problem_),
            sampler = RegionSampler(problem_->exact, {x, y, true}, RegionSampler::Use::once)](
               std::size_t point) mutable {
      const Region* const region = sampler.region_at(point, time_);
      State variables = region != nullptr ? sampler.variables(*region, point, time_) : State{NAN};
      if (!std::ranges::all_of(variables, [](double value) { return std::isfinite(value); }))
        variables = as_state(exact_(x[point % x.size()], y[point / x.size()]));  // It names the fault.
      return (quantity.is_conserved ? law.conserved(variables) : variables)[quantity.index];
    };
  };
}

Field Reference::values_for(const Field& field) const {
  if (!field.holds_averages) {
    const ProfileOnGrid quick = on_grid(field.quantity);
    return quick ? field.with_values(quick(field.axes[0].points, field.axes[1].points))
                 : field.with_point_values(profile(field.quantity));
  }
  const auto averages_of = [&](const Quantity& quantity) {
    return cell_averages(*problem_, field, profile(quantity), on_grid(quantity));
  };
  if (!expects_mean_state(*problem_, field)) return averages_of(field.quantity);
  std::vector<Field> means;
  for (const Quantity& quantity : quantities_of(*problem_)) {
    if (quantity.is_conserved) means.push_back(averages_of(quantity));
  }
  return from_mean_state(*problem_, field, means);
}

/// Richardson's estimate: at order p, a run that is r times finer than another has 1 / (r^p - 1) of their
/// difference as its error. The third run gives p, which is held to what the scheme can have on the case.
ReferenceError Reference::own_error(const Quantity& quantity, ErrorNorm norm) const {
  const std::vector<RunRequest> requests = reference_requests(*problem_, problem_->t_end);
  const GridSize full = requests[0].grid, half = requests[1].grid;
  const std::vector<RunRecord>& records = runs_->records;
  if (records[1].breakdown || half == full) return {HUGE_VAL, HUGE_VAL, HUGE_VAL};
  const auto difference = [&](std::size_t coarser) {
    const Field field = field_of(*problem_, records[coarser].solution, quantity);
    return measure(field, field.with_point_values(profile_of(records[coarser - 1].solution, quantity)), norm);
  };
  const Errors fine = difference(1), coarse = records[2].breakdown ? Errors() : difference(2);
  const double best_order = problem_->smooth ? requests[0].scheme.order_in(problem_->dimensions) : 1;
  const auto estimate = [&](const ErrorKind& kind) {
    const auto order =
        order_of_differences(coarse.*kind.error, fine.*kind.error, {requests[2].grid, half, full});
    return fine.*kind.error /
           (std::pow(refinement_ratio(half, full), std::clamp(order.value_or(1), 0.5, best_order)) - 1);
  };
  return {estimate(l1_error), estimate(l2_error), estimate(linf_error)};
}

/// Sedov's solution has the energy of the case's default grid.
InitialSums Reference::wanted_sums(const Field& field) const {
  if (exact_ && problem_->reference != ReferenceKind::sedov) return true_initial_sums(*problem_, field);
  if (!runs_->sums)
    runs_->sums = initial_sums(*problem_, exact_ ? problem_->grid : problem_->numerical_reference.grid);
  return *runs_->sums;
}

Errors Reference::errors_of(const Field& found, const Field& expected, ErrorNorm norm) const {
  Errors errors = measure(found, expected, norm);
  if (needs_initial_sums(*problem_, expected, errors.mean()))
    errors.data_gap = data_gap(initial_sums(*problem_, found), wanted_sums(found), expected, errors);
  if (runs_->records.size() < 2) return errors;
  const auto [own, is_new] = runs_->own_errors.try_emplace({found.quantity.name, norm});
  if (is_new) own->second = own_error(found.quantity, norm);
  errors.of_reference = own->second;
  return errors;
}

Errors Reference::errors_of(const Solution& solution, const ErrorMetric& metric) const {
  const Field found = field_of(*problem_, solution, quantity_named(*problem_, metric.variable));
  return errors_of(found, expected(found), metric.norm);
}

Errors errors_from_finer(const Case& problem, const Field& found, const Field& expected, const Field& finer,
                         ErrorNorm norm) {
  Errors errors = measure(found, expected, norm);
  if (!needs_initial_sums(problem, expected, errors.mean())) return errors;
  // All grids alike may miss a narrow feature.
  const InitialSums held = initial_sums(problem, found);
  if (!depend_on_grid(problem.initial))
    errors.data_gap = data_gap(held, true_initial_sums(problem, found), expected, errors);
  if (errors.data_gap && errors.data_gap->share >= share_of_other_data) return errors;
  errors.data_gap = data_gap(held, initial_sums(problem, finer), expected, errors);
  errors.data_gap->is_from_finer_grid = true;
  return errors;
}

Field expected_from_finer(const Case& problem, const Field& field, const Field& finer) {
  if (!field.holds_averages) {
    Field wet = finer;  // A stencil ends at a shore as it does at a solid.
    wet.solid.resize(wet.values.size());
    for (std::size_t point = 0; point < wet.dry.size(); ++point)
      wet.solid[point] = wet.solid[point] || wet.dry[point];
    return field.with_point_values(polynomial_profile(problem, std::move(wet)));
  }
  if (!expects_mean_state(problem, field) || finer.conserved.empty())
    return cell_averages(problem, field, finer);
  std::vector<Field> means;
  means.reserve(finer.conserved.size());
  for (const std::vector<double>& amounts : finer.conserved)
    means.push_back(
        cell_averages(problem, field, finer.with_values([&](std::size_t point) { return amounts[point]; })));
  return from_mean_state(problem, field, means);
}

ReferenceProfile reference_profile(const Case& problem, double time, const Runner& runner) {
  return reference_profile(problem, time, runner, 0);
}

ReferenceProfile reference_profile(const Case& problem, double time, const Runner& runner,
                                   std::size_t variable) {
  const auto finest_alone = [&](const std::vector<RunRequest>& requests) { return runner({requests[0]}); };
  return Reference(problem, time, finest_alone).profile(quantities_of(problem).at(variable));
}

}  // namespace wenobench
