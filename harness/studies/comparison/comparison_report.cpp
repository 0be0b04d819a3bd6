#include <fmt/format.h>

#include <algorithm>

#include "harness/measure/form_notes.hpp"
#include "harness/solver/setting_table.hpp"
#include "harness/studies/comparison/comparison_views.hpp"
#include "harness/studies/comparison/limiter_repeats.hpp"
#include "harness/studies/cost/cost_views.hpp"
#include "harness/views/manifest.hpp"
#include "harness/views/trial_views.hpp"

namespace wenobench {
namespace {

/// Every scheme gets the same levels. The case's close view follows, unless the runs end at another time.
void add_contours(Section& section, const CaseTrials& results) {
  constexpr int level_count = 30;
  std::vector<const Trial*> trials;
  for (const std::string& label : results.scheme_labels()) trials.push_back(results.find(label));
  const Range levels = inner_range(trials, level_count);
  const Case& problem = results.problem;
  Figure whole{.name = problem.name,
               .caption = fmt::format("The {}: {} contours from {:.3g} to {:.3g}.",
                                      quantity_and_time(results), level_count, levels.lower, levels.upper)};
  Figure close{.name = problem.name + "-close"};
  for (const Trial* trial : trials) {
    Panel& panel =
        whole.panels.emplace_back(contour_panel(results, *trial, evenly_spaced(levels, level_count)));
    if (!problem.close_view || results.time != problem.t_end) continue;
    close.caption = fmt::format("A close view of {}, with the same contours.", problem.close_view->subject);
    close.panels.emplace_back(enlarged(panel, *problem.close_view)).title = panel.title;
  }
  for (Figure* figure : {&whole, &close}) {
    if (figure->panels.empty()) continue;
    figure->columns = picture_columns(figure->panels.front(), trials.size());
    add_figure(section, *figure);
  }
}

Section case_section(const Comparison& comparison, const CaseTrials& results) {
  const Case& problem = results.problem;
  Section section{problem.name};
  if (!problem.title.empty() && problem.title != problem.name)
    section.blocks.emplace_back(Paragraph{problem.title + "."});
  const bool shows_orders = is_accuracy_test(problem) && results.reference;
  const CaseTrials helped = with_repeats(results, comparison.repeats);
  if (shows_orders) {
    add_figure(section, error_figure(results, results.trials.front().scheme.order_in(problem.dimensions)));
  } else if (std::ranges::any_of(helped.scheme_labels(),
                                 [&](const std::string& label) { return helped.find(label)->finished(); })) {
    problem.dimensions == 1 ? add_figure(section, profile_figure(helped, helped.scheme_labels()))
                            : add_contours(section, helped);
  }
  const auto table_of = shows_orders ? errors_table : trials_table;
  Table errors = table_of(results);
  for (const Trial& trial : results.trials)
    add_notes_on_form(results.request(trial, comparison.plan.settings), errors.notes);
  section.blocks.emplace_back(std::move(errors));
  for (const std::string& doubt : shows_orders ? std::vector<std::string>() : helped.doubts())
    section.blocks.emplace_back(Paragraph{doubt});
  if (const CaseTrials* repeats = find_case(comparison.repeats, problem.name)) {
    Table table = table_of(*repeats);
    table.title = "The schemes that broke down, run again with the positivity limiter";
    table.name += "-with-limiter";
    section.blocks.emplace_back(std::move(table));
  }
  return section;
}

Section cost_section(const std::vector<CostStudy>& costs) {
  Figure figure{
      "cpu", "The L1 error against CPU time, on one thread of this machine, with the schemes taking turns."};
  for (const CostStudy& study : costs) figure.panels.push_back(cost_panel(study));
  Section section{"Efficiency"};
  add_figure(section, figure);
  for (const CostStudy& study : costs) {
    section.blocks.emplace_back(time_to_error_table(study));
    for (const std::string& doubt : study.doubts) section.blocks.emplace_back(Paragraph{doubt});
  }
  return section;
}

}  // namespace

Report comparison_report(const Comparison& comparison, const std::vector<std::string>& arguments) {
  const std::string flags = changed_settings(comparison.plan.settings);
  const std::vector<Table> card = shown_scorecard(comparison);
  Report report{.document = {.title = "Schemes compared",
                             .subtitle = flags.empty() ? "" : "Solved with " + flags + ".",
                             .sections = {{"Scorecard", {card.begin(), card.end()}}},
                             .unshown_tables = {scorecard(comparison)}},
                .results = Json::object({{"cases", trials_json(comparison.cases)},
                                         {"cases_with_limiter", trials_json(comparison.repeats)}}),
                .timings = Json::object({{"runs", trial_timings_json(comparison.cases)}})};
  for (const CaseTrials& results : comparison.cases)
    report.document.sections.push_back(case_section(comparison, results));
  if (!comparison.costs.empty()) {
    report.document.sections.push_back(cost_section(comparison.costs));
    Json costs = Json::array();
    for (const CostStudy& study : comparison.costs) costs.push_back(to_json(study));
    report.timings.set("efficiency", costs);
  }
  add_section(report, "proofs", verification_section(comparison.analyses));
  add_section(report, "stability", stability_section(comparison.analyses));
  add_provenance(report, arguments, comparison.plan.settings, comparison.cases);
  return report;
}

}  // namespace wenobench
