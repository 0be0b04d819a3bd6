#pragma once

#include "harness/solver/vector/named_rows.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// Takes the faces of a segment through a Riemann solver.
class SolverLoop {
 public:
  virtual ~SolverLoop() = default;

  /// `states` holds the components of q- and then of q+, a segment's length apart. The fluxes have their
  /// momenta in the order x, y.
  virtual void run(const AxisSpeeds& speeds, int axis, int length, const double* states,
                   FaceOutput fluxes) = 0;
};

/// For a solver from a file, which knows no law. One pass finds what it reads, and one call gives the fluxes.
template <class Law>
class LoadedLoop final : public SolverLoop {
  static constexpr int components = Law::components;
  static constexpr int pitch = segment_length<Law>;
  static constexpr int slowest = named::slot_of("slowest"), fastest = named::slot_of("fastest");

 public:
  explicit LoadedLoop(const LoadedSolver& solver)
      : solver_(solver), named_{Rows(solver.wanted), Rows(solver.wanted)} {
    for (const int side : {0, 1}) {
      named_[side].point_to(0, columns_[side].named);
      columns_[side].named[slowest] = speeds_[side][0];
      columns_[side].named[fastest] = speeds_[side][1];
      for (int c = 0; c < components; ++c) columns_[side].f[c] = fluxes_[side][c];
    }
  }

  [[gnu::flatten]] void run(const AxisSpeeds& speeds, int axis, int length, const double* states,
                            FaceOutput fluxes) override {
    const Law law = law_of<Law>(speeds);
    constexpr auto vectors = Spacing<components>::even(pitch);
    const bool needs_speeds = solver_.wanted[slowest] || solver_.wanted[fastest];
    for (const int side : {0, 1}) {
      const double *const own = states + side * components * pitch, *const other = states + (1 - side) *
                                                                                                components *
                                                                                                pitch;
      for (int c = 0; c < components; ++c) columns_[side].q[c] = own + c * pitch;
      for (int e = 0; e < length; e += lanes) {
        const auto q = vectors.load(own + e);
        vectors.store(law.point(q).flux, fluxes_[side][0] + e);
        named_[side].store(law, q, e);
        if (needs_speeds)
          Spacing<2>::even(pitch).store(equations::outer_speeds(law, q, vectors.load(other + e)),
                                        speeds_[side][0] + e);
      }
    }
    riemann::FluxRows rows{fluxes.first, fluxes.step, {}};
    std::ranges::copy(spacing_along<Law>(axis, fluxes.pitch).offsets, rows.offsets.begin());
    solver_.code.kernel(columns_, solver_.places, length, rows);
  }

 private:
  using Rows = NamedRows<Law, pitch>;

  const LoadedSolver& solver_;
  std::array<Rows, 2> named_;
  std::array<riemann::SideColumns, 2> columns_{};
  alignas(64) double fluxes_[2][components][pitch]{};
  alignas(64) double speeds_[2][2][pitch]{};
};

}  // namespace wenobench::inline WENOBENCH_ISA
