#include "harness/solver/time/solver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <thread>

#include "harness/solver/boundary/given_data.hpp"
#include "harness/solver/history/history_row.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/stage/clock.hpp"
#include "harness/solver/stage/sweep_plan.hpp"
#include "harness/solver/state/state_transfer.hpp"
#include "harness/solver/state/thread_team.hpp"
#include "harness/solver/time/stepper.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

/// With less work than this in a stage, a thread would mostly wait for the others.
constexpr long min_numbers_per_thread = 3000;

/// Near a vacuum the sound speed can grow without bound while all stays positive, and time stands still.
constexpr double max_speed_growth = 1e4;

int thread_count(const RunRequest& request, const Subdomain& subdomain) {
  const int cores_per_rank = std::thread::hardware_concurrency() / subdomain.ranks.ranks_on_this_machine();
  const int allowed =
      request.settings.threads > 0 ? request.settings.threads : std::min(default_threads(), cores_per_rank);
  const long numbers = subdomain.blocks.point_count(subdomain.ranks.rank()) * subdomain.law.components() *
                       subdomain.array_count;
  return std::clamp<long>(numbers / min_numbers_per_thread, 1, granted_threads(std::max(allowed, 1)));
}

/// What a checkpoint holds before the pieces' numbers and the arrays.
struct Progress {
  Clock clock;
  double steps = 0;
  double given_speed = 0;  ///< the largest speed of the initial and prescribed states so far
  Extremes extremes;       ///< of the state, over all ranks
};

Subdomain::Data data_of(const RunRequest& request) {
  using enum Subdomain::Data;
  return request.form() == Form::volume    ? cell_averages
         : request.form() == Form::moments ? averages_and_moments
         : request.scheme.is_hermite()     ? values_and_slopes
                                           : values;
}

const SweepPlan& add_corners(SweepPlan& plan, const Subdomain& subdomain) {
  plan.sharp_corners = subdomain.sharp_corners.data();
  plan.sharp_corner_count = static_cast<int>(subdomain.sharp_corners.size());
  return plan;
}

class Solver final : public Simulation {
 public:
  /// Makes no collective call, so that it may throw on one rank alone.
  Solver(RunRequest request, const Communicator& ranks)
      : request_(on_its_grid(std::move(request))),
        plan_(make_sweep_plan(request_)),
        subdomain_(request_.problem, request_.grid, ghost_layers(plan_), data_of(request_), ranks),
        rules_(runge_kutta(request_.settings.integrator).stages),
        pieces_({request_, plan_, subdomain_}),
        stepper_(subdomain_, add_corners(plan_, subdomain_), runge_kutta(request_.settings.integrator),
                 pieces_, thread_count(request_, subdomain_)),
        waves_(subdomain_.grid, request_.settings.cfl, request_.dt_power(),
               step_length_scale(request_.problem)) {
    progress_.extremes = write_initial_data(subdomain_, stepper_.state());
  }

  void begin() {
    given_ = GivenData(subdomain_, stepper_.ghosts(), request_.t_end());
    given_.add(subdomain_.ranks.maximum_of(progress_.extremes));
    try {
      prepare_stage(progress_.extremes, {rules_[0]});
    } catch (const Breakdown& fault) {
      throw InputError(fmt::format("{}: {}; correct the case", request_.problem.name, fault.what()));
    }
    progress_.given_speed = largest_speed();
    for (const auto& piece : pieces_)
      progress_.given_speed = std::max(progress_.given_speed, piece->driving_speed());
    if (const double steps = request_.t_end() / allowed_step(speeds_of(given_.extremes()));
        steps > max_steps) {
      throw InputError(
          fmt::format("{} would take {:.1e} steps; raise --cfl, or lower --dt-power, --t-end or --n",
                      request_.problem.name, steps));
    }
    steps_depend_on_end_ = std::ranges::any_of(pieces_, &Piece::looks_to_the_end) ||
                           given_.may_shorten([this](const Extremes& extremes) {
                             const Speeds speeds = speeds_of(extremes);
                             return waves_.step({speeds[0].alpha, speeds[1].alpha});
                           });
  }

  void step() override {
    const Progress before = progress_;
    for (const auto& piece : pieces_)
      piece->before_step({progress_.steps, stepper_.state()[0], progress_.extremes, given_.extremes()});
    for (double dt = first_choice_of_step(); !try_step(dt);) {
      dt = allowed_step(speeds_);
      progress_ = before;
      for (const auto& piece : pieces_) piece->step_dropped();
      stepper_.rewind();
      resume();
    }

    for (const auto& piece : pieces_) {
      if (piece->after_step(stepper_.state(), progress_.extremes))
        prepare_stage(progress_.extremes, {rules_[0], time()});
    }
    ++progress_.steps;
  }

  bool finished() const override { return time() >= request_.t_end(); }
  double time() const override { return progress_.clock.time; }
  long steps() const override { return static_cast<long>(progress_.steps); }
  bool was_steered() const override { return std::ranges::any_of(pieces_, &Piece::has_steered); }

  double cpu_clock() override {
    std::array total{team_cpu_seconds(stepper_.threads())};
    subdomain_.ranks.sum(total);
    return total[0];
  }

  Solution solution() override {
    if (finished()) stepper_.release_spares();
    Solution solution = gather_solution(subdomain_, stepper_.state());
    solution.time = time();
    for (const auto& piece : pieces_) piece->report(progress_.steps, solution);
    return solution;
  }

  std::optional<double> bound_on_next_step() const override {
    return steps_depend_on_end_ ? std::nullopt : std::optional(2 * allowed_step(speeds_));
  }

  std::vector<double> history_row() override {
    stepper_.ghosts().fill(stepper_.state());
    return history_row_of(subdomain_, plan_, stepper_.state()[0], time(), stepper_.threads());
  }

  LineState line_state() override {
    const Arrays input = stepper_.input_of_fluxes(speeds_);
    return {line_with_ghosts(subdomain_, input[0]), line_with_ghosts(subdomain_, stepper_.state()[1]),
            line_with_ghosts(subdomain_, input[1]), std::min(allowed_step(speeds_), request_.duration())};
  }

  void save(const std::function<void(std::span<const double>)>& write) override {
    const auto own = std::bit_cast<AsDoubles<Progress>>(progress_);
    std::vector<double> header(own.begin(), own.end());
    for (const double* number : pieces_.leading_numbers) header.push_back(number != nullptr ? *number : 0);
    save_state(subdomain_, stepper_.state(), header, pieces_.trailing_numbers, write);
  }

  void restore(const std::function<void(std::span<double>)>& read) override {
    AsDoubles<Progress> own{};
    std::vector<double> header(own.size() + pieces_.leading_numbers.size());
    restore_state(subdomain_, stepper_.state(), header, pieces_.trailing_numbers, read);
    std::copy_n(header.begin(), own.size(), own.begin());
    progress_ = std::bit_cast<Progress>(own);
    for (std::size_t k = 0; k < pieces_.leading_numbers.size(); ++k) {
      if (double* number = pieces_.leading_numbers[k]) *number = header[own.size() + k];
    }
    resume();
  }

 private:
  /// Takes one step of at most `dt`, unless the wave speeds outgrow it on the way, or a piece refuses a
  /// stage. It then stops with the speeds of that stage in `speeds_`, and returns false.
  bool try_step(double dt) {
    const double start = time();
    dt = progress_.clock.advance(dt, request_.t_end());
    for (std::size_t k = 0; k < rules_.size(); ++k) {
      if (k > 0 && is_too_long(dt, allowed_step(speeds_))) return false;
      const bool last = k + 1 == rules_.size();
      const Extremes extremes = stepper_.run_stage(k, start, dt, speeds_);
      bool is_accepted = true;
      for (const auto& piece : pieces_)
        is_accepted &= piece->accepts({stepper_.last_stage(), last, extremes});
      if (!is_accepted) return false;
      prepare_stage(extremes, last ? StageTime{rules_[0], time()} : StageTime{rules_[k + 1], start, dt});
    }
    return true;
  }

  /// Prepares the first stage of a step from `progress_`.
  void resume() {
    Extremes already_merged;
    stepper_.ghosts().update_prescribed({rules_[0], time()}, already_merged);
    speeds_ = speeds_of(progress_.extremes);
  }

  /// Infinite if nothing can change.
  double allowed_step(const Speeds& speeds) const {
    double dt = waves_.step({speeds[0].alpha, speeds[1].alpha});
    for (const auto& piece : pieces_) dt = std::min(dt, piece->longest_step(speeds));
    return dt;
  }

  double first_choice_of_step() {
    double dt = allowed_step(speeds_);
    for (const auto& piece : pieces_) dt = piece->shortened_step(time(), dt);
    dt = std::min(dt, progress_.clock.remaining(request_.t_end()));
    return given_.shortened_step(time(), dt, [this](Extremes extremes) {
      extremes.merge(progress_.extremes);
      return allowed_step(speeds_of(extremes));
    });
  }

  double largest_speed() const { return std::max(speeds_[0].alpha, speeds_[1].alpha); }

  Speeds speeds_of(const Extremes& extremes) const {
    const double margin = request_.settings.alpha_margin;
    return {subdomain_.law.speeds(0, extremes, margin), subdomain_.law.speeds(1, extremes, margin)};
  }

  /// From this rank's extremes to the wave speeds of the next stage; throws Breakdown if there is none.
  void prepare_stage(Extremes extremes, const StageTime& when) {
    Extremes prescribed;
    stepper_.ghosts().update_prescribed(when, prescribed);
    extremes.merge(prescribed);
    const auto everywhere = subdomain_.ranks.maximum_of(std::array{extremes, prescribed});
    progress_.extremes = everywhere[0];
    const ConservationLaw& law = subdomain_.law;
    if (progress_.extremes.inadmissible != 0)
      break_down(when, find_fault([&](const State& state) { return law.fault(state); }));
    given_.add(everywhere[1]);
    // The inner stages of a stable step may leave the range of the data.
    if (const bool is_whole_step = when.dt == 0; is_whole_step) check_range(when);

    speeds_ = speeds_of(progress_.extremes);
    if (!std::isfinite(speeds_[0].alpha + speeds_[1].alpha))
      break_down(when, "the wave speed is not a finite number");
    if (!everywhere[1].is_empty()) {
      for (const AxisSpeeds& given : speeds_of(everywhere[1])) {
        progress_.given_speed = std::max(progress_.given_speed, given.alpha);
      }
    }
    if (progress_.given_speed > 0 && largest_speed() > max_speed_growth * progress_.given_speed) {
      break_down(when, fmt::format("the wave speed has grown from {:.3g} to {:.3g}, as {}",
                                   progress_.given_speed, largest_speed(), law.cause_of_unbounded_speed()));
    }
  }

  void check_range(const StageTime& when) {
    const ConservationLaw& law = subdomain_.law;
    Extremes reach = given_.extremes();
    for (const auto& piece : pieces_) piece->add_reach(reach);
    if (!law.runaway(progress_.extremes, reach)) return;
    break_down(when, find_fault([&](const State& state) { return law.runaway(law.extremes(state), reach); }));
  }

  std::string find_fault(const Subdomain::FaultOf& fault_of) {
    std::optional<std::string> fault = subdomain_.first_fault(stepper_.state()[0], fault_of);
    if (!fault) fault = subdomain_.ranks.first_message(stepper_.ghosts().prescribed_fault());
    return fault.value_or("a positive quantity is lost in round-off, or overflows");
  }

  [[noreturn]] static void break_down(const StageTime& when, const std::string& fault) {
    throw Breakdown(fmt::format("{}, t = {:.6g}", fault, when.time()));
  }

  RunRequest request_;
  SweepPlan plan_;
  Subdomain subdomain_;
  const std::vector<StageRule>& rules_;
  Pieces pieces_;
  Stepper stepper_;
  StepRule waves_;
  GivenData given_;
  Progress progress_;
  Speeds speeds_{};
  bool steps_depend_on_end_ = false;
};

}  // namespace

std::unique_ptr<Simulation> make_solver(const RunRequest& request, const Communicator& ranks) {
  std::unique_ptr<Solver> solver;
  std::optional<std::string> error;
  try {
    solver = std::make_unique<Solver>(request, ranks);
  } catch (const InputError& refusal) {
    error = refusal.what();
  } catch (const std::bad_alloc&) {
    error = fmt::format("there is not enough memory for the grid {}; give a smaller --n",
                        to_string(request.grid));
  }
  if (const auto message = ranks.first_message(error)) throw InputError(*message);
  solver->begin();
  return solver;
}

}  // namespace wenobench
