#include "harness/runs/schedule.hpp"

#include <algorithm>
#include <numeric>

#include "harness/solver/time/solver.hpp"

namespace wenobench {
namespace {

constexpr double points_that_occupy_a_thread = 2000;
constexpr double points_that_run_alone = 250'000;
constexpr double efficiency_of_threads = 0.85;

double time_on_all_threads(const Workload& load, int threads) {
  const double busy = std::min<double>(threads, load.points / points_that_occupy_a_thread);
  return load.work / std::max(1.0, efficiency_of_threads * busy);
}

/// When the last run ends, if each thread takes the next run as soon as it is free.
double duration(const Schedule& schedule, const std::vector<Workload>& workloads, int threads) {
  std::vector<double> busy_until(threads);
  for (const std::size_t run : schedule.spread) *std::ranges::min_element(busy_until) += workloads[run].work;
  double end = std::ranges::max(busy_until);
  for (const std::size_t run : schedule.threaded) end += time_on_all_threads(workloads[run], threads);
  return end;
}

/// Gives all threads to the `count` longest runs that can use them.
Schedule with_threaded(std::size_t count, const std::vector<std::size_t>& longest_first,
                       const std::vector<Workload>& workloads) {
  Schedule schedule;
  for (const std::size_t run : longest_first) {
    const Workload& load = workloads[run];
    const bool threaded =
        (load.can_use_threads && schedule.threaded.size() < count) || load.points >= points_that_run_alone;
    (threaded ? schedule.threaded : schedule.spread).push_back(run);
  }
  return schedule;
}

}  // namespace

Workload estimate_workload(const RunRequest& request) {
  const GridSize grid = complete_grid(request.problem, request.grid);
  return {.work = estimated_work(request),
          .points = 1.0 * grid.nx * std::max(grid.ny, 1),
          .can_use_threads = request.problem.dimensions == 2};
}

Schedule plan_schedule(const std::vector<Workload>& workloads, int threads) {
  std::vector<std::size_t> longest_first(workloads.size());
  std::iota(longest_first.begin(), longest_first.end(), 0);
  std::ranges::stable_sort(longest_first, std::greater{}, [&](auto run) { return workloads[run].work; });
  if (workloads.size() == 1) return {.threaded = longest_first};

  Schedule best = with_threaded(0, longest_first, workloads);
  for (std::size_t count = 1; count <= workloads.size(); ++count) {
    Schedule other = with_threaded(count, longest_first, workloads);
    if (duration(other, workloads, threads) < duration(best, workloads, threads)) best = std::move(other);
  }
  return best;
}

}  // namespace wenobench
