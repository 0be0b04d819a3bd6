// Integrator::automatic in a batch of runs.

#include <algorithm>
#include <atomic>
#include <exception>

#include "harness/runs/batch.hpp"
#include "harness/runs/interruption.hpp"
#include "harness/runs/progress.hpp"
#include "harness/runs/run_key.hpp"
#include "harness/solver/state/thread_team.hpp"
#include "harness/solver/time/solver.hpp"

namespace wenobench {

std::vector<std::optional<StepChoice>> choose_steps(std::vector<RunRequest>& requests,
                                                    const RunnerOptions& options) {
  std::vector<std::optional<StepChoice>> choices(requests.size());
  std::vector<std::size_t> open;
  for (std::size_t run = 0; run < requests.size(); ++run) {
    if (requests[run].settings.integrator == Integrator::automatic) open.push_back(run);
  }
  if (open.empty()) return choices;

  Progress progress(options.messages, options.messages_go_to_terminal, std::vector(open.size(), 1.0));
  const int threads = options.threads > 0 ? std::min(options.threads, usable_cores()) : default_threads();
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> has_failed = false;
  std::exception_ptr failure;
  on_each_thread(granted_threads(std::min(threads, static_cast<int>(open.size()))), [&](int) {
    for (std::size_t k = next++; k < open.size() && !has_failed; k = next++) {
      try {
        if (options.stop != nullptr && *options.stop) throw Interrupted(SIGINT);
        choices[open[k]] = choose_step(requests[open[k]]);
        progress.advance(k, 1, "choosing the time step for " + run_title(requests[open[k]]));
      } catch (const std::exception&) {
        if (!has_failed.exchange(true)) failure = std::current_exception();
      }
    }
  });
  if (failure) std::rethrow_exception(failure);
  return choices;
}

double expected_gain_of_choosing(const RunRequest& request) {
  if (!request.problem.smooth || request.settings.integrator == Integrator::automatic) return 1;
  RunRequest likely = request;
  const StepChoice cautious{usual_integrator(request.scheme), std::min(0.5, request.settings.cfl),
                            request.settings.dt_power.value_or(1)};
  likely.settings = cautious.applied_to(request.settings);
  return estimated_work(request) / estimated_work(likely);
}

bool would_gain_by_choosing(const std::vector<RunRequest>& requests) {
  constexpr double work_of_a_moment = 1e7, telling_gain = 2.5;
  double work = 0, work_if_chosen = 0;
  for (const RunRequest& request : requests) {
    const double own = estimated_work(request);
    work += own;
    // No flag changes the settings of a reference.
    work_if_chosen +=
        own < work_of_a_moment || request.is_reference ? own : own / expected_gain_of_choosing(request);
  }
  return work > telling_gain * work_if_chosen;
}

}  // namespace wenobench
