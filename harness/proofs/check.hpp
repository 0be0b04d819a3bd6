#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "reference/derivation/polynomial.hpp"

namespace wenobench {

struct Mismatch {
  std::string term;
  std::string expected;
  std::string found;
};

/// One claim about a formula, and where it fails.
struct Check {
  std::string subject;    ///< "candidate 1"
  std::string statement;  ///< what must hold, with its fractions
  std::vector<Mismatch> mismatches;
  bool is_own = false;  ///< the scheme declares this part its own, and the statement is what must still hold
  std::string advice;   ///< a likely cause or a remedy, in whole sentences; a check that passes may have some
  bool is_sampled = false;      ///< it holds on some data or in one run, and so is tested and not proved
  std::optional<bool> finding;  ///< the answer, if the statement is a question that either answer passes

  bool passed() const { return mismatches.empty(); }

  /// Of a check of coefficients: it passes, or its advice names a declaration that would settle it.
  bool may_be_meant() const { return passed() || !advice.empty(); }
};

/// The terms whose coefficients differ.
std::vector<Mismatch> differing_terms(const Polynomial& expected, const Polynomial& found, Letters letters);

/// Runs `body`, which fills the check in. If the formula turns out Undefined on the way, that is a mismatch
/// against `expectation`.
Check run_check(std::string subject, const std::string& expectation, const std::function<void(Check&)>& body);

}  // namespace wenobench
