#pragma once
// What the paper says of its results, each with a rule that our runs can fail.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/measure/trials.hpp"

namespace wenobench::zhang_zhao {

enum class Standing { holds, does_not_hold, not_run, needs_an_eye };

std::string_view to_string(Standing standing);

struct Ruling {
  Standing standing = Standing::not_run;
  std::string evidence;
  std::optional<double> number;  ///< the one that the rule tests
};

struct Claim {
  std::string key;
  std::string statement;
  std::string rule;
  Ruling ruling;
};

/// Every claim that does not depend on timing. One that needs a run that broke down does not hold.
std::vector<Claim> judge_claims(const std::vector<CaseTrials>& cases);

}  // namespace wenobench::zhang_zhao
