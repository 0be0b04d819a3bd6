// A hybrid takes a linear formula, by component, wherever its sensor finds the flow quiet. The forms do that;
// this piece gives each thread its sensor, and counts the rough faces.

#include <deque>
#include <utility>

#include "harness/solver/pieces/pieces.hpp"
#include "harness/solver/pieces/sensor.hpp"
#include "harness/solver/stage/sweep_plan.hpp"

namespace wenobench {
namespace {

class Hybrid final : public Piece {
 public:
  explicit Hybrid(const PieceSetup& setup) : plan_(setup.plan), subdomain_(setup.subdomain) {}

  SweepHook* add_hook() override {
    Share& share = shares_.emplace_back();
    share.sensor.reset(
        in_active_set([&]<InstructionSet set>() { return new_sensor<set>(plan_, share.rough_faces); }));
    return share.sensor.get();
  }

  std::span<double> saved_state() override { return counts_; }

  bool accepts(const FinishedStage& /*stage*/) override {
    ++counts_[stages];
    return true;
  }

  bool after_step(const Arrays& /*state*/, Extremes& /*extremes*/) override {
    std::array sum{0.0};
    for (Share& share : shares_) sum[0] += std::exchange(share.rough_faces, 0);
    subdomain_.ranks.sum(sum);
    counts_[rough_faces] += sum[0];
    return false;
  }

  void report(double /*steps*/, Solution& solution) const override {
    const double faces = subdomain_.face_count() * counts_[stages];
    solution.rough_share = faces > 0 ? counts_[rough_faces] / faces : 0;
  }

 private:
  /// One thread's.
  struct alignas(64) Share {
    std::unique_ptr<Sensor> sensor;
    double rough_faces = 0;
  };

  static constexpr int rough_faces = 0, stages = 1;

  const SweepPlan& plan_;
  const Subdomain& subdomain_;
  std::deque<Share> shares_;
  std::array<double, 2> counts_{};  ///< those of a step that was dropped count too
};

}  // namespace

std::unique_ptr<Piece> make_hybrid(const PieceSetup& setup) {
  return setup.plan.hybrid.is_on ? std::make_unique<Hybrid>(setup) : nullptr;
}

}  // namespace wenobench
