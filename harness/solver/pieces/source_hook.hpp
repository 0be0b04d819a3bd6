#pragma once

#include <vector>

#include "harness/solver/pieces/source_means.hpp"

namespace wenobench {

/// What one stage shows of a source. Each is a maximum over the points.
struct SourceFindings {
  double stiffness_squared = 0;
  double disagreement = 0;  ///< 1 if the source has switched since the start of the step

  /// Under a law that keeps its range: the fastest fall in the lower half of that range, and the fastest rise
  /// in the upper half.
  std::array<double, 2> outward_rates{};

  void merge(const SourceFindings& other);
};

/// What all threads judge a stage by.
struct SourceScales {
  double tolerance = 0;           ///< the share of a variable that a switch within a step may cost
  std::optional<Interval> range;  ///< of the solution so far, under a law that keeps its range
};

/// What a thread needs to evaluate a source on this rank's points.
struct SourceEvaluators {
  /// The subdomain must outlive this.
  SourceEvaluators(const Subdomain& subdomain, const SourceProgram& program);

  std::vector<formula::NodeId> roots;  ///< of SourceProgram::whole
  int first_row;
  formula::PlacedEvaluator whole, close_look;
  std::optional<SourceMeans> means;
};

/// The hook that adds a source, or its means, to the values, and its total derivatives to the slopes, or its
/// first moments to theirs. The caller owns it, and the arguments must outlive it.
template <InstructionSet set>
SweepHook* new_source_hook(const Subdomain& subdomain, SourceEvaluators& evaluators,
                           const SourceScales& scales, SourceFindings& findings);

}  // namespace wenobench
