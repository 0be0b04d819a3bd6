// Keeps the density, the pressure or the depth positive: FluxLimiter mends the unsafe fluxes, and the step
// stays short enough for that to work.

#include <fmt/format.h>

#include <deque>
#include <utility>

#include "harness/solver/integrator.hpp"
#include "harness/solver/pieces/flux_limiter.hpp"
#include "harness/solver/pieces/pieces.hpp"
#include "harness/solver/stage/clock.hpp"
#include "harness/solver/stage/sweep_plan.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

class PositivityLimiter final : public Piece {
  /// The limiter is safe up to a CFL number of 1/2 for an Euler step. A tenth less leaves the speeds room to
  /// grow.
  static constexpr double safe_cfl = 0.5, usual_cfl = 0.45;

 public:
  explicit PositivityLimiter(const PieceSetup& setup)
      : plan_(setup.plan),
        subdomain_(setup.subdomain),
        method_(runge_kutta(setup.request.settings.integrator)),
        rule_(subdomain_.grid, usual_cfl * method_.ssp_coefficient, 1, 1) {}

  SweepHook* add_hook() override {
    Share& share = shares_.emplace_back();
    share.hook.reset(in_active_set(
        [&]<InstructionSet set>() { return new_flux_limiter<set>(plan_, share.limited_faces); }));
    return share.hook.get();
  }

  bool judges_stages() const override { return true; }
  std::span<double> saved_state() override { return {&limited_faces_, 1}; }
  double longest_step(const Speeds& speeds) const override {
    return rule_.step({speeds[0].alpha, speeds[1].alpha});
  }

  /// A step that is too long for the guarantee stands if it had no need of the limiter.
  bool accepts(const FinishedStage& done) override {
    std::array sums{0.0, done.extremes.inadmissible};
    for (Share& share : shares_) sums[0] += std::exchange(share.limited_faces, 0);
    subdomain_.ranks.sum(sums);
    limited_faces_ += sums[0];
    return sums[0] + sums[1] == 0 ||
           done.stage.step <= safe_cfl / usual_cfl * longest_step(done.stage.speeds);
  }

  void report(double steps, Solution& solution) const override {
    const double faces = subdomain_.face_count() * method_.stages.size() * steps;
    solution.limited_share = faces > 0 ? limited_faces_ / faces : 0;
  }

 private:
  /// One thread's.
  struct alignas(64) Share {
    std::unique_ptr<SweepHook> hook;
    double limited_faces = 0;
  };

  const SweepPlan& plan_;
  const Subdomain& subdomain_;
  const RungeKutta& method_;
  StepRule rule_;
  std::deque<Share> shares_;
  double limited_faces_ = 0;  ///< in all stages; those of a step that was dropped shaped the run too
};

}  // namespace

std::unique_ptr<Piece> make_positivity_limiter(const PieceSetup& setup) {
  return setup.request.keeps_positivity() ? std::make_unique<PositivityLimiter>(setup) : nullptr;
}

void check_positivity(const RunRequest& request) {
  if (!request.keeps_positivity()) return;
  if (!ConservationLaw(request.problem).has_positive_variables()) {
    throw InputError(
        fmt::format("{} has no density, pressure or depth to keep positive; leave out --positivity on",
                    request.problem.name));
  }
  if (runge_kutta(request.settings.integrator).ssp_coefficient == 0) {
    throw InputError(
        fmt::format("the positivity limiter makes each Euler step safe, which carries over only to an SSP "
                    "integrator, and {} is not one; use --integrator ssp-rk3 or ssp-rk104, "
                    "or --positivity off",
                    to_string(request.settings.integrator)));
  }
}

}  // namespace wenobench
