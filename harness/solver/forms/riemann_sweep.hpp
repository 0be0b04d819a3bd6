#pragma once

#include <memory>

#include "harness/solver/forms/loaded_sweep.hpp"
#include "harness/solver/riemann/solvers.hpp"

namespace wenobench::inline WENOBENCH_ISA {

template <class Law, class Solver>
class BuiltInLoop final : public SolverLoop {
 public:
  explicit BuiltInLoop(double margin) : margin_(margin) {}

  [[gnu::flatten]] void run(const AxisSpeeds& speeds, int axis, int length, const double* states,
                            const FaceOutput fluxes) override {
    const Law law = law_of<Law>(speeds);
    const double alpha = speeds.alpha, margin = margin_;
    constexpr int pitch = segment_length<Law>;
    constexpr auto in_states = Spacing<Law::components>::even(pitch);
    const auto in_fluxes = spacing_along<Law>(axis, fluxes.pitch);
    const auto face_at = [&](int e) {
      const double* const left = as_base(states + e);
      return riemann::Face<Law>{law, in_states.load(left), in_states.load(left + Law::components * pitch),
                                alpha, margin};
    };
    // From the states to the flux is one long chain of roots and divisions. So the fluxes lag behind the
    // speeds, and the CPU works on the one while it waits for the other.
    constexpr int lag = 2 * lanes;
    decltype(Solver::speeds(face_at(0))) found[pitch / lanes];
    for (int ahead = 0, e = -lag; e < length; ahead += lanes, e += lanes) {
      if (ahead < length) found[ahead / lanes] = Solver::speeds(face_at(ahead));
      if (e >= 0)
        in_fluxes.store(Solver::flux(face_at(e), found[e / lanes]), fluxes.first + spread(e, fluxes.step));
    }
  }

 private:
  double margin_;
};

/// A run's Riemann solver, on the faces of a segment.
class RiemannSweep {
 public:
  explicit RiemannSweep(const SweepPlan& plan) {
    equations::with_physics<Pack>(plan.law, plan.dimensions, [&]<class Law>(const Law&) {
      if (plan.riemann == RiemannSolver::from_file)
        return loop_.reset(new LoadedLoop<Law>(plan.loaded_solver));
      riemann::with_solver(plan.riemann, [&]<class Solver>(Solver) {
        loop_.reset(new BuiltInLoop<Law, Solver>(plan.alpha_margin));
      });
    });
  }

  void operator()(const Stage& stage, int axis, int length, const double* states,
                  const FaceOutput& fluxes) const {
    loop_->run(stage.speeds[axis], axis, length, states, fluxes);
  }

 private:
  std::unique_ptr<SolverLoop> loop_;
};

}  // namespace wenobench::inline WENOBENCH_ISA
