// A Riemann solver to edit; as it stands, that of Harten, Lax and van Leer (1983) with Davis's speeds. Run
//   wenobench verify --riemann my_flux.cpp
//   wenobench run --case sod --scheme weno-z --form volume --riemann my_flux.cpp
//
// The same code runs on vectors of faces. So declare numbers with auto, call abs, sqrt, min and max without
// std::, and write select(a < b, x, y) for an if.
#include "schemes/riemann.hpp"

using namespace wenobench;

struct MySolver {
  // What the solver promises. verify reports each of these, and fails if one that is stated here is wrong.
  static constexpr RiemannClaims claims{.upwinds = true, .keeps_contact = false, .opens_fan = true};

  // Each side has its state q, its flux f, and the speeds of its slowest and its fastest wave. The law's
  // variables go by name, as left["rho"], left["p"] and left["c"] do; "u" is the velocity across the face.
  static auto flux(const auto& left, const auto& right) {
    const auto leftward = min(0, min(left.slowest, right.slowest));
    const auto rightward = max(0, max(left.fastest, right.fastest));
    const auto share = leftward / max(rightward - leftward, 1e-300);  // both are 0 where nothing moves
    return left.f + share * (rightward * (right.q - left.q) - (right.f - left.f));
  }
};

WENOBENCH_RIEMANN(MySolver)
