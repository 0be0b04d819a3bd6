// The forms that find the states at a face, and take its flux from a Riemann solver.

#include "harness/solver/forms/converted_form.hpp"
#include "harness/solver/forms/moment_form.hpp"

namespace wenobench::inline WENOBENCH_ISA {
namespace {

/// One Riemann problem for each face: finite volumes in 1D or with the midpoint rule, and the interpolated
/// form of Jiang, Shu and Zhang, SIAM J. Sci. Comput. 35:A1137, 2013.
template <class Law>
class PointwiseForm final : public FluxForm {
 public:
  PointwiseForm(const SweepPlan& plan, Prefetcher& prefetcher, Sensor* sensor)
      : is_corrected_(plan.correction.pairs > 0), states_(plan, prefetcher, sensor), riemann_(plan) {}

  void find_fluxes(const Stage& stage, const Patch& patch, const Line& line,
                   const FaceOutput& fluxes) override {
    if constexpr (Law::dimensions == 2) {
      if (line.axis == 1) return along<1>(stage, patch, line, fluxes);
    }
    along<0>(stage, patch, line, fluxes);
  }

 private:
  template <int axis>
  void along(const Stage& stage, const Patch& patch, const Line& line, const FaceOutput& fluxes) {
    states_.template find<axis>(stage, patch, line, {sides_, segment_length<Law>, group});
    riemann_(stage, axis, line.length, sides_, fluxes);
    if (is_corrected_) states_.template add_correction<axis>(line.length, fluxes);
  }

  bool is_corrected_;
  FaceStates<Law> states_;
  RiemannSweep riemann_;
  alignas(64) double sides_[2 * Law::components * segment_length<Law>]{};
};

}  // namespace

FluxForm* new_state_form(const SweepPlan& plan, Prefetcher& prefetcher, Sensor* sensor) {
  return equations::with_physics<Pack>(plan.law, plan.dimensions, plan.by_component,
                                       [&]<class Law>(const Law&) {
                                         FluxForm* form = nullptr;
                                         if constexpr (Law::dimensions == 2) {
                                           if (plan.converts_faces)
                                             form = new ConvertedForm<Law>(plan, prefetcher, sensor);
                                         } else if (plan.form == Form::moments) {
                                           form = new MomentFormOf<Law>(plan, prefetcher);
                                         }
                                         if (form == nullptr)
                                           form = new PointwiseForm<Law>(plan, prefetcher, sensor);
                                         return form;
                                       });
}

}  // namespace wenobench::inline WENOBENCH_ISA
