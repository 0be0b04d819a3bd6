// L-HWENO without its limiter, and with the remedy that Zhang and Zhao name above their Table 5: the mixed
// fluxes are split, as Liu and Qiu's are. That they are then third-order WENO is our reading.
#include "schemes/formulas/hermite_fluxes.hpp"
#include "schemes/formulas/two_lines.hpp"
#include "schemes/scheme.hpp"

using namespace wenobench;

struct HwenoSplitMixed {
  static constexpr Description description{
      .name = "hweno-split-mixed",
      .summary = "hweno-no-limiter with the split mixed flux of liu-qiu; order 4 in 2D",
      .order = 5,
      .order_in_2d = 4};
  static constexpr Parameters parameters{epsilon_parameter(1e-6)};

  struct Flux : QuinticHermiteFlux {
    static constexpr StatedRates stated_rates{
        .first_critical = 6, .second_critical = 6, .beside_jump = 1, .smooth_weights = 11, .rough_weight = 2};
  };
  using SlopeFlux = QuinticSlopeFlux;
  using MixedFlux = SplitMixedFlux;
};

WENOBENCH_SCHEME(HwenoSplitMixed)
