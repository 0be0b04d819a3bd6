#include "harness/studies/comparison/comparison_views.hpp"

#include <algorithm>

#include "harness/studies/stability/stability_views.hpp"
#include "harness/studies/verification/verification_views.hpp"

namespace wenobench {
namespace {

void add_instabilities(Section& section, const std::vector<SchemeAnalysis>& analyses) {
  std::vector<GrowthRun> runs;
  for (const SchemeAnalysis& analysis : analyses) {
    if (analysis.growth_run) runs.push_back(*analysis.growth_run);
  }
  if (runs.empty()) return;
  section.blocks.emplace_back(Subheading{"Instability in two dimensions"});
  section.blocks.emplace_back(
      Paragraph{"A mode that grows as exp(rate t / dx) lifts round-off the faster, the finer the grid. A "
                "convergence table then looks sound until one grid, on which the error leaps."});
  add_table(section, growth_run_table(runs), "growth-run");
}

}  // namespace

Section verification_section(const std::vector<SchemeAnalysis>& analyses) {
  std::vector<Verification> verifications;
  std::ranges::transform(analyses, std::back_inserter(verifications), &SchemeAnalysis::verification);
  Section section{
      "Proofs",
      {Paragraph{"Each candidate, indicator and set of linear weights is read off the code that the "
                 "solver runs, in exact fractions, and compared with what its stencil alone implies. "
                 "The whole nonlinear formulas then run in 100 digits. The verify command prints "
                 "every fraction."}}};
  add_table(section, verification_summary_table(verifications), "verification");
  add_table(section, mismatch_table(verifications), "mismatches");
  add_table(section, advice_table(verifications), "advice");
  add_table(section, orders_table(verifications), "orders-in-100-digits");
  add_table(section, weight_rates_table(verifications), "weight-rates");
  add_table(section, round_off_table(verifications), "round-off");
  return section;
}

Section stability_section(const std::vector<SchemeAnalysis>& analyses) {
  std::vector<Stability> studies;
  for (const SchemeAnalysis& analysis : analyses) {
    if (analysis.stability) studies.push_back(*analysis.stability);
  }
  Section section = stability_section(studies);
  for (const SchemeAnalysis& analysis : analyses) {
    if (analysis.stability) continue;
    section.blocks.emplace_back(
        Paragraph{analysis.verification.scheme_label + " cannot be analysed: " + analysis.obstacle + "."});
  }
  add_instabilities(section, analyses);
  return section;
}

}  // namespace wenobench
