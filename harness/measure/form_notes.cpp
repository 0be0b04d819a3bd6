#include "harness/measure/form_notes.hpp"

#include <fmt/format.h>

#include "cases/equations/sources.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/stage/face_formulas.hpp"

namespace wenobench {

int order_in_form(const RunRequest& request) {
  const Case& problem = request.problem;
  const int own = request.scheme.order_in(problem.dimensions);
  if (request.form() != Form::volume) return own;
  if (problem.dimensions == 2 && !request.converts_faces()) return std::min(own, 2);
  return problem.dimensions == 2 || !source_is_linear(problem) ? std::min(own, FaceConversion::order) : own;
}

std::optional<std::string> note_on_lost_order(const RunRequest& request) {
  const int order = order_in_form(request);
  if (order == request.scheme.order()) return std::nullopt;
  if (order == request.scheme.order_in(request.problem.dimensions))
    return fmt::format("The scheme declares order {} in 2D, and {} in 1D.", order, request.scheme.order());
  if (order == 2)
    return "With one flux for each face, the order is 2 on a nonlinear flow, whatever the scheme's.";
  return fmt::format("The volume form {} at order {}, which is less than the scheme's.",
                     request.problem.dimensions == 2 ? "converts along the faces" : "averages the source",
                     order);
}

std::optional<std::string> note_on_cfl(const RunRequest& request) {
  const SolverSettings own = request.own_settings();
  const std::string_view integrator = to_string(own.integrator);
  const std::optional<double> limit = cfl_limit_on_moments(request.scheme, own.integrator);
  if (limit == 0)
    return fmt::format("With {}, its linear limit is unstable at every CFL number.", integrator);
  if (limit && own.cfl > *limit && request.dt_power() <= 1)
    return fmt::format("With {}, its linear limit is stable only up to CFL {}, and this is {}.", integrator,
                       *limit, own.cfl);
  if (own.cfl == SolverSettings().cfl || own.cfl != default_cfl_of(request.scheme, own.integrator))
    return std::nullopt;
  return fmt::format("Its default CFL number with {} is {}.", integrator, own.cfl);
}

std::vector<std::string> notes_on_form(const RunRequest& request) {
  std::vector<std::string> notes;
  if (holds_averages(request.form()))
    notes.emplace_back("The values are cell averages, as is whatever they are compared with.");
  if (auto note = note_on_cfl(request)) notes.push_back(*std::move(note));
  if (auto note = note_on_lost_order(request)) notes.push_back(*std::move(note));
  return notes;
}

void add_notes_on_form(const RunRequest& request, std::vector<std::string>& notes) {
  for (const std::string& note : notes_on_form(request)) {
    const std::string text = fmt::format("{}: {}", request.scheme.label, note);
    if (std::ranges::count(notes, text) == 0) notes.push_back(text);
  }
}

}  // namespace wenobench
