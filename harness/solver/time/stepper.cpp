#include "harness/solver/time/stepper.hpp"

#include <algorithm>
#include <atomic>

#include "harness/solver/stage/sweep_plan.hpp"
#include "harness/solver/state/thread_team.hpp"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace wenobench {
namespace {

/// Ahead of a shock, disturbances fade to numbers below 1e-308, on which many x86 CPUs are a hundred times
/// slower. While this lives, the thread takes them for zero.
class FlushToZero {
#ifdef __SSE2__
 public:
  FlushToZero() { _mm_setcsr(saved_ | flush_results | flush_operands); }
  ~FlushToZero() { _mm_setcsr(saved_); }

 private:
  static constexpr unsigned flush_results = 0x8000, flush_operands = 0x40;
  unsigned saved_ = _mm_getcsr();
#endif
};

/// Cores are seldom equally fast. So a thread's patches are cut into halves, quarters, ..., largest first,
/// and the small ones at the end can go to whichever thread is free.
std::vector<Patch> in_shrinking_pieces(const std::vector<Patch>& patches, int components,
                                       const SweepPlan& plan) {
  // Each piece costs one more row of faces, and the conversions along the faces cost eight.
  const int min_rows = plan.converts_faces ? 39 : 15;
  std::vector<Patch> pieces;
  for (Patch rest : patches) {
    while (rest.rows >= 2 * min_rows) {
      const int rows = pieces.emplace_back(rest).rows /= 2;
      rest.origin += static_cast<std::ptrdiff_t>(rows) * components * rest.pitch;
      rest.rows -= rows;
      rest.first_row += rows;
    }
    pieces.push_back(rest);
  }
  std::ranges::stable_sort(pieces, std::greater(), &Patch::rows);
  return pieces;
}

/// The values of one state with the slopes of another.
Arrays joined(const Arrays& values, const Arrays& slopes) { return {values[0], slopes[1], slopes[2]}; }

}  // namespace

Stepper::Stepper(const Subdomain& subdomain, const SweepPlan& plan, const RungeKutta& method,
                 const Pieces& pieces, int threads)
    : subdomain_(subdomain),
      method_(method),
      limiting_(plan.limiting),
      keeps_start_(std::ranges::any_of(pieces, &Piece::judges_stages)),
      ghosts_(subdomain, threads),
      wall_nodes_(subdomain),
      copies_(method.state_copies() + method.kept_increments()) {
  const int rank = subdomain.ranks.rank();
  for (std::vector<Patch>& share : subdomain.blocks.shares(rank, threads)) {
    if (threads > 1) share = in_shrinking_pieces(share, subdomain.law.components(), plan);
    Worker& worker = workers_.emplace_back(Worker{.patches = std::move(share)});
    for (const auto& piece : pieces) {
      if (SweepHook* hook = piece->add_hook()) worker.hooks.push_back(hook);
    }
    worker.sweeper.reset(
        in_active_set([&]<InstructionSet set>() { return new_sweeper<set>(plan, worker.hooks); }));
  }
  for (Arrays& copy : copies_) {
    for (int array = 0; array < subdomain.array_count; ++array) {
      const int number = static_cast<int>(storage_.size());
      copy[array] = storage_.emplace_back(subdomain.blocks.array_length(rank), number).data();
    }
  }
  increments_.assign(copies_.begin() + method.state_copies(), copies_.end());
  state_ = copies_[0];
}

Arrays Stepper::spare(const Arrays& busy, const Arrays& also_busy) const {
  Arrays free{};
  for (int array = 0; array < subdomain_.array_count; ++array) {
    for (const Arrays& copy : copies_) {
      free[array] = copy[array];
      const std::array taken{busy[array], also_busy[array], base_[array], start_[array]};
      if (std::ranges::count(taken, free[array]) == 0) break;
    }
  }
  return free;
}

void Stepper::release_spares() const {
  for (const ArrayStorage& array : storage_) {
    if (std::ranges::count(state_, array.data()) == 0) array.release();
  }
}

void Stepper::sweep_all(auto sweep) {
  for (Worker& worker : workers_) worker.patches_taken = 0;
  on_each_thread(threads(), [&](int thread) {
    [[maybe_unused]] const FlushToZero flush;
    for (int offset = 0; offset < threads(); ++offset) {
      Worker& owner = workers_[(thread + offset) % threads()];
      const std::atomic_ref taken(owner.patches_taken);
      for (std::size_t next = taken++; next < owner.patches.size(); next = taken++) {
        sweep(workers_[thread], owner.patches[next]);
      }
    }
  });
}

void Stepper::limit_input(Stage& stage) {
  sweep_all([&](Worker& worker, const Patch& patch) { worker.sweeper->limit(stage, patch); });
  stage.in = joined(stage.in, stage.limited);
  ghosts_.fill(stage.in, 1);
}

Arrays Stepper::input_of_fluxes(const Speeds& speeds) {
  ghosts_.fill(state_);
  if (limiting_ != Limiting::before_fluxes) return state_;
  start_ = base_ = state_;
  Stage stage{.in = state_, .limited = spare(state_), .speeds = speeds};
  limit_input(stage);
  return stage.in;
}

Extremes Stepper::run_stage(std::size_t number, double start, double dt, const Speeds& speeds) {
  const StageRule& rule = method_.stages[number];
  const bool first = number == 0, last = number + 1 == method_.stages.size();
  const auto& spacing = subdomain_.grid.spacing;
  Stage& stage = stage_ = {.in = state_,
                           .weight = rule.weight,
                           .dt_over_dx = {rule.fraction * dt / spacing[0], rule.fraction * dt / spacing[1]},
                           .speeds = speeds,
                           .terms = static_cast<int>(rule.butcher_row.size()),
                           .butcher_row = rule.butcher_row.data(),
                           .increments = increments_.data(),
                           .base_shift = rule.base_shift,

                           .time = start + rule.time * dt,
                           .dt = rule.fraction * dt,
                           .step = dt};
  if (first) start_ = base_ = state_;
  ghosts_.fill(state_);

  // Either way, the slopes that later stages add up are the limited ones of the step's start.
  if (limiting_ == Limiting::before_fluxes || (limiting_ == Limiting::in_time_step && first)) {
    stage.limited = spare(state_);
    if (first) start_ = base_ = joined(base_, stage.limited);
  }
  if (limiting_ == Limiting::before_fluxes) limit_input(stage);

  stage.start = start_[0];
  stage.base = base_;
  stage.out = last && !keeps_start_ ? base_ : spare(stage.in);
  stage.shifted_base = rule.base_shift != 0 ? spare(stage.in, stage.out) : base_;
  for (Worker& worker : workers_) worker.extremes = {};
  sweep_all(
      [&](Worker& worker, const Patch& patch) { worker.sweeper->advance(stage, patch, worker.extremes); });
  state_ = stage.out;
  base_ = stage.shifted_base;
  wall_nodes_.reflect(state_);

  Extremes extremes;
  for (const Worker& worker : workers_) extremes.merge(worker.extremes);
  return extremes;
}

}  // namespace wenobench
