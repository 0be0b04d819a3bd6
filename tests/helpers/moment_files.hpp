#pragma once
// Scheme files of the moments form, and with other mixed fluxes.

#include "tests/helpers/hybrid_files.hpp"

namespace wenobench {

/// A scheme with these members, whose description ends with `fields`.
inline std::string scheme_text(const std::string& members, const std::string& fields = ".order = 5") {
  return R"(#include "schemes/formulas/cell_indicators.hpp"
#include "schemes/formulas/hermite_fluxes.hpp"
#include "schemes/formulas/minmod.hpp"
#include "schemes/formulas/three_parabolas.hpp"
#include "schemes/scheme.hpp"
using namespace wenobench;
struct Mine {
  static constexpr Description description{.name = "mine", )" +
         fields + R"(};
  static constexpr Parameters parameters{epsilon_parameter(1e-6)};
)" + members +
         "\n};\nWENOBENCH_SCHEME(Mine)\n";
}

inline const std::string quintic_and_parabolas = R"(
  struct Polynomial : ZhuQiuBlend {
    static constexpr Stencils stencils{{.values = {-1, 0, 1}, .moments = {-1, 0, 1}},
                                       {.values = {-1, 0}, .moments = {0}}, {.values = {0, 1}, .moments = {0}}};
    static constexpr LinearWeights weights{"gamma", {0.98, 0.01, 0.01}};
    static auto candidates(const auto& u, const auto& v) {
      const auto left = u[0] - u[-1] - 12 * v[0], right = u[1] - u[0] - 12 * v[0];
      const auto u_odd = right + left, u_even = right - left, v_even = v[1] + v[-1] - 2 * v[0], v_odd = v[1] - v[-1];
      const auto c5 = 77_r / 18 * v_even - 35_r / 36 * u_odd, c3 = 455_r / 216 * u_odd - 785_r / 108 * v_even;
      const auto c2 = 23_r / 16 * u_even - 45_r / 8 * v_odd, c4 = 15_r / 4 * v_odd - 5_r / 8 * u_even;
      return std::tuple{std::array{u[0] - c2 / 12 - c4 / 80, 12 * v[0] - 3_r / 20 * c3 - 3_r / 112 * c5, c2, c3, c4, c5},
                        std::array{u[0] + left / 12, 12 * v[0], -left}, std::array{u[0] - right / 12, 12 * v[0], right}};
    }
    static auto indicators(const auto& u, const auto& v) { return cell_indicators(candidates(u, v)); }
  };
)";

/// A Limiter of its own, which reads the averages alone.
inline const std::string minmod_moment = R"(
  struct Limiter {
    static constexpr Stencil stencil{.values = {-1, 0, 1}};
    static constexpr OwnParts own_parts{.formula = true};
    static auto value(const auto& u) { return std::array{u[0], minmod(u[0] - u[-1], u[1] - u[0])}; }
  };
)";

inline const std::string quintic_fluxes =
    "using Flux = QuinticHermiteFlux;\nusing SlopeFlux = QuinticSlopeFlux;\n";

inline const std::string split_fifth_order_mixed_flux = R"(
  struct MixedFlux {
    static constexpr bool is_split = true;
    static constexpr Stencil stencil{.values = {-2, -1, 0, 1, 2}};
    static auto value(const auto& f) { return (2 * f[-2] - 13 * f[-1] + 47 * f[0] + 27 * f[1] - 3 * f[2]) / 60; }
  };
)";

/// It is nonlinear, and not split.
inline const std::string limited_central_mixed_flux = R"(
  struct MixedFlux {
    static constexpr Stencil stencil{.values = {-1, 0, 1, 2}};
    static constexpr OwnParts own_parts{.formula = true};
    static auto value(const auto& f) {
      return (f[0] + f[1]) / 2 - minmod(f[1] - 2 * f[0] + f[-1], f[2] - 2 * f[1] + f[0]) / 6;
    }
  };
)";

}  // namespace wenobench
