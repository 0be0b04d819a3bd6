// The solver mirrors a flux for the waves that run left, but it applies a limiter as it is. So a limiter that
// favours one side, as after a wrong index in its blend, spoils the symmetry of every symmetric flow.

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "harness/proofs/profile.hpp"
#include "harness/proofs/replay.hpp"
#include "harness/studies/verification/properties.hpp"

namespace wenobench {
namespace {

bool is_declared_symmetric(const TracedFormula& formula) {
  const auto& stencils = formula.stencils;
  for (std::size_t k = 0; k < stencils.size(); ++k) {
    std::vector<Datum> image = stencils[k];
    for (Datum& datum : image) datum.offset = -datum.offset;
    std::sort(image.begin(), image.end());
    const std::size_t twin = std::ranges::find(stencils, image) - stencils.begin();
    if (twin == stencils.size()) return false;
    if (std::max(k, twin) < formula.weights.size() && formula.weights[k] != formula.weights[twin])
      return false;
  }
  return true;
}

}  // namespace

std::optional<Check> check_symmetry(const TracedFormula& formula) {
  if (formula.role != Role::limiter || !is_declared_symmetric(formula)) return std::nullopt;
  return run_check("symmetry", "mirrored data give the opposite slope, on seeded data", [&](Check& check) {
    const LongFormula limiter(formula);
    for (const Sample& sample : seeded_samples(16)) {
      const LongFloat slope = limiter([&](Datum datum) { return sample.at(datum); });
      const LongFloat mirrored = limiter([&](Datum datum) {
        const LongFloat& image = sample.at({datum.kind, -datum.offset});
        return datum.kind == Datum::Kind::slope ? -image : image;
      });
      if (abs(slope + mirrored).rounded() <= 1e-12 * abs(slope).rounded()) continue;
      check.mismatches.push_back({"mirrored data", fmt::format("{:.13g}", -slope.rounded()),
                                  fmt::format("{:.13g}", mirrored.rounded())});
      check.advice = "The limiter favours one side. Look for a wrong index.";
      return;
    }
  });
}

}  // namespace wenobench
