#include "harness/solver/boundary/given_data.hpp"

#include <algorithm>
#include <numbers>

#include "cases/equations/region_sampler.hpp"
#include "harness/solver/stage/clock.hpp"

namespace wenobench {
namespace {

constexpr std::size_t sample_count = 1000;

}  // namespace

GivenData::GivenData(const Subdomain& subdomain, Ghosts& ghosts, double t_end)
    : spacing_(t_end / sample_count), samples_(sample_count), overall_(initial_extremes(subdomain.problem)) {
  for (std::size_t k = 0; k < sample_count; ++k) samples_[k] = ghosts.changing_extremes(time_of(k));
  static_assert(sizeof(Extremes) % sizeof(double) == 0);
  subdomain.ranks.maximum(
      {reinterpret_cast<double*>(samples_.data()), sample_count * sizeof(Extremes) / sizeof(double)});
  for (const Extremes& sample : samples_) overall_.merge(sample);
  if (t_end == 0 || std::ranges::all_of(samples_, &Extremes::is_empty)) samples_.clear();
}

/// No sample has a round time, where a periodic state might always vanish.
double GivenData::time_of(std::size_t sample) const { return (sample + std::numbers::inv_pi) * spacing_; }

bool GivenData::may_shorten(const std::function<double(const Extremes&)>& allowed_step) const {
  Extremes all;
  for (const Extremes& sample : samples_) all.merge(sample);
  return std::ranges::any_of(samples_, [&](const Extremes& sample) {
    return sample.is_empty() || is_too_long(allowed_step(sample), allowed_step(all));
  });
}

double GivenData::shortened_step(double start, double dt,
                                 const std::function<double(const Extremes&)>& allowed_step) const {
  if (samples_.empty()) return dt;
  double step = dt, last_quiet = start;
  for (auto k = static_cast<std::size_t>(start / spacing_); k < samples_.size(); ++k) {
    if (time_of(k) <= start) continue;
    if (time_of(k) > start + step) break;
    if (const double allowed = allowed_step(samples_[k]); is_too_long(dt, allowed)) {
      step = std::min(step, std::max(allowed, last_quiet - start));
    }
    last_quiet = time_of(k);
  }
  return step;
}

}  // namespace wenobench
