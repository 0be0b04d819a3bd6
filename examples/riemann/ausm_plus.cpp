// AUSM+ of Liou, J. Comput. Phys. 129:364, 1996, with the mean of the two speeds of sound.
#include "schemes/riemann.hpp"

using namespace wenobench;

struct AusmPlus {
  static constexpr RiemannClaims claims{.upwinds = true, .keeps_contact = true};

  // The parts of a Mach number m and of the pressure that run to the right (s = 1) or to the left (s = -1).
  static auto mach(auto m, int s) {
    return select(abs(m) >= 1, (m + s * abs(m)) / 2, s * (square(m + s) / 4 + square(m * m - 1) / 8));
  }
  static auto push(auto m, int s) {
    return select(abs(m) >= 1, (1 + s * sign(m)) / 2,
                  square(m + s) * (2 - s * m) / 4 + 3 * s * m * square(m * m - 1) / 16);
  }

  static auto flux(const auto& left, const auto& right) {
    const auto c = (left["c"] + right["c"]) / 2;
    const auto m = mach(left["u"] / c, 1) + mach(right["u"] / c, -1);
    auto carried = select(m > 0, left.q, right.q);
    carried["E"] += select(m > 0, left["p"], right["p"]);
    auto flux = c * m * carried;
    flux["rho_u"] += push(left["u"] / c, 1) * left["p"] + push(right["u"] / c, -1) * right["p"];
    return flux;
  }
};

WENOBENCH_RIEMANN(AusmPlus)
