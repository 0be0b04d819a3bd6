// HWENO-U: Fan, Qiu and Zhao, "A moment-based Hermite WENO scheme with unified stencils for hyperbolic
// conservation laws", J. Sci. Comput. 102:9, 2025, from a summary.
#include "schemes/formulas/cell_indicators.hpp"
#include "schemes/scheme.hpp"

using namespace wenobench;

struct HwenoU {
  static constexpr Description description{
      .name = "hweno-u",
      .summary = "Hermite WENO on moments, with unified stencils (Fan, Qiu and Zhao 2025); 1D only",
      .order = 5,
      .limiting = Limiting::in_time_step};
  static constexpr Parameters parameters{epsilon_parameter(1e-8)};

  /// A quartic and two lines, from the averages u and the first moments v.
  struct Polynomial {
    static constexpr Stencils stencils{
        {.values = {-1, 0, 1}, .moments = {-1, 1}}, {.values = {-1, 0}}, {.values = {0, 1}}};
    static constexpr LinearWeights weights{"gamma", {398_r / 400, 1_r / 400, 1_r / 400}};
    static constexpr OwnParts own_parts{.level = true};
    static constexpr StatedRates stated_rates{
        .first_critical = 3, .second_critical = 5, .beside_jump = 1, .smooth_weights = 5, .rough_weight = 2};

    static auto candidates(const auto& u, const auto& v) {
      const auto left = u[0] - u[-1], right = u[1] - u[0];
      const auto u_odd = right + left, u_even = right - left, v_even = v[1] + v[-1], v_odd = v[1] - v[-1];
      const auto c1 = 63_r / 76 * u_odd - 75_r / 19 * v_even, c3 = 60_r / 19 * v_even - 5_r / 19 * u_odd;
      const auto c2 = 23_r / 16 * u_even - 45_r / 8 * v_odd, c4 = 15_r / 4 * v_odd - 5_r / 8 * u_even;
      const auto c0 = u[0] - 1_r / 12 * c2 - 1_r / 80 * c4;
      return std::tuple{std::array{c0, c1, c2, c3, c4}, std::array{u[0], left}, std::array{u[0], right}};
    }

    static auto indicators(const auto& u, const auto& v) { return cell_indicators(candidates(u, v)); }

    /// omega_k ~ gamma_k (1 + tau / (beta_k m^2 + epsilon m^4)), their equation (2.11). That is Zhu and Qiu's
    /// blend on the data over their size m.
    static auto blend(const auto& p, auto beta, const auto& gamma, const auto& given, const auto& u) {
      const auto over_size_squared = 1 / square(1_r / 3 * ((abs(u[-1]) + abs(u[1])) + abs(u[0])) + 1e-40);
      for (auto& each : beta) each *= over_size_squared;
      return ZhuQiuBlend::blend(p, beta, gamma, given);
    }
  };
};

WENOBENCH_SCHEME(HwenoU)
