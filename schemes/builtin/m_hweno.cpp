// M-HWENO: Zhao, Zhang and Qiu, J. Sci. Comput. 85:29, 2020. That text was not at hand: this reconstruction
// is inferred from the M-HWENO columns of Zhang and Zhao's tables (see docs/l-hweno.md).
#include "schemes/formulas/hermite_fluxes.hpp"
#include "schemes/scheme.hpp"

using namespace wenobench;

struct MHweno {
  static constexpr Description description{
      .name = "m-hweno",
      .summary = "Hermite WENO with modified slopes in the fluxes too (Zhao, Zhang and Qiu 2020)",
      .order = 5,
      .limiting = Limiting::before_fluxes};
  static constexpr Parameters parameters{epsilon_parameter(1e-6)};

  /// Three cubics f_i + h_i x + a2 (x^2 - 1/12) + a3 (x^3 - x/4), with x in cells from x_i.
  struct Cubics : JiangShuBlend {
    static constexpr Stencils stencils{{.values = {-1, 0}, .slopes = {-1, 0}},
                                       {.values = {-1, 0, 1}, .slopes = {0}},
                                       {.values = {0, 1}, .slopes = {0, 1}}};

    /// The array of function(a2, a3) over the cubics.
    static auto over_cubics(const auto& f, const auto& h, auto function) {
      const auto left = f[0] - f[-1] - h[0], right = f[1] - f[0] - h[0];
      const auto left_bend = h[-1] - h[0], right_bend = h[1] - h[0];
      return std::array{function(left_bend - 3 * left, left_bend - 2 * left),
                        function((right - left) / 2, (right + left) / 2),
                        function(3 * right - right_bend, right_bend - 2 * right)};
    }

    static auto indicators(const auto& f, const auto& h) {
      return over_cubics(f, h, [&](auto a2, auto a3) {
        return square(h[0]) + 13_r / 3 * square(a2) + 781_r / 20 * square(a3);
      });
    }
  };

  struct Flux : Cubics {
    static constexpr LinearWeights weights{"gamma", {3_r / 10, 2_r / 5, 3_r / 10}};
    static constexpr StatedRates stated_rates{
        .first_critical = 5, .second_critical = 4, .beside_jump = 3, .smooth_weights = 4, .rough_weight = 4};

    static auto candidates(const auto& f, const auto& h) {
      return over_cubics(f, h, [&](auto a2, auto) { return f[0] + h[0] / 2 + a2 / 6; });
    }
  };

  struct SlopeFlux : Cubics {
    static constexpr LinearWeights weights{"sigma", {1_r / 18, 1_r / 9, 5_r / 6}};
    static constexpr StatedRates stated_rates{
        .first_critical = 4, .second_critical = 3, .beside_jump = 2, .smooth_weights = 4, .rough_weight = 4};

    static auto candidates(const auto& f, const auto& h) {
      return over_cubics(f, h, [&](auto a2, auto a3) { return h[0] + a2 + a3 / 2; });
    }
  };

  using MixedFlux = CentralMixedFlux;

  /// The slopes at x_i of three parabolas u_i + a1 x + a2 x^2. v holds u_x times dx.
  struct Limiter : JiangShuBlend {
    static constexpr Stencils stencils{
        {.values = {-1, 0}, .slopes = {-1}}, {.values = {-1, 0, 1}}, {.values = {0, 1}, .slopes = {1}}};
    static constexpr LinearWeights weights{"d", {1_r / 4, 1_r / 2, 1_r / 4}};
    static constexpr StatedRates stated_rates{
        .first_critical = 3, .second_critical = 2, .beside_jump = 2, .smooth_weights = 2, .rough_weight = 4};

    /// The array of function(a1, a2) over the parabolas.
    static auto over_parabolas(const auto& u, const auto& v, auto function) {
      const auto left = u[0] - u[-1], right = u[1] - u[0];
      return std::array{function(2 * left - v[-1], left - v[-1]),
                        function((right + left) / 2, (right - left) / 2),
                        function(2 * right - v[1], v[1] - right)};
    }

    static auto candidates(const auto& u, const auto& v) {
      return over_parabolas(u, v, [](auto a1, auto) { return a1; });
    }

    static auto indicators(const auto& u, const auto& v) {
      return over_parabolas(u, v, [](auto a1, auto a2) { return square(a1) + 13_r / 3 * square(a2); });
    }
  };
};

WENOBENCH_SCHEME(MHweno)
