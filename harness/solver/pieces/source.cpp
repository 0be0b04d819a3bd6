// A case's source, and the control of the step by what the source does within it. docs/sources.md states the
// rules.

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "harness/solver/pieces/pieces.hpp"
#include "harness/solver/pieces/source_hook.hpp"
#include "harness/solver/pieces/source_timeline.hpp"
#include "harness/solver/stage/clock.hpp"
#include "schemes/cpu.hpp"

namespace wenobench {
namespace {

/// A source changes a flow even where no wave moves. So the step must resolve the case's duration, and shrink
/// with the grid as it does for waves: as if one of them crossed a sixth of the domain in that time.
double step_that_resolves_the_run(const RunRequest& request, const Grid& grid) {
  return request.settings.cfl * request.duration() *
         std::pow(std::min(1.0, 6.0 / std::ranges::max(grid.cells)), std::max(1.0, request.dt_power()));
}

/// The rate of a first moment v is dx s_x / 12 + s_q v, to second order. Where SourceMeans takes that of its
/// own states, only the term s_q v is wanted, for what they lack of v.
std::optional<double> slope_scale(const Subdomain& subdomain) {
  if (subdomain.array_count == 1) return std::nullopt;
  return !subdomain.has_moments() ? 1 : SourceMeans::are_needed(subdomain) ? 0 : 1.0 / 12;
}

class Source final : public Piece {
 public:
  Source(const RunRequest& request, const Subdomain& subdomain)
      : request_(request),
        subdomain_(subdomain),
        evaluators_(subdomain, {subdomain.problem, subdomain.grid.spacing, slope_scale(subdomain)}),
        timeline_(subdomain.problem, subdomain.grid.spacing, request.t_end(), request.settings.cfl),
        longest_(step_that_resolves_the_run(request, subdomain.grid)),
        // A switch leaves a kink or a jump, so its error need only fall as dx does.
        scales_{.tolerance =
                    0.1 * std::min(request.settings.cfl, 1.0) / std::ranges::max(subdomain.grid.cells)} {}

  SweepHook* add_hook() override {
    Share& share = shares_.emplace_back(Share{evaluators_});
    share.hook.reset(in_active_set([&]<InstructionSet set>() {
      return new_source_hook<set>(subdomain_, share.evaluators, scales_, share.findings);
    }));
    return share.hook.get();
  }

  bool judges_stages() const override { return true; }
  double driving_speed() const override { return request_.problem.domain[0].length() / request_.duration(); }
  std::span<double> saved_state() override { return saved_; }
  bool has_steered() const override { return has_steered_; }
  bool looks_to_the_end() const override {
    return timeline_.varies() || request_.duration() > request_.problem.t_end;
  }

  void before_step(const StepStart& start) override {
    constexpr double recovery = 1.5;
    steps_ = start.steps;
    trusted_step_ *= recovery;
    stiffness_before_step_ = stiffness_;
    outward_rates_ = {};
    if (!subdomain_.law.keeps_range()) return;
    const bool is_first_step = reach_[0] == Extremes::none;  // also after a checkpoint that has no reach
    for (const int end : {0, 1}) {
      reach_[end] =
          std::max(is_first_step ? start.state.signals[0][end] : reach_[end], start.given.signals[0][end]);
    }
    scales_.range = {-reach_[0], reach_[1]};
  }

  double longest_step(const Speeds&) const override {
    return std::min({longest_, stable_step(), trusted_step_});
  }

  double shortened_step(double start, double dt) override {
    const double step = timeline_.shortened_step(start, dt);
    has_steered_ |= step < dt || std::min(stable_step(), trusted_step_) <= dt;
    return step;
  }

  bool accepts(const FinishedStage& done) override {
    const Stage& stage = done.stage;
    const auto [found, extremes] = gathered(done.extremes);
    const double stiffness_before = std::exchange(stiffness_, std::sqrt(found.stiffness_squared));
    const bool is_unstable = is_too_long(stage.step, stable_step());
    if (is_unstable && stage.in[0] != stage.start) {
      stiffness_ = stiffness_before;  // The stage may have overshot, to a state that the solution never has.
      return refuse_with_half(stage);
    }
    if (request_.t_end() * stiffness_ > max_steps) {
      throw Breakdown(
          fmt::format("the source acts at a rate of {:.3g}, too fast for an explicit method, t = {:.6g}",
                      stiffness_, stage.time));
    }
    if (is_unstable) return refuse();
    if (found.disagreement != 0 && !starts_from_nothing(stage)) return refuse_with_half(stage);
    if (extremes.inadmissible != 0) return !is_to_blame(stage) || refuse_with_half(stage);

    for (const int end : {0, 1}) {
      outward_rates_[end] = std::max(outward_rates_[end], found.outward_rates[end]);
      if (!done.is_last || !scales_.range) continue;
      // The range follows the solution, but no faster than the source drives that outward.
      const double farthest = reach_[end] + stage.step * outward_rates_[end];
      reach_[end] = std::clamp(extremes.signals[0][end], reach_[end], farthest);
    }
    return true;
  }

  void step_dropped() override {
    stiffness_ = stiffness_before_step_;
    outward_rates_ = {};
  }

  void add_reach(Extremes& given) const override {
    for (const int end : {0, 1}) given.signals[0][end] = std::max(given.signals[0][end], reach_[end]);
  }

 private:
  /// One thread's.
  struct alignas(64) Share {
    SourceEvaluators evaluators;
    SourceFindings findings;
    std::unique_ptr<SweepHook> hook;
  };

  struct Maxima {
    SourceFindings findings;
    Extremes extremes;
  };

  /// Over all threads and ranks.
  Maxima gathered(const Extremes& of_this_rank) {
    Maxima maxima{.extremes = of_this_rank};
    for (Share& share : shares_) maxima.findings.merge(std::exchange(share.findings, {}));
    return subdomain_.ranks.maximum_of(maxima);
  }

  double stable_step() const { return stiffness_ > 0 ? request_.settings.cfl / stiffness_ : HUGE_VAL; }

  /// A uniform scalar has no range by which to judge a switch, so one of the shortest steps must do.
  bool starts_from_nothing(const Stage& stage) const {
    return scales_.range && scales_.range->length() == 0 && stage.step < 10 * request_.t_end() / max_steps;
  }

  /// Whether every state that the stage has made inadmissible is the source's doing: it would be admissible
  /// without the source, or the source alone would spoil it. A shorter step must not rescue an unstable run.
  bool is_to_blame(const Stage& stage) const {
    const ConservationLaw& law = subdomain_.law;
    double other_causes = 0;
    subdomain_.for_each_point([&](Index point, Address address) {
      State without_it = subdomain_.read(stage.out[0], address),
            alone = subdomain_.read(stage.in[0], address);
      if (!law.fault(without_it)) return;
      Arguments at = subdomain_.grid.place(point);
      at.t = stage.time;
      const State variables = law.primitive(alone);
      for (int c = 0; c < law.components(); ++c) {
        const double rate = subdomain_.problem.source_terms[c](at, variables);
        if (!std::isfinite(rate)) other_causes = 1;
        without_it[c] -= stage.weight * stage.dt * rate;
        alone[c] += stage.step * rate;
      }
      if (law.fault(without_it) && !law.fault(alone)) other_causes = 1;
    });
    return subdomain_.ranks.maximum_of(other_causes) == 0;
  }

  bool refuse() {
    has_steered_ = true;
    return false;
  }

  /// Throws Breakdown if the steps are too short to end the run. A few such steps do no harm, but a source
  /// that switches to and fro may ask for them until the end.
  bool refuse_with_half(const Stage& stage) {
    constexpr double patience = 1e6;
    trusted_step_ = stage.step / 2;
    const double steps_left = (request_.t_end() - stage.time) / trusted_step_;
    if (request_.t_end() / trusted_step_ < max_steps && (steps_ < patience || steps_left < 10 * patience))
      return refuse();
    const auto fault =
        subdomain_.first_fault(stage.out[0], [&](const State& q) { return subdomain_.law.fault(q); });
    const std::string cause =
        fault ? "the source leaves the physical states: " + *fault
              : "the source is too stiff for an explicit method: it switches or saturates";
    throw Breakdown(fmt::format("{}, even in a step of {:.2g}, t = {:.6g}", cause, stage.step, stage.time));
  }

  const RunRequest& request_;
  const Subdomain& subdomain_;
  SourceEvaluators evaluators_;
  SourceTimeline timeline_;
  double longest_;
  SourceScales scales_;
  std::deque<Share> shares_;

  std::array<double, 4> saved_{0, HUGE_VAL, Extremes::none, Extremes::none};
  double& stiffness_ = saved_[0];     ///< the last stage's largest rate of change, relative to the state
  double& trusted_step_ = saved_[1];  ///< half of a step that was refused; it then grows again
  std::span<double, 2> reach_{&saved_[2], 2};  ///< minus the lowest value so far, and the highest

  double stiffness_before_step_ = 0;
  std::array<double, 2> outward_rates_{};  ///< the largest in this step
  double steps_ = 0;
  bool has_steered_ = false;
};

}  // namespace

std::unique_ptr<Piece> make_source(const PieceSetup& setup) {
  return setup.request.problem.has_source() ? std::make_unique<Source>(setup.request, setup.subdomain)
                                            : nullptr;
}

}  // namespace wenobench
