#include "harness/solver/state/thread_team.hpp"

#ifdef _OPENMP
#include <omp.h>
#endif

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <map>
#include <mutex>
#include <thread>

#include "support/numbers.hpp"
#include "support/thread_pool.hpp"

namespace wenobench {

#ifdef _OPENMP

int usable_cores() { return omp_get_num_procs(); }

int default_threads() { return omp_get_max_threads(); }

int granted_threads(int wanted) {
  const bool may_start_team = omp_get_active_level() < omp_get_max_active_levels();
  return may_start_team ? std::min(wanted, omp_get_thread_limit()) : 1;
}

void run_team(int parts, const std::function<void(int)>& work) {
  // Under OMP_DYNAMIC, threads would come and go between calls, and their CPU clocks with them.
  const int dynamic = omp_get_dynamic();
  omp_set_dynamic(0);
#pragma omp parallel for num_threads(parts) schedule(static, 1)
  for (int part = 0; part < parts; ++part) work(part);
  omp_set_dynamic(dynamic);
}

#else

int usable_cores() { return std::max<int>(1, std::thread::hardware_concurrency()); }

int default_threads() {
  int threads = 0;
  if (const char* text = std::getenv("OMP_NUM_THREADS")) read_leading_number(text, threads);
  return threads > 0 ? threads : usable_cores();
}

int granted_threads(int wanted) { return ThreadPool::is_calling() ? 1 : wanted; }

void run_team(int parts, const std::function<void(int)>& work) {
  thread_local ThreadPool pool;
  pool.run(parts, work);
}

#endif

double team_cpu_seconds(int parts) {
  // If there are fewer threads than parts, a thread's clock still counts once.
  std::map<std::thread::id, double> clocks;
  std::mutex mutex;
  on_each_thread(parts, [&](int) {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    const std::scoped_lock lock(mutex);
    clocks[std::this_thread::get_id()] =
        static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
  });
  double total = 0;
  for (const auto& [thread, seconds] : clocks) total += seconds;
  return total;
}

}  // namespace wenobench
