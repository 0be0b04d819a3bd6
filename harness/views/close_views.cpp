// Profiles, with a close view of the feature for which a case is known.

#include <fmt/format.h>

#include "harness/views/profiles.hpp"
#include "harness/views/scheme_style.hpp"
#include "harness/views/trial_views.hpp"

namespace wenobench {

Panel enlarged(Panel& whole, const CloseView& view) {
  const auto range = [](const Interval& ends) { return Range{ends.lower, ends.upper}; };
  return close_view(whole, range(view.x), view.y ? std::optional(range(*view.y)) : std::nullopt);
}

Figure profile_figure(const CaseTrials& results, const std::vector<std::string>& scheme_labels) {
  Panel whole = profile_panel(results.problem, results.quantity(), results.reference);
  for (const std::string& label : scheme_labels) {
    const Trial& trial = *results.find(label);
    whole.title = fmt::format("{}, N = {}", results.problem.name, to_string(trial.grid));
    Curve& curve = whole.curves.emplace_back(scheme_curve(label, {}));
    if (trial.finished()) {
      curve.label = shown_label(trial);
      curve.points = profile_points(results.field(trial));
    } else {
      curve.label += " (broke down)";
    }
  }
  const std::string caption = fmt::format("The {}{}", quantity_and_time(results),
                                          results.problem.dimensions == 2 ? " along the diagonal" : "");
  // At another time the feature may be anywhere.
  std::optional<CloseView> view = results.problem.close_view;
  if (!view || results.time != results.problem.t_end) return {results.problem.name, caption + ".", {whole}};
  if (results.quantity().index > 0) view->y.reset();  // It is a range of the first variable.
  const Panel part = enlarged(whole, *view);
  return {results.problem.name,
          fmt::format("{}, with a close view of {}.", caption, view->subject),
          {whole, part}};
}

}  // namespace wenobench
