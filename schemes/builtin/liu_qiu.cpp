// Liu and Qiu, "Finite difference Hermite WENO schemes for hyperbolic conservation laws", J. Sci. Comput.
// 63:548, 2015, from a summary. That says of the mixed flux only that it is split and of third order, so
// third-order WENO is our reading.
#include "schemes/formulas/two_lines.hpp"
#include "schemes/scheme.hpp"

using namespace wenobench;

struct LiuQiu {
  static constexpr Description description{
      .name = "liu-qiu",
      .summary = "Hermite WENO of Liu and Qiu (2015), with our reading of its mixed flux; order 4 in 2D",
      .order = 5,
      .order_in_2d = 4};
  static constexpr Parameters parameters{epsilon_parameter(1e-6)};

  /// Jiang and Shu's weights, from the indicators over the smallest. Nothing limits this scheme's slopes, and
  /// at a jump some grow without bound. The usual products would then overflow long before the paper's
  /// quotients do.
  struct WideBlend {
    static auto blend(const auto& p, auto beta, const auto& gamma, const auto& given) {
      const auto scale = 1 / (min(min(beta[0], beta[1]), beta[2]) + given["epsilon"]);
      for (auto& each : beta) each = min(scale * each, 1e30);
      return weighted_mean(p, jiang_shu_weights(beta, gamma, scale * given["epsilon"]));
    }
  };

  /// Three parabolas, none of which reads the point's own slope.
  struct Flux : WideBlend {
    static constexpr Stencils stencils{
        {.values = {-1, 0}, .slopes = {-1}}, {.values = {0, 1}, .slopes = {1}}, {.values = {-1, 0, 1}}};
    static constexpr LinearWeights weights{"gamma", {9_r / 80, 21_r / 40, 29_r / 80}};
    static constexpr StatedRates stated_rates{
        .first_critical = 3, .second_critical = 2, .beside_jump = 2, .smooth_weights = 2, .rough_weight = 4};

    static auto candidates(const auto& f, const auto& h) {
      const auto left = f[0] - f[-1], right = f[1] - f[0];
      return std::array{f[0] + 7_r / 6 * left - 2_r / 3 * h[-1], f[0] + 5_r / 6 * right - h[1] / 3,
                        f[0] + left / 6 + right / 3};
    }

    static auto indicators(const auto& f, const auto& h) {
      const auto left = f[0] - f[-1], right = f[1] - f[0];
      const auto one_sided = [](auto step, auto slope) {
        return square(2 * step - slope) + 13_r / 3 * square(step - slope);
      };
      return std::array{one_sided(left, h[-1]), one_sided(right, h[1]),
                        square(right + left) / 4 + 13_r / 12 * square(right - left)};
    }
  };

  /// Three cubics, which all read it. The long fractions come from
  ///   wenobench derive --formula slope-flux --stencil 0,1:0,1
  struct SlopeFlux : WideBlend {
    static constexpr Stencils stencils{{.values = {-1, 0}, .slopes = {-1, 0}},
                                       {.values = {0, 1}, .slopes = {0, 1}},
                                       {.values = {-1, 0, 1}, .slopes = {0}}};
    static constexpr LinearWeights weights{"sigma", {1_r / 18, 5_r / 6, 1_r / 9}};
    static constexpr StatedRates stated_rates{
        .first_critical = 4, .second_critical = 3, .beside_jump = 2, .smooth_weights = 4, .rough_weight = 4};

    static auto candidates(const auto& f, const auto& h) {
      const auto left = f[0] - f[-1], right = f[1] - f[0];
      return std::array{(3 * h[-1] + 7 * h[0]) / 2 - 4 * left, 2 * right - (h[0] + h[1]) / 2,
                        (3 * right - left) / 4 + h[0] / 2};
    }

    static auto indicators(const auto& f, const auto& h) {
      const auto left = f[0] - f[-1], right = f[1] - f[0], mean_slope = square(h[0]);
      const auto one_sided = [&](auto step, auto slope) {
        const auto turn = slope - h[0];
        return mean_slope + 976_r / 5 * square(step - h[0] - 911_r / 1952 * turn) +
               10153_r / 11712 * square(turn);
      };
      return std::array{
          one_sided(left, h[-1]), one_sided(right, h[1]),
          mean_slope + 781_r / 80 * square(right + left - 2 * h[0]) + 13_r / 12 * square(right - left)};
    }
  };

  using MixedFlux = SplitMixedFlux;
};

WENOBENCH_SCHEME(LiuQiu)
