// Third-order WENO-JS: Jiang and Shu, "Efficient implementation of weighted ENO schemes",
// J. Comput. Phys. 126:202, 1996.
#include "schemes/formulas/two_lines.hpp"
#include "schemes/scheme.hpp"

using namespace wenobench;

struct WenoJs3 {
  static constexpr Description description{
      .name = "weno-js3", .summary = "Classical third-order WENO (Jiang and Shu 1996)", .order = 3};
  static constexpr Parameters parameters{epsilon_parameter(1e-6)};

  using Flux = TwoLines;
};

WENOBENCH_SCHEME(WenoJs3)
