#include <fmt/format.h>

#include <cmath>

#include "cases/flaws/flaws.hpp"
#include "harness/studies/gate/diagnosis.hpp"

namespace wenobench {
namespace {

/// A flaw's size is a rough estimate, so it is blamed from this share of the error on.
constexpr double telling_share = 0.1;

/// Richardson's estimate of the L1 error of a smooth case's numerical reference, from a run half as fine.
std::optional<double> error_of_reference(const Measurement& measured, const Runner& runner) {
  auto request = reference_request(measured.problem, measured.time);
  if (!request || !measured.problem.smooth || !measured.finest_run) return std::nullopt;
  const GridSize full = request->grid, finest = measured.rows.back().grid;
  const auto halved = [](int cells, int tested) { return cells >= 2 * tested ? cells / 2 : cells; };
  request->grid = {halved(full.nx, finest.nx), halved(full.ny, finest.ny)};
  const RunRecord record = runner({*request}).front();
  if (record.breakdown) return std::nullopt;
  return measured.reference->errors_of(record.solution, measured.metric).l1 /
         (std::pow(2, request->scheme.order()) - 1);
}

}  // namespace

std::optional<Finding> fault_of_the_case(const Measurement& measured, const ConvergenceRow& row,
                                         const Runner& runner) {
  std::string reasons;
  for (const CaseFlaw& flaw : find_flaws(measured.problem, measured.time)) {
    if (flaw.is_in_ghosts && !measured.finest_run) continue;
    if (flaw.error_on(measured.problem, row.grid) < telling_share * row.errors.linf) continue;
    reasons += " " + flaw.sentence();
  }
  if (reasons.empty()) {
    const auto own_error = error_of_reference(measured, runner);
    if (!own_error || *own_error < 2 * telling_share * row.errors.l1) return std::nullopt;
    reasons = fmt::format(
        " The {} has an error of its own of about {:.0e}; give it a finer grid or a better scheme.",
        reference_label(measured.problem), *own_error);
  }
  return Finding{Cause::faulty_case,
                 "The case can explain this, so mend it before judging the scheme." + reasons};
}

}  // namespace wenobench
