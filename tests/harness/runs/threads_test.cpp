// Runs under OpenMP's environment variables. OpenMP reads them once, so each check has a process of its own.

#if defined(__linux__) && defined(_OPENMP)

#include <sched.h>

#include <condition_variable>
#include <ctime>
#include <map>
#include <mutex>
#include <thread>

#include "harness/runs/runner.hpp"
#include "harness/solver/state/thread_team.hpp"
#include "support/process.hpp"
#include "tests/catch.hpp"
#include "tests/harness/runs/requests.hpp"
#include "tests/helpers/environment.hpp"
#include "tests/helpers/this_test_program.hpp"

using namespace wenobench;

namespace {

void check_in_new_process(const char* tag) {
  const ProcessResult result = run_process({this_test_program(), tag});
  CAPTURE(result.output);
  CHECK(result.status == 0);
  CHECK_THAT(result.output, ContainsSubstring("All tests passed"));
}

double process_cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

}  // namespace

TEST_CASE("a run reports no more CPU time than the process used", "[.cpu-time]") {
  RunRequest request = small_request({48, 48});
  request.settings = {.t_end = 0.05, .threads = 2};
  auto simulation = start_simulation(request);
  const double start = process_cpu_seconds();
  const double reported = solve(std::move(simulation)).cpu_seconds;
  CHECK(reported > 0);
  CHECK(reported <= process_cpu_seconds() - start + 1e-3);
  const double of_the_team = team_cpu_seconds(4);
  CHECK(of_the_team <= process_cpu_seconds() + 1e-3);
}

TEST_CASE("CPU time is counted once when OpenMP withholds threads") {
  const auto [name, value] = GENERATE(table<const char*, const char*>(
      {{"OMP_THREAD_LIMIT", "1"}, {"OMP_MAX_ACTIVE_LEVELS", "0"}, {"OMP_DYNAMIC", "true"}}));
  const ScopedVariable setting(name, value), sleeping("OMP_WAIT_POLICY", "passive");
  check_in_new_process("[cpu-time]");
}

TEST_CASE("two runs of a batch are on different cores", "[.cores]") {
  static std::mutex mutex;
  static std::condition_variable arrival;
  static std::map<std::thread::id, int> cores;
  static const Scheme original = load_scheme("weno-js");
  static SchemeModule spy = *original.module;
  spy.kernels.flux = [](auto... arguments) {
    std::unique_lock lock(mutex);
    if (cores.emplace(std::this_thread::get_id(), sched_getcpu()).second) {
      arrival.notify_all();
      arrival.wait_for(lock, std::chrono::seconds(30), [] { return cores.size() == 2; });
    }
    original.module->kernels.flux(arguments...);
  };
  std::vector<RunRequest> requests(2, {load_case("sod"), original, {20}});
  requests[1].grid.nx = 21;
  for (RunRequest& request : requests) request.scheme.module = &spy;
  make_runner({.threads = 2})(requests);
  REQUIRE(cores.size() == 2);
  CHECK(cores.begin()->second != cores.rbegin()->second);
}

TEST_CASE("OMP_PROC_BIND does not put all runs on one core") {
  if (usable_cores() < 2) return;
  const ScopedVariable binding("OMP_PROC_BIND", "true");
  check_in_new_process("[cores]");
}

#endif
