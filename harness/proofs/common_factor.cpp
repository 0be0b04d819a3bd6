#include "harness/proofs/common_factor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "harness/proofs/profile.hpp"
#include "harness/proofs/replay.hpp"

namespace wenobench {
namespace {

/// Whether the weights see only the ratios of the indicators, once epsilon is negligible.
bool sees_only_ratios(const TracedFormula& blend, const Rational& factor) {
  const LongFormula formula(blend, Epsilon::negligible);
  try {
    return std::ranges::all_of(seeded_samples(8), [&](const Sample& sample) {
      const auto data = [&](Datum datum) { return sample.at(datum); };
      const LongFloat value = formula(data);
      return abs(value - formula.with_indicators_over(to_long_float(factor), data)).rounded() <=
             1e-30 * abs(value).rounded();
    });
  } catch (const Undefined&) {
    return false;
  }
}

}  // namespace

Matching matching_of_indicators(const TracedFormula& blend) {
  if (!interpolates(blend.role)) return blend.target().matching;
  const std::vector<int> positions = blend.positions(Operation::Kind::indicator);
  const auto votes_for = [&](Matching matching) {
    int votes = 0;
    for (std::size_t k = 0; k < std::min(positions.size(), blend.stencils.size()); ++k) {
      try {
        const Polynomial derived = expand(Candidate(matching, blend.stencils[k]).indicator()),
                         found = polynomial_at(blend, positions[k]);
        if (derived.terms().empty()) continue;
        const auto& [monomial, coefficient] = *derived.terms().begin();
        votes += found == found.coefficient(monomial) / coefficient * derived ? 1 : 0;
      } catch (const Undefined&) {
        continue;  // its own check says why
      }
    }
    return votes;
  };
  return votes_for(Matching::cell_averages) > votes_for(Matching::point_values) ? Matching::cell_averages
                                                                                : Matching::point_values;
}

Rational common_factor_of_indicators(const TracedFormula& blend) {
  const Matching matching = matching_of_indicators(blend);
  const StencilChoice own = blend.declared().own_parts.indicators;
  const std::vector<int> positions = blend.positions(Operation::Kind::indicator);
  const int count = static_cast<int>(std::min(positions.size(), blend.stencils.size()));
  bool all_are_own = true;
  for (int k = 0; k < count; ++k) all_are_own &= own.holds(k);

  std::map<Rational, int> votes;
  int terms = 0;
  for (int k = 0; k < count; ++k) {
    if (own.holds(k) && !all_are_own) continue;
    try {
      const Polynomial derived = expand(Candidate(matching, blend.stencils[k]).indicator());
      terms += static_cast<int>(derived.terms().size());
      const Polynomial found = polynomial_at(blend, positions[k]);
      for (const auto& [monomial, coefficient] : derived.terms())
        ++votes[found.coefficient(monomial) / coefficient];
    } catch (const Undefined&) {
      continue;  // its own check says why
    }
  }
  for (const auto& [factor, agreeing] : votes) {
    if (0 < factor && (all_are_own ? agreeing == terms : 2 * agreeing > terms)) return factor;
  }
  return 1;
}

std::string advice_on_factor(const TracedFormula& blend, const Rational& factor) {
  return fmt::format(
      "The indicators are {0} times Jiang and Shu's. So an epsilon that is added to them acts as one {0} "
      "times smaller would on theirs{1}.",
      to_short_string(factor),
      sees_only_ratios(blend, factor)
          ? ", and nothing else changes"
          : ". The factor also changes these weights in another way, so make sure that the paper has it too");
}

}  // namespace wenobench
