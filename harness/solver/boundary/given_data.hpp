#pragma once

#include <functional>
#include <vector>

#include "harness/solver/boundary/ghosts.hpp"

namespace wenobench {

/// What a case gives to a run from outside: its initial data, and its prescribed states at all times.
class GivenData {
 public:
  GivenData() = default;

  /// Samples the prescribed states over the whole run. All ranks call it together.
  GivenData(const Subdomain& subdomain, Ghosts& ghosts, double t_end);

  /// Of the samples, and of whatever was added.
  const Extremes& extremes() const { return overall_; }
  void add(const Extremes& extremes) { overall_.merge(extremes); }

  /// Shortens a step that a prescribed state within it makes too long: to the step that this state allows, or
  /// to end just before it comes. The stages alone could miss such a state, most of all in a flow at rest,
  /// whose step has no bound.
  double shortened_step(double start, double dt,
                        const std::function<double(const Extremes&)>& allowed_step) const;

  /// Whether the prescribed states change so much that this may ever happen.
  bool may_shorten(const std::function<double(const Extremes&)>& allowed_step) const;

 private:
  double time_of(std::size_t sample) const;

  double spacing_ = 0;
  std::vector<Extremes> samples_;  ///< empty if no prescribed state depends on time
  Extremes overall_;
};

}  // namespace wenobench
