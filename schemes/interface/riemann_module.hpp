#pragma once
// The plain data through which a compiled Riemann solver meets the rest of the program.

#include <cstddef>
#include <optional>

#include "schemes/interface/module.hpp"

namespace wenobench::riemann {

/// A solver is compiled for each number of components up to this one.
inline constexpr int most_components = 4;

/// For the slot of each conserved quantity, its place in a vector. One that the run lacks, as 1D lacks the
/// momentum along y, has the place after the last.
using Places = std::array<int, named::slot_count>;

/// The left or the right side of a batch of faces.
struct SideColumns {
  std::array<const double*, most_components> q, f;
  named::Columns named;
};

/// Component c of face n goes to first[n / batch_multiple * step + n % batch_multiple + offsets[c]].
struct FluxRows {
  double* first;
  std::ptrdiff_t step;
  std::array<std::ptrdiff_t, most_components> offsets;
};

/// What a solver promises. `verify` reports each of these properties, and fails if a stated one is wrong.
struct Claims {
  std::optional<bool> upwinds{};        ///< where all waves run one way, the flux is that of the upwind state
  std::optional<bool> keeps_contact{};  ///< a contact at rest stays sharp
  std::optional<bool> opens_fan{};      ///< an expansion shock at rest does not stay
};

struct Module {
  /// For one number of components.
  struct Sized {
    void (*kernel)(const std::array<SideColumns, 2>&, const Places&, int count, const FluxRows&) = nullptr;

    /// Returns the positions of the flux's components. The inputs q[c] and f[c] of a side are the values and
    /// the slopes number side * most_components + c.
    std::array<int, most_components> (*trace)(Recorder& to, const Places&) = nullptr;
  };

  std::array<Sized, most_components> by_size{};  ///< from one component up
  Claims claims{};
};

}  // namespace wenobench::riemann
