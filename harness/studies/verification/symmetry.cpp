// The solver mirrors a split flux for the waves that run left, but it applies a limiter and an unsplit mixed
// flux as they are. So one that favours a side, as after a wrong index in its blend, spoils the symmetry of
// every symmetric flow.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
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

/// That the formula gives `image_sign` times its value on the data mirrored about the point `twice_centre`
/// / 2.
void compare_with_mirror(const TracedFormula& formula, int twice_centre, int image_sign, Check& check) {
  const LongFormula of_data(formula);
  TracedFormula other_end = formula;
  other_end.place = -formula.place;
  const LongFormula of_image(other_end);
  for (const Sample& sample : seeded_samples(16)) {
    const auto at = [&](Datum datum) { return sample.at({datum.kind, std::min(datum.offset, max_radius)}); };
    const LongFloat expected = image_sign * of_data(at);
    const LongFloat mirrored = of_image([&](Datum datum) {
      const LongFloat image = at({datum.kind, twice_centre - datum.offset});
      return datum.kind == Datum::Kind::slope ? -image : image;
    });
    if (abs(mirrored - expected).rounded() <= 1e-12 * abs(expected).rounded()) continue;
    check.mismatches.push_back({"mirrored data", fmt::format("{:.13g}", expected.rounded()),
                                fmt::format("{:.13g}", mirrored.rounded())});
    check.advice =
        formula.role == Role::mixed_flux
            ? "It favours one side, which is downwind for half the waves. To upwind it, add: static "
              "constexpr bool is_split = true;"
            : fmt::format("The {} favours one side. Look for a wrong index{}.", to_string(formula.role),
                          is_declared_symmetric(formula) ? "" : ", or give mirrored stencils equal weights");
    return;
  }
}

}  // namespace

std::optional<Check> check_upwind_bias(const TracedFormula& formula) {
  const std::optional<Polynomial> form = formula.declared().is_split ? linear_form(formula) : std::nullopt;
  if (!form) return std::nullopt;
  constexpr int waves = 64;
  Check check{"upwind", fmt::format("its linear limit lets no wave grow, at {} wave numbers", waves)};
  for (int n = waves; n > 0 && check.passed(); --n) {
    const double k = std::numbers::pi * n / waves;
    double growth = 0;  // the real part of (exp(-ik) - 1) times the formula's symbol
    for (const auto& [monomial, amount] : form->terms())
      growth +=
          amount.rounded() * (std::cos(k * (monomial[0].offset - 1)) - std::cos(k * monomial[0].offset));
    if (growth < 1e-12) continue;
    check.mismatches.push_back(
        {fmt::format("wave number {:.2f}", k), "no growth", fmt::format("the rate {:.2g}", growth)});
    check.advice =
        "It leans downwind. A split formula gets the half that runs right, so most of its stencil belongs "
        "left of the face.";
  }
  return check;
}

std::optional<Check> check_symmetry(const TracedFormula& formula) {
  const auto check_of = [&](const char* statement, int twice_centre, int image_sign) {
    return run_check("symmetry", statement,
                     [&](Check& check) { compare_with_mirror(formula, twice_centre, image_sign, check); });
  };
  if (formula.role == Role::mixed_flux && !formula.declared().is_split) {
    Check check = check_of("mirrored data give the same flux, on seeded data", 1, 1);
    // The proof of a linear one has already shown it.
    return check.passed() && is_linear(formula) ? std::nullopt : std::optional(std::move(check));
  }
  if (formula.role == Role::polynomial)
    return check_of("mirrored data give the mirrored polynomial, on seeded data", 0, 1);
  if (formula.role != Role::limiter || !is_declared_symmetric(formula)) return std::nullopt;
  return check_of("mirrored data give the opposite slope, on seeded data", 0, -1);
}

}  // namespace wenobench
