#pragma once
// Third-order WENO: Jiang and Shu, "Efficient implementation of weighted ENO schemes",
// J. Comput. Phys. 126:202, 1996.

#include "schemes/formulas/blends.hpp"
#include "schemes/interface/claims.hpp"

namespace wenobench {

struct TwoLines {
  static constexpr Stencils stencils{{.values = {-1, 0}}, {.values = {0, 1}}};
  static constexpr LinearWeights weights{"gamma", {1_r / 3, 2_r / 3}};
  static constexpr StatedRates stated_rates{
      .first_critical = 1, .second_critical = 2, .beside_jump = 1, .smooth_weights = 1, .rough_weight = 4};

  static auto candidates(const auto& f) {
    return std::array{f[0] + (f[0] - f[-1]) / 2, f[0] + (f[1] - f[0]) / 2};
  }

  static auto indicators(const auto& f) { return std::array{square(f[0] - f[-1]), square(f[1] - f[0])}; }

  /// alpha_k = gamma_k / (beta_k + epsilon)^2, up to a common factor.
  static auto blend(const auto& p, const auto& beta, const auto& gamma, const auto& given) {
    const auto b0 = beta[0] + given["epsilon"], b1 = beta[1] + given["epsilon"];
    return weighted_mean(p, std::array{gamma[0] * square(b1), gamma[1] * square(b0)});
  }
};

/// The same on each half of the split flux of the mixed derivatives.
struct SplitMixedFlux : TwoLines {
  static constexpr bool is_split = true;
  static constexpr LinearWeights weights{"mu", {1_r / 3, 2_r / 3}};
};

}  // namespace wenobench
