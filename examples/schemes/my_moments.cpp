// A fifth-order Hermite WENO scheme on moments to edit; as it stands, HWENO-U with the plain weights of Zhu
// and Qiu. It runs in 1D. After each change, run
//   wenobench verify --scheme my_moments.cpp
// u[k] is the average over the cell i + k, and v[k] the average of u xi, where xi runs from -1/2 to 1/2.
// The same code runs on vectors and in exact arithmetic. So write fractions as 13_r / 12, declare numbers
// with auto, call abs, sqrt, exp, pow, min and max without std::, and write select(a < b, x, y) for an if.
#include "schemes/formulas/cell_indicators.hpp"
#include "schemes/scheme.hpp"

using namespace wenobench;

struct MyScheme {
  // With .limiting, the first moment of the Polynomial replaces v[0] in the Runge-Kutta sums.
  static constexpr Description description{.name = "my_moments",
                                           .summary = "My scheme on moments",
                                           .order = 5,
                                           .limiting = Limiting::in_time_step};
  static constexpr Parameters parameters{epsilon_parameter(1e-6)};

  // The solution in cell i: a quartic against two lines. Write a blend here to replace the inherited one.
  struct Polynomial : ZhuQiuBlend {
    // The data behind each candidate. From these alone, verify derives what the formulas should be.
    static constexpr Stencils stencils{
        {.values = {-1, 0, 1}, .moments = {-1, 1}}, {.values = {-1, 0}}, {.values = {0, 1}}};
    static constexpr LinearWeights weights{"gamma", {98_r / 100, 1_r / 100, 1_r / 100}};

    // The powers of dx that the formula promises: its orders at critical points and beside a jump, how fast
    // its weights near the linear ones, and how fast a rough stencil's vanishes. verify fails if one changes.
    static constexpr StatedRates stated_rates{
        .first_critical = 3, .second_critical = 5, .beside_jump = 1, .smooth_weights = 5, .rough_weight = 2};

    // Each candidate is its coefficients of 1, xi, xi^2 and so on. The fractions come from
    //   wenobench derive --formula polynomial --stencil -1..1:-1,1 --stencil -1..0 --stencil 0..1
    static auto candidates(const auto& u, const auto& v) {
      const auto left = u[0] - u[-1], right = u[1] - u[0];
      const auto u_odd = right + left, u_even = right - left, v_even = v[1] + v[-1], v_odd = v[1] - v[-1];
      const auto c1 = 63_r / 76 * u_odd - 75_r / 19 * v_even, c3 = 60_r / 19 * v_even - 5_r / 19 * u_odd;
      const auto c2 = 23_r / 16 * u_even - 45_r / 8 * v_odd, c4 = 15_r / 4 * v_odd - 5_r / 8 * u_even;
      const auto c0 = u[0] - 1_r / 12 * c2 - 1_r / 80 * c4;
      return std::tuple{std::array{c0, c1, c2, c3, c4}, std::array{u[0], left}, std::array{u[0], right}};
    }

    static auto indicators(const auto& u, const auto& v) { return cell_indicators(candidates(u, v)); }
  };
};

WENOBENCH_SCHEME(MyScheme)
