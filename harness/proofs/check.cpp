#include "harness/proofs/check.hpp"

namespace wenobench {

std::vector<Mismatch> differing_terms(const Polynomial& expected, const Polynomial& found, Letters letters) {
  std::vector<Mismatch> mismatches;
  const Polynomial difference = found - expected;
  for (const auto& [monomial, excess] : difference.terms()) {
    const Rational wanted = expected.coefficient(monomial);
    const bool is_round_off = abs(excess) < abs(wanted) * Rational(1, 1'000'000'000'000);
    mismatches.push_back({monomial.empty() ? "constant term" : to_string(monomial, letters),
                          to_short_string(wanted),
                          to_short_string(wanted + excess) +
                              (is_round_off ? " (a rounded constant? write it as in 13_r / 12)" : "")});
  }
  return mismatches;
}

Check run_check(std::string subject, const std::string& expectation,
                const std::function<void(Check&)>& body) {
  Check check{.subject = std::move(subject), .statement = expectation};
  try {
    body(check);
  } catch (const Undefined& reason) {
    check.mismatches.push_back({"the whole", expectation, reason.what()});
  }
  return check;
}

}  // namespace wenobench
