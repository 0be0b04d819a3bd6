#include "harness/studies/paper/zhang_zhao/duel.hpp"

#include <algorithm>
#include <cmath>

namespace wenobench {
namespace {

Support support_of(const std::vector<RatioAtError>& ratios) {
  const auto rival_is_faster = [](const RatioAtError& at) { return at.ratio.upper < 1; };
  if (ratios.empty()) return Support::undecided;
  if (rival_is_faster(ratios.back())) return Support::fails;
  if (ratios.back().ratio.lower <= 1) return Support::undecided;
  return std::ranges::any_of(ratios, rival_is_faster) ? Support::holds_on_fine_grids : Support::holds;
}

}  // namespace

Duel judge_duel(const CostCurve& champion, const CostCurve& rival) {
  Duel duel{rival.scheme_label};
  const std::optional<double> finest = finest_common_error({champion, rival});
  if (!finest) return duel;
  const auto compare_at = [&](double error) {
    if (const auto ratio = time_ratio(rival, champion, error)) duel.ratios.push_back({error, *ratio});
  };
  for (int exponent = 0; std::pow(10.0, exponent) > *finest; --exponent) compare_at(std::pow(10.0, exponent));
  compare_at(*finest);
  duel.support = support_of(duel.ratios);
  return duel;
}

CaseEfficiency judge_efficiency(CostStudy study) {
  CaseEfficiency result{.study = std::move(study)};
  const std::vector<CostCurve>& curves = result.study.curves;
  for (std::size_t k = 1; k < curves.size(); ++k)
    result.duels.push_back(judge_duel(curves.front(), curves[k]));
  if (!result.duels.empty()) result.support = std::ranges::min(result.duels, {}, &Duel::support).support;
  return result;
}

}  // namespace wenobench
