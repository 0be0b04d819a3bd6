// A hybrid scheme to edit: WENO where its detector finds a gas rough, and a linear formula elsewhere. Run
//   wenobench verify --scheme my_hybrid.cpp
//   wenobench run --case shu-osher --scheme my_hybrid.cpp
#include "schemes/formulas/three_parabolas.hpp"
#include "schemes/scheme.hpp"

using namespace wenobench;

struct MyScheme {
  // A point is rough from the threshold .hybrid on. Try another with --hybrid 0.01.
  static constexpr Description description{.name = "my_hybrid", .order = 5, .hybrid = 1e-3};
  static constexpr Parameters parameters{epsilon_parameter(1e-6)};

  // The roughness of the point i, from the law's variables at the points i + k along the axis.
  struct Detector {
    static auto bend(const auto& w) { return abs(w[1] - 2 * w[0] + w[-1]) / (w[1] + 2 * w[0] + w[-1]); }
    static auto roughness(const auto& q) { return max(bend(q["rho"]), bend(q["p"])); }
  };

  // At a face near a rough point, in characteristic fields.
  struct Flux : ThreeParabolas, JiangShuBlend {
    static constexpr StatedRates stated_rates{.smooth_weights = 2, .rough_weight = 4};
  };

  // At any other, by component. Without this formula, the linear limit of Flux serves.
  struct QuietFlux {
    static constexpr Stencil stencil{.values = {-2, -1, 0, 1, 2}};
    static auto value(const auto& f) {
      return (2 * f[-2] - 13 * f[-1] + 47 * f[0] + 27 * f[1] - 3 * f[2]) / 60;
    }
  };
};

WENOBENCH_SCHEME(MyScheme)
