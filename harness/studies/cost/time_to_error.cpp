#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

#include "harness/studies/cost/cost.hpp"

namespace wenobench {
namespace {

/// One time per round, or none.
std::vector<double> times_by_round(const CostCurve& curve, double error) {
  const std::vector<CostPoint>& points = curve.points;
  std::size_t fine = points.size();
  while (fine > 0 && points[fine - 1].errors.l1 <= error) --fine;
  if (fine == points.size()) return {};
  if (points[fine].errors.l1 == error) return points[fine].seconds;
  if (fine == 0 || points[fine].errors.l1 == 0) return {};

  const CostPoint &above = points[fine - 1], &below = points[fine];
  const double share = std::log(above.errors.l1 / error) / std::log(above.errors.l1 / below.errors.l1);
  std::vector<double> times(above.seconds.size());
  for (std::size_t round = 0; round < times.size(); ++round) {
    times[round] = above.seconds[round] * std::pow(below.seconds[round] / above.seconds[round], share);
  }
  return times;
}

}  // namespace

Estimate estimate_of(const std::vector<double>& samples) {
  const std::size_t count = samples.size();
  double mean = 0, variance = 0;
  for (const double sample : samples) mean += std::log(sample) / count;
  for (const double sample : samples) variance += std::pow(std::log(sample) - mean, 2) / (count - 1);
  const double margin =
      boost::math::quantile(boost::math::students_t(count - 1.0), 0.975) * std::sqrt(variance / count);
  return {std::exp(mean), std::exp(mean - margin), std::exp(mean + margin)};
}

std::optional<Estimate> time_to_error(const CostCurve& curve, double error) {
  const std::vector<double> times = times_by_round(curve, error);
  if (times.empty()) return std::nullopt;
  return estimate_of(times);
}

std::optional<Estimate> time_ratio(const CostCurve& curve, const CostCurve& baseline, double error) {
  std::vector<double> ratios = times_by_round(curve, error);
  const std::vector<double> divisors = times_by_round(baseline, error);
  if (ratios.empty() || divisors.empty()) return std::nullopt;
  std::ranges::transform(ratios, divisors, ratios.begin(), std::divides{});
  return estimate_of(ratios);
}

std::optional<double> finest_common_error(const std::vector<CostCurve>& curves) {
  double error = 0;
  for (const CostCurve& curve : curves) {
    if (curve.points.size() > 1) error = std::max(error, curve.points.back().errors.l1);
  }
  const auto crosses = [&](const CostCurve& curve) {
    return curve.points.size() < 2 || !times_by_round(curve, error).empty();
  };
  if (error == 0 || !std::ranges::all_of(curves, crosses)) return std::nullopt;
  return error;
}

}  // namespace wenobench
