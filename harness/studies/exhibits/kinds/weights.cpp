// The nonlinear weights in the last state of a 1D run, beside the solution with the places where a limiter
// acts or a hybrid finds the flow rough.

#include <fmt/format.h>

#include "cases/equations/conservation_law.hpp"
#include "harness/measure/interpolation.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/studies/exhibits/parts.hpp"
#include "harness/studies/weights/weights.hpp"
#include "harness/views/profiles.hpp"
#include "harness/views/trial_views.hpp"
#include "support/numbers.hpp"

namespace wenobench {
namespace {

Panel weights_panel(const Panel& of_solution, const std::string& title,
                    const std::vector<WeightsAt>& places) {
  Panel panel{.title = title, .x = of_solution.x, .y = {"weight"}};
  for (std::size_t k = 0; !places.empty() && k < places.front().weights.size(); ++k) {
    Curve& curve =
        panel.curves.emplace_back(Curve{.label = fmt::format("ω{}", k), .rank = static_cast<int>(k) + 1});
    for (const auto& [x, weights] : places) curve.points.push_back({x, weights[k]});
  }
  const Range found = visible_box(panel).y;
  panel.y.range = {std::min(found.lower, -0.06), std::max(found.upper, 1.06)};
  return panel;
}

/// The solution, the weights at the faces, and those of the limiter if there is one.
std::vector<Panel> panels_of_scheme(const CaseTrials& runs, const Trial& trial, int field, FaceSide side) {
  Panel solution = profile_panel(runs.problem, runs.quantity(), std::nullopt);
  solution.title = trial.scheme.label;
  if (!trial.finished()) {
    solution.notice = "broke down";
    return {solution};
  }
  const LineWeights found =
      weights_on_line(runs.request(trial, {}), trial.record.observed.final_line, field, side);
  solution.curves.push_back({.points = profile_points(runs.field(trial)), .stroke = Stroke::reference});
  const auto mark = [&, height = linear_profile(runs.field(trial))](
                        const char* label, const std::vector<double>& places, int rank) {
    Curve marks{.label = label, .stroke = Stroke::markers, .rank = rank};
    for (const double x : places) marks.points.push_back({x, height(x, 0)});
    if (!places.empty()) solution.curves.push_back(marks);
  };
  mark("rough faces", found.rough_faces, 6);
  mark("the slope limiter acts", found.limited_points, 0);
  mark("the positivity limiter acts", found.positivity_faces, 4);
  std::vector<Panel> panels{solution, weights_panel(solution, "At the faces", found.of_faces)};
  if (trial.scheme.quiet_role_in(form_of(trial.scheme, runs.request(trial, {}).settings)) &&
      trial.record.solution.rough_share) {
    panels.back().title = "At the rough faces";
    for (Curve& curve : panels.back().curves) {
      curve.stroke = Stroke::markers;
      curve.label += " where rough";
    }
  }
  if (panels.back().curves.empty()) panels.back().notice = "no weights";
  if (!found.of_limiter.empty())
    panels.push_back(weights_panel(solution, "In the limiter", found.of_limiter));
  return panels;
}

Figure draw_weights(const Exhibit& exhibit, int field, FaceSide side) {
  const CaseTrials& runs = exhibit.runs;
  std::vector<std::vector<Panel>> rows;
  rows.reserve(exhibit.schemes.size());
  for (const ShownScheme& shown : exhibit.schemes)
    rows.push_back(panels_of_scheme(runs, finest_trial(exhibit, shown), field, side));
  const std::size_t columns = std::ranges::max(rows, {}, &std::vector<Panel>::size).size();
  const bool is_system = ConservationLaw(runs.problem).components() > 1;
  Figure figure{
      .caption = fmt::format("The {} in {}, and the weight of each candidate{} on the {} side of the faces.",
                             quantity_and_time(runs), case_and_grid(exhibit),
                             is_system ? fmt::format(" in field {}", field + 1) : "",
                             side == FaceSide::upwind ? "upwind"
                             : side == FaceSide::left ? "left"
                                                      : "right"),
      .columns = static_cast<int>(columns)};
  for (std::vector<Panel>& row : rows) {
    row.resize(
        columns,
        {.x = row.front().x, .y = {"weight"}, .notice = row.size() == 1 ? "broke down" : "no slope limiter"});
    std::ranges::move(row, std::back_inserter(figure.panels));
  }
  return figure;
}

Drawing read_weights(const TomlValue& source, Exhibit& exhibit, std::optional<Range>& extent) {
  const Case& problem = case_of(source, exhibit, 1, "give a case such as \"lax\"");
  extent = {problem.domain[0].lower, problem.domain[0].upper};
  const int fields = ConservationLaw(problem).components();
  const TomlValue *number = source.find("field"), *side = source.find("side");
  const int field =
      number != nullptr
          ? number->blame([&] { return parse_count(number->spelling(), "the field", fields); }) - 1
          : fields / 2;
  using enum FaceSide;
  const FaceSide chosen = side != nullptr
                              ? side->choice<FaceSide>({{"upwind", upwind}, {"left", left}, {"right", right}})
                              : upwind;

  exhibit.runs.problem.reference = ReferenceKind::none;
  plan_one_grid(source, exhibit);
  for (Trial& trial : exhibit.runs.trials) {
    trial.observation.final_line = true;
    if (const RunRequest request = exhibit.runs.request(trial, {});
        !has_weights(request) && !request.hybrid())
      source.at("schemes").fail(
          fmt::format("{} blends no candidates, and so has no weights; leave it out", trial.scheme.label));
  }
  return [field, chosen](const Exhibit& done, const Studio&) { return draw_weights(done, field, chosen); };
}

}  // namespace

const FigureKind weights_kind{"weights", FigureKind::Shape::curves, "case grid full_grid field side",
                              read_weights};

}  // namespace wenobench
