#pragma once
// Whether one scheme, the champion, has a smaller error than its rivals for a fixed CPU time.

#include <string>
#include <vector>

#include "harness/studies/cost/cost.hpp"

namespace wenobench {

/// From the weakest support of the claim to the strongest.
enum class Support {
  fails,                ///< the rival is faster at the finest error that both reach
  undecided,            ///< the timings cannot tell them apart there, or the curves share no error
  holds_on_fine_grids,  ///< the rival is slower there, but faster at some larger error
  holds,                ///< the rival is slower there, and nowhere faster
};

struct RatioAtError {
  double error = 0;
  Estimate ratio;  ///< the rival's time over the champion's
};

/// "Faster" and "slower" mean that the whole confidence interval of the ratio lies on one side of 1.
struct Duel {
  std::string rival;
  std::vector<RatioAtError> ratios;  ///< at each power of ten that both cross, and last at their finest error
  Support support = Support::undecided;
};

Duel judge_duel(const CostCurve& champion, const CostCurve& rival);

struct CaseEfficiency {
  CostStudy study;                       ///< the champion's curve comes first
  std::vector<Duel> duels;               ///< against each of the others
  Support support = Support::undecided;  ///< the weakest of the duels'
};

CaseEfficiency judge_efficiency(CostStudy study);

}  // namespace wenobench
