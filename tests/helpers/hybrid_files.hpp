#pragma once
// Scheme files with the parts of a hybrid.

#include <string>

#include "harness/loading/load_scheme.hpp"
#include "support/atomic_file.hpp"
#include "support/temporary_folder.hpp"

namespace wenobench {

/// A fifth-order scheme with these members, and this threshold as its own.
inline std::string hybrid_text(const std::string& members, const std::string& threshold = "1e-3") {
  return R"(#include "schemes/formulas/minmod.hpp"
#include "schemes/formulas/three_interpolating_parabolas.hpp"
#include "schemes/scheme.hpp"
using namespace wenobench;
struct Mine {
  static constexpr Description description{.name = "mine", .order = 5, .hybrid = )" +
         threshold + R"(};
  static constexpr Parameters parameters{epsilon_parameter(1e-6), {"weight", 1}};
)" + members +
         "\n};\nWENOBENCH_SCHEME(Mine)\n";
}

inline Scheme scheme_of_text(const std::string& text) {
  const TemporaryFolder folder;
  write_file(folder.path() / "mine.cpp", text);
  return load_scheme((folder.path() / "mine.cpp").string());
}

inline const std::string weno_flux = "struct Flux : ThreeParabolas, JiangShuBlend {};\n";

/// Minmod at the rough faces, and WENO by component at the others.
inline const std::string minmod_and_quiet_weno = R"(
  struct Flux {
    static constexpr Stencil stencil{.values = {-1, 0, 1}};
    static constexpr OwnParts own_parts{.formula = true};
    static auto value(const auto& f) { return f[0] + minmod(f[1] - f[0], f[0] - f[-1]) / 2; }
  };
  struct Interpolation : Flux {};
  struct QuietFlux : ThreeParabolas, JiangShuBlend {};
  struct QuietInterpolation : ThreeInterpolatingParabolas, JiangShuBlend {};
)";

}  // namespace wenobench
