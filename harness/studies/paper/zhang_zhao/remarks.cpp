#include "harness/studies/paper/zhang_zhao/remarks.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "harness/studies/comparison/comparison_views.hpp"

namespace wenobench::zhang_zhao {
namespace {

/// What the growth rate makes of round-off on the grids of the paper's tables for this scheme.
Table amplification_table(const Stability& study, const Paper& paper) {
  const Notation notation = Notation::scientific(1);
  Table table{.title = "Round-off that the growth rate predicts for " + study.scheme_label,
              .columns = {{"case", "Case"},
                          {"n", "N"},
                          {"growth", "exp(rate T / dx)", notation},
                          {"round_off", "times 2.2e-16", notation},
                          {"published_l1", "L1 error in the paper", Notation::scientific()}},
              .notes = {fmt::format(
                  "The rate is {:.4f}, that of scalar advection at the velocity (1, 1), so for a system "
                  "this is an estimate. Once the amplified round-off passes the truncation error, a "
                  "finer grid gives a larger error.",
                  study.limits->growth_2d)}};
  for (const PaperTable& printed : paper.tables) {
    const Case& problem = printed.problem;
    if (printed.scheme.label != study.scheme_label || problem.dimensions != 2) continue;
    for (const PaperRow& row : printed.rows) {
      const int n = row.printed.grid.nx;
      const double growth =
          std::exp(study.limits->growth_2d * problem.t_end * n / problem.domain[0].length());
      table.rows.push_back({problem.name, n, growth, growth * std::numeric_limits<double>::epsilon(),
                            row.printed.errors[0].value().value});
    }
  }
  return table;
}

}  // namespace

Section proofs_with_misprints(const std::vector<SchemeAnalysis>& analyses) {
  Section section = verification_section(analyses);
  Table misprints = misprint_table();
  misprints.name = "misprints";
  section.blocks.insert(
      section.blocks.end(),
      {Subheading{"The paper as printed"},
       Paragraph{"The same derivation checks each formula that the paper prints. f[k] is the "
                 "split flux at point i + k, and h[k] its slope times dx."},
       misprints});
  return section;
}

Section stability_with_round_off(const std::vector<SchemeAnalysis>& analyses, const Paper& paper) {
  Section section = stability_section(analyses);
  for (const SchemeAnalysis& analysis : analyses) {
    if (!analysis.growth_run) continue;
    if (Table table = amplification_table(*analysis.stability, paper); !table.rows.empty())
      section.blocks.emplace_back(std::move(table));
  }
  return section;
}

Table conventions_table() {
  return {
      .title = "Conventions that we inferred from the tables; the authors have not confirmed them",
      .columns = {{"question", "Question"}, {"convention", "Convention"}},
      .rows =
          {{"Time step",
            "dt = 0.6 / sum(alpha / dx^p), with p = 5/3 or 2 as stated below each table, and 1 at shocks"},
           {"Points", "N + 1 nodes per axis in the accuracy tests, and cell centres elsewhere"},
           {"L1 error", "The mean of the absolute error over all points; of the density, for Euler"},
           {"Splitting",
            "Global Lax-Friedrichs, with one alpha per direction, renewed at each stage; some tables add 1 % "
            "to it"},
           {"Systems",
            "The flux uses the fields of the Roe average; the limiter, those of the point's state"},
           {"Eigenvectors",
            "The right ones have density 1, or 0 for the shear wave; the split flux includes its 1/2"},
           {"Initial slopes", "The exact derivative of the smooth piece that holds the point"},
           {"Flux indicator", "beta_2 uses f(i+1), as its defining integral gives; the paper prints f(i-1)"},
           {"M-HWENO", "The paper only cites it; ours is a reconstruction that matches its columns"}},
      .name = "conventions"};
}

}  // namespace wenobench::zhang_zhao
