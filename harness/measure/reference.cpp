#include "harness/measure/reference.hpp"

#include <fmt/format.h>

#include "cases/equations/conservation_law.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/measure/interpolation.hpp"

namespace wenobench {

std::optional<RunRequest> reference_request(const Case& problem, double time) {
  if (problem.reference != ReferenceKind::numerical) return std::nullopt;
  RunRequest request{problem, load_scheme(problem.numerical_reference.scheme),
                     problem.numerical_reference.grid};
  if (time != problem.t_end) request.settings.t_end = time;
  return request;
}

std::string reference_label(const Case& problem) {
  if (problem.reference != ReferenceKind::numerical) return "exact solution";
  return fmt::format("numerical reference ({}, N = {})", problem.numerical_reference.scheme,
                     to_string(problem.numerical_reference.grid));
}

Reference::Reference(const Case& problem, double time, const Runner& runner)
    : problem_(std::make_shared<const Case>(problem)) {
  const auto request = reference_request(problem, time);
  if (!request) {
    exact_ = exact_solution(problem, time);
    return;
  }
  RunRecord record = std::move(runner({*request}).front());
  if (record.breakdown) {
    throw Breakdown(fmt::format("the {} of {} broke down: {}", reference_label(problem), problem.name,
                                *record.breakdown));
  }
  fine_ = std::make_shared<const Solution>(std::move(record.solution));
}

Reference::Reference(const Case& problem, Solution fine)
    : problem_(std::make_shared<const Case>(problem)),
      fine_(std::make_shared<const Solution>(std::move(fine))) {}

ReferenceProfile Reference::profile(const Quantity& quantity) const {
  if (fine_) {
    Field fine = field_of(*problem_, *fine_, quantity);
    return problem_->smooth ? polynomial_profile(*problem_, std::move(fine))
                            : linear_profile(std::move(fine));
  }
  const std::size_t index = quantity.index;
  if (!quantity.is_conserved)
    return [exact = exact_, index](double x, double y) { return exact(x, y)[index]; };
  return [kept_for_the_law = problem_, law = ConservationLaw(*problem_), exact = exact_, index](
             double x, double y) { return law.conserved(as_state(exact(x, y)))[index]; };
}

Field Reference::expected(const Field& field) const {
  if (!field.holds_averages) return field.with_point_values(profile(field.quantity));
  if (!expects_mean_state(*problem_, field)) return cell_averages(*problem_, field, profile(field.quantity));
  std::vector<Field> means;
  for (const Quantity& quantity : quantities_of(*problem_)) {
    if (quantity.is_conserved) means.push_back(cell_averages(*problem_, field, profile(quantity)));
  }
  const ConservationLaw law(*problem_);
  return field.with_values([&](std::size_t point) {
    State state{};
    for (std::size_t c = 0; c < means.size(); ++c) state[c] = means[c].values[point];
    return law.primitive(state)[field.quantity.index];
  });
}

Errors Reference::errors_of(const Solution& solution, const ErrorMetric& metric) const {
  const Field found = field_of(*problem_, solution, quantity_named(*problem_, metric.variable));
  return measure(found, expected(found), metric.norm);
}

Field expected_from_finer(const Case& problem, const Field& field, const Field& finer) {
  return field.holds_averages ? cell_averages(problem, field, finer)
                              : field.with_point_values(polynomial_profile(problem, finer));
}

ReferenceProfile reference_profile(const Case& problem, double time, const Runner& runner) {
  return reference_profile(problem, time, runner, 0);
}

ReferenceProfile reference_profile(const Case& problem, double time, const Runner& runner,
                                   std::size_t variable) {
  return Reference(problem, time, runner).profile(quantities_of(problem).at(variable));
}

}  // namespace wenobench
