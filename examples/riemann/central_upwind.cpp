// The central-upwind flux with the anti-diffusion of Kurganov and Lin, Commun. Comput. Phys. 2:141, 2007.
#include "schemes/riemann.hpp"

using namespace wenobench;

struct CentralUpwind {
  static constexpr RiemannClaims claims{.upwinds = true, .opens_fan = true};

  static auto flux(const auto& left, const auto& right) {
    const auto up = max(1e-12, max(left.fastest, right.fastest));
    const auto down = min(-1e-12, min(left.slowest, right.slowest));
    const auto between = (up * right.q - down * left.q - (right.f - left.f)) / (up - down);
    const auto anti_diffusion = minmod(right.q - between, between - left.q);
    return (up * left.f - down * right.f + up * down * (right.q - left.q - anti_diffusion)) / (up - down);
  }
};

WENOBENCH_RIEMANN(CentralUpwind)
