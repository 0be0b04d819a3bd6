// The positivity limiter of Hu, Adams and Shu, J. Comput. Phys. 242:169, 2013.
//
// An Euler step leaves at each point a mean of the states q_i - s F_{i+1/2} and q_i + s F_{i-1/2} of all
// axes, with s = 2 dt sum_d(alpha_d / dx_d) / alpha. So it is admissible if each face keeps its two states
// admissible. The first-order Lax-Friedrichs flux does that if s alpha <= 1, and the limiter moves toward
// that flux as far as it must.

#include "harness/solver/pieces/flux_limiter.hpp"

#include "harness/solver/vector/rows.hpp"

namespace wenobench {
inline namespace WENOBENCH_ISA {
namespace {

template <class Law, int axis>
class FluxLimiter {
  using Vector = typename Law::Vector;
  static constexpr int components = Law::components;

 public:
  FluxLimiter(const Stage& stage, const Line& line, const FaceOutput& fluxes)
      : law_(law_of<Law>(stage.speeds[axis])),
        alphas_{stage.speeds[axis].alpha, stage.speeds[1 - axis].alpha},
        s_(2 * (stage.dt_over_dx[0] * stage.speeds[0].alpha + stage.dt_over_dx[1] * stage.speeds[1].alpha) /
           stage.speeds[axis].alpha),
        values_(stage.in[0] + line.first),
        line_(line),
        fluxes_(fluxes) {}

  /// Limits the fluxes of the values after the line's points, and returns the patch's share of the faces that
  /// it changed.
  [[gnu::flatten, gnu::noinline]] double limit(const Patch& patch) const {
    const FluxLimiter in_registers = *this;
    Pack count = 0.0;
    for (int e = 0; e < line_.length; e += lanes) {
      const Pack::Condition is_unsafe = !in_registers.is_safe(in_registers.face_at(e));
      if (is_unsafe.holds_in_any_lane()) count += select(is_unsafe, share_in_patch(patch, line_, e), 0.0);
    }
    const double limited = sum_of_lanes(count);
    if (limited > 0) limit_unsafe_faces();
    return limited;
  }

 private:
  struct Face {
    Vector left, right, flux;
  };

  double* flux_at(int e) const { return fluxes_.first + spread(e, fluxes_.step); }

  Face face_at(int e) const {
    const auto in_state = spacing_along<Law>(axis, line_.pitch);
    const double* const left = values_ + spread(e, line_.step);
    return {in_state.load(left), in_state.load(left + (axis == 0 ? 1 : line_.step)),
            spacing_along<Law>(axis, fluxes_.pitch).load(flux_at(e))};
  }

  /// Of what a flux leaves of the state on the left of the face (side -1) or on its right (side 1).
  auto margins_beside(const Face& face, int side, const Vector& flux) const {
    const auto step = [&](Pack q, Pack f) { return side < 0 ? q - s_ * f : q + s_ * f; };
    return law_.margins(combine(side < 0 ? face.left : face.right, flux, step), alphas_);
  }

  Pack::Condition is_safe(const Face& face) const {
    const auto left = margins_beside(face, -1, face.flux), right = margins_beside(face, 1, face.flux);
    Pack::Condition safe = left[0] > 0 && right[0] > 0;
#pragma GCC unroll 4
    for (std::size_t k = 1; k < left.size(); ++k) safe = safe && left[k] > 0 && right[k] > 0;
    return safe;
  }

  [[gnu::flatten, gnu::noinline]] void limit_unsafe_faces() const {
    for (int e = 0; e < line_.length; e += lanes) {
      const Face face = face_at(e);
      const Pack::Condition safe = is_safe(face);
      const Vector kept = combine(face.flux, limited_flux(face),
                                  [&](Pack high, Pack limited) { return select(safe, high, limited); });
      spacing_along<Law>(axis, fluxes_.pitch).store(kept, flux_at(e));
    }
  }

  /// F = F_low + theta (F - F_low), for each margin in turn. The margin is concave along that
  /// line, so it stays above its chord, and theta is where the chord meets the floor.
  Vector limited_flux(const Face& face) const {
    const Vector f_left = law_.point(face.left).flux, f_right = law_.point(face.right).flux;
    Vector low, flux = face.flux;
    for (int c = 0; c < components; ++c)
      low[c] = (f_left[c] + f_right[c] - alphas_[0] * (face.right[c] - face.left[c])) / 2;
    for (std::size_t k = 0; k < margins_beside(face, 1, low).size(); ++k) {
      Pack theta = 1.0;
      for (const int side : {-1, 1}) {
        const Pack safe = margins_beside(face, side, low)[k], floor = positivity_floor * safe;
        const Pack found = margins_beside(face, side, flux)[k];
        const Pack share = select(found >= floor, 1.0, (safe - floor) / (safe - found));
        theta = select(share > 0 && safe > 0, min(theta, share), 0.0);  // also for a NaN
      }
      flux = combine(low, flux, [&](Pack a, Pack b) { return select(theta > 0, a + theta * (b - a), a); });
    }
    return flux;
  }

  Law law_;
  std::array<Pack, 2> alphas_;  ///< along the axis, and across it
  Pack s_;
  const double* values_;
  Line line_;
  FaceOutput fluxes_;
};

template <class Law>
class FluxLimiterHook final : public SweepHook {
 public:
  explicit FluxLimiterHook(double& limited_faces) : limited_faces_(limited_faces) {}

  void after_fluxes(const Stage& stage, const Patch& patch, const Line& line,
                    const FaceOutput& fluxes) override {
    if (line.axis == 0) {
      limited_faces_ += FluxLimiter<Law, 0>(stage, line, fluxes).limit(patch);
    } else if constexpr (Law::dimensions == 2) {
      limited_faces_ += FluxLimiter<Law, 1>(stage, line, fluxes).limit(patch);
    }
  }

 private:
  double& limited_faces_;
};

}  // namespace
}  // namespace WENOBENCH_ISA

template <InstructionSet set>
SweepHook* new_flux_limiter(const SweepPlan& plan, double& limited_faces) {
  // If the lambda states its return type, Clang leaves out the hook's virtual functions, and cannot link.
  return equations::with_physics<Pack>(plan.law, plan.dimensions, [&]<class Law>(const Law&) {
    SweepHook* hook = nullptr;
    if constexpr (equations::HasMargins<Law>) hook = new FluxLimiterHook<Law>(limited_faces);
    return hook;
  });
}
template SweepHook* new_flux_limiter<InstructionSet::WENOBENCH_ISA>(const SweepPlan&, double&);

}  // namespace wenobench
