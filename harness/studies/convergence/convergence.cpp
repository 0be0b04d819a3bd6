#include "harness/studies/convergence/convergence.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/measure/form_notes.hpp"
#include "harness/measure/notes.hpp"
#include "harness/measure/orders.hpp"
#include "harness/solver/scheme_settings.hpp"

namespace wenobench {

std::vector<Convergence> study_convergence(const Case& problem, const std::vector<Scheme>& schemes,
                                           const std::vector<GridSize>& grids, const SolverSettings& settings,
                                           const Runner& runner, const ErrorMetric& metric) {
  quantity_named(problem, metric.variable);  // A wrong name is refused before any run.
  std::vector<GridSize> sizes(grids.size());
  std::ranges::transform(grids, sizes.begin(), [&](GridSize grid) { return complete_grid(problem, grid); });
  if (!has_reference(problem)) {
    std::ranges::sort(sizes, is_coarser);
    check_grids_for_differences(problem, sizes);
  }
  std::vector<RunRequest> requests;
  for (const Scheme& scheme : schemes) {
    for (const GridSize grid : sizes) {
      check_request(requests.emplace_back(RunRequest{problem, scheme, grid, settings}));
    }
  }
  const double time = shared_t_end(problem, schemes, settings);
  const auto reference =
      has_reference(problem) ? std::optional(Reference(problem, time, runner)) : std::nullopt;
  const std::vector<RunRecord> records = runner(requests);

  std::vector<Convergence> studies;
  for (const Scheme& scheme : schemes) {
    const auto own = std::span(records).subspan(studies.size() * sizes.size(), sizes.size());
    Convergence& study = studies.emplace_back(
        Convergence{.case_name = problem.name, .scheme_label = scheme.label, .metric = metric});
    study.rows = rows_of_runs(problem, sizes, own, reference, metric);
    const RunRequest request{problem, scheme, {}, settings};
    study.holds_averages = holds_averages(request.form());
    study.notes = table_notes(problem, time, study.rows, metric, order_in_form(request));
    if (const auto note = note_on_lost_order(request)) study.notes.push_back(*note);
    if (const auto note = note_on_cfl(request)) study.notes.push_back(*note);
    if (!reference) study.notes.insert(study.notes.begin(), note_on_differences(sizes.back()));
    if (!reference && own.back().choice) {
      study.notes.push_back(fmt::format("On N = {}, which has no row, auto took {}.", to_string(sizes.back()),
                                        own.back().choice->flags()));
    }
  }
  return studies;
}

}  // namespace wenobench
