#include <fmt/format.h>

#include <span>

#include "harness/studies/paper/zhang_zhao/examples.hpp"
#include "harness/studies/paper/zhang_zhao/large_flows.hpp"
#include "harness/views/trial_views.hpp"

namespace wenobench::zhang_zhao {
namespace {

Figure no_limiter_figure(const CaseTrials& results) {
  return {results.problem.name + "-no-limiter",
          "The same with and without the limiter. The paper does not show this.",
          profile_figure(results, {no_limiter, l_hweno}).panels};
}

Panel weights_panel(const CaseTrials& results, std::span<const WeightSet> sets, const std::string& title) {
  std::vector<std::string> schemes;
  for (const WeightSet& set : sets) schemes.emplace_back(set.scheme);
  Panel panel = profile_figure(results, schemes).panels.back();
  panel.title = title;
  const std::span<Curve> curves = std::span(panel.curves).last(sets.size());
  for (std::size_t k = 0; k < sets.size(); ++k) {
    curves[k].label.replace(0, schemes[k].size(), sets[k].name);
    curves[k].marker_interval = 3 + static_cast<int>(k);  // so that curves which coincide all show
  }
  return panel;
}

Figure weights_figure(const CaseTrials& results) {
  return {
      "blast-waves-weights",
      "The same close view of L-HWENO with other linear weights. The high-degree polynomial has the weight "
      "0.99, 1/3 or 0.01 in the flux (G1 to G3) and in the limiter (D1 to D3); the other two share the rest.",
      {weights_panel(results, limiter_weight_sets, "The limiter's weights"),
       weights_panel(results, flux_weight_sets, "The flux's weights")}};
}

Figure contour_figure(const Example& example, const CaseTrials& results, Range densities) {
  constexpr int level_count = 30;
  Figure figure{.name = example.case_name,
                .caption = fmt::format("The {}: {} contours from {} to {}.", quantity_and_time(results),
                                       level_count, densities.lower, densities.upper),
                .columns = 1};
  for (const Trial& trial : results.trials) {
    Panel& panel =
        figure.panels.emplace_back(contour_panel(results, trial, evenly_spaced(densities, level_count)));
    panel.x.range = {0, 3};
    if (trial.grid != example.full_grid) {
      panel.title += fmt::format(" (a small grid: --full uses {})", to_string(example.full_grid));
    }
  }
  return figure;
}

/// The whole flow, and the close view with the enstrophy of each scheme in it.
std::vector<Figure> large_flow_figures(const Example& example, const CaseTrials& results, Range densities) {
  Figure whole = contour_figure(example, results, densities);
  const CloseView view = slip_line_view(results.problem);
  Figure close{.name = example.case_name + "-close",
               .caption = fmt::format("A close view of {}, with the same contours. The enstrophy is half the "
                                      "integral of the squared vorticity over this view.",
                                      view.subject),
               .columns = view.x.length() > 2 * view.y->length() ? 1 : 2};
  for (std::size_t k = 0; k < whole.panels.size(); ++k) {
    const Trial& trial = results.trials[k];
    Panel& panel = close.panels.emplace_back(enlarged(whole.panels[k], view));
    panel.title = trial.scheme.label + ", " + to_string(trial.grid);
    if (trial.finished())
      panel.title += fmt::format(": enstrophy {:.4g}", enstrophy(trial.record.solution, view));
  }
  return {whole, close};
}

}  // namespace

std::vector<Figure> example_figures(const Example& example, const CaseTrials& results) {
  const std::string& name = example.case_name;
  if (results.problem.smooth) return {error_figure(results, 5)};
  if (name == "double-mach") return large_flow_figures(example, results, {1.5, 22.7});
  if (name == "forward-step") return large_flow_figures(example, results, {0.32, 6.15});
  std::vector<Figure> figures{profile_figure(results, {m_hweno, l_hweno})};
  if (name == "lax") figures.push_back(no_limiter_figure(results));
  if (name == "blast-waves") figures.push_back(weights_figure(results));
  return figures;
}

}  // namespace wenobench::zhang_zhao
