#pragma once

#include "harness/solver/vector/prefetcher.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// A form of discretisation: how the fluxes through the faces come from the points around them. The rest of
/// the sweep is the same for every form. Each thread has its own, with its scratch data.
class FluxForm {
 public:
  virtual ~FluxForm() = default;

  /// Through the face after each of the line's points. The lines along x of a patch come row by row from its
  /// first, and those along y come group by group from the first column of a band.
  virtual void find_fluxes(const Stage& stage, const Patch& patch, const Line& line,
                           const FaceOutput& fluxes) = 0;
};

/// Its fluxes have three parts: the Riemann solver's H, and the law's fluxes of the states q- and q+.
class MomentForm : public FluxForm {
 public:
  /// For the line's cells, from the fluxes after each: writes -dx dv/dt to `outflow`, and where the scheme
  /// limits in the time step, the new moments to `limited`.
  virtual void find_outflow(const Stage& stage, const Line& line, const FaceOutput& fluxes,
                            const FaceOutput& outflow, const FaceOutput& limited) = 0;
};

/// Any form but the split one. The caller owns the result, which the arguments must outlive.
FluxForm* new_state_form(const SweepPlan& plan, Prefetcher& prefetcher, Sensor* sensor);

}  // namespace wenobench::inline WENOBENCH_ISA
