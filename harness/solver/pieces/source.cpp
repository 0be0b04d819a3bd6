// A case's source: it is added to the values, and its total derivatives to the slopes.

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "cases/equations/sources.hpp"
#include "harness/solver/boundary/wall_nodes.hpp"
#include "harness/solver/pieces/pieces.hpp"
#include "harness/solver/stage/clock.hpp"

namespace wenobench {
namespace {

class SourceHook final : public SweepHook {
 public:
  SourceHook(const Subdomain& subdomain, const SourceProgram& program)
      : subdomain_(subdomain), program_(program), x_(subdomain.grid.points[0]) {
    for (int i = 0; i < std::ssize(x_); ++i) x_[i] = subdomain.grid.coordinate(0, i);
  }

  void after_row(const Stage& stage, const Patch& patch, int j) override {
    constexpr int points_at_once = 64;
    const int components = subdomain_.law.components();
    const Arrays& sum = stage.terms > 0 ? stage.increments[stage.terms - 1] : stage.out;
    const double factor = stage.weight * stage.dt;

    std::array<formula::Input, SourceProgram::input_count> inputs;
    inputs[static_cast<int>(Variable::y)].number = subdomain_.grid.coordinate(1, patch.first_row + j);
    inputs[static_cast<int>(Variable::t)].number = stage.time;
    for (int i = 0; i < patch.width; i += points_at_once) {
      const std::size_t count = std::min(points_at_once, patch.width - i);
      const auto place = [&](int c) {
        return patch.origin + (std::ptrdiff_t{j} * components + c) * patch.pitch + i;
      };
      inputs[static_cast<int>(Variable::x)].values = &x_[patch.first_column + i];
      for (int array = 0; array < subdomain_.array_count; ++array) {
        for (int c = 0; c < components; ++c)
          inputs[SourceProgram::input_of(array, c)].values = stage.in[array] + place(c);
      }
      const double* const nodes = formula::evaluate(program_.nodes, inputs, count);

      for (int array = 0; array < subdomain_.array_count; ++array) {
        for (int c = 0; c < components; ++c) {
          if (program_.rate(array, c) == 0) continue;
          const double* const rate = nodes + program_.rate(array, c) * count;
          double* const target = sum[array] + place(c);
          for (std::size_t n = 0; n < count; ++n) target[n] += factor * rate[n];
        }
      }
      // An infinite derivative, such as that of sqrt(u) at 0, says nothing about the step.
      for (const double found : std::span(nodes + program_.stiffness_squared() * count, count)) {
        if (found > stiffness_squared && std::isfinite(found)) stiffness_squared = found;
      }
    }
  }

  double stiffness_squared = 0;  ///< the largest in this stage

 private:
  const Subdomain& subdomain_;
  const SourceProgram& program_;
  std::vector<double> x_;  ///< of each column
};

/// A source changes a flow even where no wave moves. So the step must resolve the case's duration, and shrink
/// with the grid as it does for waves: as if one of them crossed a sixth of the domain in that time.
double step_that_resolves_the_run(const RunRequest& request, const Grid& grid) {
  const double duration = std::max(request.problem.t_end, request.t_end());
  return request.settings.cfl * duration *
         std::pow(std::min(1.0, 6.0 / std::ranges::max(grid.cells)), std::max(1.0, request.dt_power()));
}

class Source final : public Piece {
 public:
  Source(const RunRequest& request, const Subdomain& subdomain)
      : request_(request),
        subdomain_(subdomain),
        program_(subdomain.problem, subdomain.grid.spacing, subdomain.array_count > 1),
        wall_nodes_(subdomain),
        longest_(step_that_resolves_the_run(request, subdomain.grid)) {}

  SweepHook* add_hook() override { return &hooks_.emplace_back(subdomain_, program_); }
  bool judges_stages() const override { return true; }
  double driving_speed() const override {
    return request_.problem.domain[0].length() / request_.problem.t_end;
  }
  std::span<double> saved_state() override { return {&stiffness_, 1}; }

  void before_step() override { stiffness_before_step_ = stiffness_; }
  void step_dropped() override { stiffness_ = stiffness_before_step_; }

  double longest_step(const Speeds&) const override {
    return std::min(longest_, stiffness_ > 0 ? request_.settings.cfl / stiffness_ : HUGE_VAL);
  }

  /// Only a source can move a node on a wall.
  void after_stage(const Arrays& state) override { wall_nodes_.reflect(state); }

  bool accepts(const FinishedStage& stage) override {
    stiffness_ = 0;
    for (SourceHook& hook : hooks_)
      stiffness_ = std::max(stiffness_, std::sqrt(std::exchange(hook.stiffness_squared, 0)));
    subdomain_.ranks.maximum({&stiffness_, 1});
    if (request_.t_end() * stiffness_ > max_steps) {
      throw Breakdown(
          fmt::format("the source acts at a rate of {:.3g}, too fast for an explicit method, t = {:.6g}",
                      stiffness_, stage.step_end));
    }
    return !is_too_long(stage.dt, longest_step(stage.speeds));
  }

 private:
  const RunRequest& request_;
  const Subdomain& subdomain_;
  SourceProgram program_;
  WallNodes wall_nodes_;
  double longest_;
  std::deque<SourceHook> hooks_;
  double stiffness_ = 0;  ///< the largest rate at which the last stage changed the state, relative to that
  double stiffness_before_step_ = 0;
};

}  // namespace

std::unique_ptr<Piece> make_source(const PieceSetup& setup) {
  return setup.request.problem.has_source() ? std::make_unique<Source>(setup.request, setup.subdomain)
                                            : nullptr;
}

}  // namespace wenobench
