// A wrong sign in a blend, as in beta - epsilon, may leave its limits and rates intact. But the sum of its
// weights then passes through zero on some data, which random data and a few runs seldom meet.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "harness/proofs/profile.hpp"
#include "harness/proofs/replay.hpp"
#include "harness/studies/verification/properties.hpp"

namespace wenobench {
namespace {

constexpr int sample_count = 16;

/// The indicators of data this small are below the least epsilon.
constexpr double least_scale = 1e-45;

/// A sound blend stays within a few times its data. Bisection in doubles takes a pole to about 1e15 times.
constexpr double unbounded = 1e6;

/// The size of the data at which the zero of this divisor is a pole of the blend, if it is one.
std::optional<double> pole_of(const LongFormula& blend, int divisor, const Sample& sample) {
  const auto scaled = [&](double scale) {
    return [&sample, factor = LongFloat::exactly(scale)](Datum datum) { return factor * sample.at(datum); };
  };
  const auto sign_at = [&](double scale) { return blend.value_at(divisor, scaled(scale)).sign(); };
  double lower = least_scale, upper = 1;
  try {
    const int lower_sign = sign_at(lower);
    if (lower_sign * sign_at(upper) >= 0) return std::nullopt;
    for (int halving = 0; halving < 58; ++halving) {
      const double middle = std::sqrt(lower * upper);
      (sign_at(middle) == lower_sign ? lower : upper) = middle;
    }
    double size = 0;
    for (const auto& [datum, value] : sample) size = std::max(size, lower * std::abs(value.rounded()));
    if (std::abs(blend(scaled(lower)).rounded()) > unbounded * size) return size;
    return std::nullopt;
  } catch (const Undefined&) {
    return std::nullopt;  // a `select` may drop this branch; if none does, the double kernel fails
  }
}

}  // namespace

Check check_poles(const TracedFormula& blend) {
  return run_check(
      "poles", "it stays bounded where a divisor passes through 0, on seeded data", [&](Check& check) {
        const LongFormula formula(blend);
        const std::vector<Sample> samples = seeded_samples(sample_count);
        for (const int division : blend.positions(Operation::Kind::divide)) {
          const int divisor = blend.trace.operations[division].operands[1];
          if (blend.constant_at(divisor)) continue;
          for (const Sample& sample : samples) {
            const std::optional<double> size = pole_of(formula, divisor, sample);
            if (!size) continue;
            check.mismatches.push_back(
                {fmt::format("seeded data of size {:.1e}", *size), "a bounded value", "a pole"});
            check.advice =
                "A divisor changes its sign. Look for a wrong sign or a missing abs in the weights.";
            return;
          }
        }
      });
}

}  // namespace wenobench
