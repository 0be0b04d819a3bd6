#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <random>
#include <sstream>

#include "harness/runs/checkpoint_key.hpp"
#include "harness/runs/interruption.hpp"
#include "harness/runs/resumable_run.hpp"
#include "harness/runs/run_files.hpp"
#include "support/atomic_file.hpp"
#include "support/input_error.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/harness/runs/requests.hpp"

using namespace wenobench;
namespace fs = std::filesystem;

namespace {

/// Runs `body` in a process of its own, which exits with the value that it returns.
pid_t start_child(const std::function<int()>& body) {
  const pid_t child = fork();
  REQUIRE(child >= 0);
  if (child > 0) return child;
  try {
    _exit(body());
  } catch (const Interrupted& interruption) {
    _exit(128 + interruption.signal());
  } catch (const std::exception&) {
    _exit(2);
  }
}

/// The exit status, or minus the signal that ended the child.
int wait_for(pid_t child) {
  int status = 0;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

/// A write beyond this size fails as on a full disk, after calling the handler.
void limit_file_size(rlim_t bytes, void (*handler)(int)) {
  std::signal(SIGXFSZ, handler);
  const rlimit limit{bytes, bytes};
  setrlimit(RLIMIT_FSIZE, &limit);
}

struct Resuming {
  TemporaryFolder folder;
  std::ostringstream messages;
  RunRequest request = small_request();
  RunnerOptions options{
      .threads = 1, .checkpoints = {.folder = folder.path(), .every_seconds = 0}, .messages = &messages};

  fs::path checkpoint() const { return checkpoint_path(options.checkpoints, request); }
  RunRecord run() const { return make_runner(options)({request}).front(); }

  pid_t start() const {
    return start_child([&] { return run().breakdown ? 1 : 0; });
  }

  void save_after_three_steps() const {
    const auto simulation = start_simulation(request);
    for (int step = 0; step < 3; ++step) simulation->step();
    write_checkpoint(checkpoint(), checkpoint_key(request), *simulation, 1000);
  }

  void check_it_resumes() {
    options.checkpoints.every_seconds = 60;
    CHECK(same_bits(run(), solve(request)));
    CHECK_THAT(messages.str(), ContainsSubstring("resuming") && !ContainsSubstring("damaged"));
    CHECK_FALSE(fs::exists(checkpoint()));
  }
};

}  // namespace

TEST_CASE_METHOD(Resuming, "a run that is killed at seeded moments ends with the bits of an unbroken one") {
  request = {load_case("euler-2d"),
             load_scheme(GENERATE("l-hweno", "m-hweno", "weno-js")),
             {24, 20},
             {.t_end = 2, .threads = 1}};
  std::mt19937 random(2024);
  save_after_three_steps();
  for (int trial = 0; trial < 10; ++trial) {
    const pid_t child = start_child([&] {
      const Runner kept_until_killed = make_runner(options);
      kept_until_killed({request});
      return pause();
    });
    usleep(random() % 20'000);
    kill(child, SIGKILL);
    CHECK(wait_for(child) == -SIGKILL);
  }
  check_it_resumes();
}

TEST_CASE_METHOD(Resuming, "every form resumes to the same bits, with a source and prescribed sides") {
  request.problem = load_case("euler-2d-manufactured");
  request.scheme = load_scheme(GENERATE(
      "weno-z:form=volume,riemann=hllc,positivity=on", "weno-z:form=interpolated,riemann=roe",
      "l-hweno:hybrid=0.02,positivity=on",
      "weno-z:form=volume,hybrid=0.02,riemann=" WENOBENCH_SOURCE_DIR "/examples/riemann/ausm_plus.cpp"));
  save_after_three_steps();
  check_it_resumes();
}

TEST_CASE_METHOD(Resuming, "a kill in the middle of a write leaves the last good checkpoint") {
  std::mt19937 random(5);
  save_after_three_steps();
  for (int trial = 0; trial < 5; ++trial) {
    const rlim_t bytes = random() % fs::file_size(checkpoint());
    const pid_t child = start_child([&] {
      limit_file_size(bytes, [](int) { raise(SIGKILL); });
      return run().breakdown ? 1 : 0;
    });
    CHECK(wait_for(child) == -SIGKILL);
  }
  const std::vector<fs::path> half_written = files_ending_in(folder.path(), ".tmp");
  CHECK(half_written.size() == 5);
  for (const fs::path& file : half_written) {
    fs::last_write_time(file, fs::last_write_time(file) - std::chrono::hours(2));
  }
  check_it_resumes();
  CHECK(fs::is_empty(folder.path()));
}

TEST_CASE_METHOD(Resuming, "a full disk gives a clear error and keeps the last good checkpoint") {
  save_after_three_steps();
  const pid_t child = start_child([&] {
    limit_file_size(1000, SIG_IGN);
    try {
      run();
    } catch (const OutputError& error) {
      const std::string message = error.what();
      return ContainsSubstring(checkpoint().string()).match(message) &&
                     ContainsSubstring("free some space").match(message)
                 ? 0
                 : 3;
    }
    return 4;
  });
  CHECK(wait_for(child) == 0);
  CHECK(files_ending_in(folder.path(), ".tmp").empty());
  check_it_resumes();
}

TEST_CASE_METHOD(Resuming, "a cache that cannot be written does not stop a run") {
  options.checkpoints = {.folder = "/dev/null/cache", .every_seconds = 0, .must_succeed = false};
  CHECK(same_bits(run(), solve(request)));
  CHECK_THAT(messages.str(), ContainsSubstring("goes on without checkpoints"));
}

TEST_CASE_METHOD(Resuming, "SIGINT and SIGTERM make a run save its state") {
  const int signal = GENERATE(SIGINT, SIGTERM);
  options.checkpoints.every_seconds = 3600;
  // The signal is raised when the Runner says that it is resuming.
  struct Trigger : std::stringbuf {
    int signal = 0;
    int sync() override { return raise(signal); }
  } trigger;
  trigger.signal = signal;
  std::ostream trigger_stream(&trigger);
  save_after_three_steps();
  const auto long_ago = fs::last_write_time(checkpoint()) - std::chrono::hours(2);
  fs::last_write_time(checkpoint(), long_ago);

  options.messages = &trigger_stream;
  CHECK(wait_for(start()) == 128 + signal);
  CHECK_FALSE((fs::last_write_time(checkpoint()) == long_ago));
  options.messages = &messages;
  check_it_resumes();
}

TEST_CASE_METHOD(Resuming, "a resumed run counts the CPU time before its checkpoint") {
  save_after_three_steps();
  CHECK(run().cpu_seconds > 1000);
}

TEST_CASE_METHOD(Resuming, "a damaged checkpoint is reported, and the run starts again") {
  const bool named_by_user = GENERATE(false, true);
  if (named_by_user) options.checkpoints = {.file = folder.path() / "mine"};
  save_after_three_steps();
  fs::resize_file(checkpoint(), fs::file_size(checkpoint()) - 8);
  CHECK(same_bits(run(), solve(request)));
  CHECK_THAT(messages.str(), ContainsSubstring("is damaged") && !ContainsSubstring("resuming"));
  CHECK(fs::exists(folder.path() / "mine.damaged") == named_by_user);
}

TEST_CASE_METHOD(Resuming, "a named checkpoint of another run is refused and kept") {
  options.checkpoints = {.file = folder.path() / "mine"};
  save_after_three_steps();
  request.settings.cfl = 0.5;
  CHECK_THROWS_AS(run(), InputError);
  CHECK(fs::exists(checkpoint()));
}

TEST_CASE_METHOD(Resuming, "a result that could not be written is not lost") {
  const auto command = [&] {
    const Runner runner = make_runner(options);
    runner({request});
    throw OutputError("the disk is full");
  };
  CHECK_THROWS_AS(command(), OutputError);
  check_it_resumes();
  CHECK_THAT(messages.str(), ContainsSubstring("resuming at t = 0.2 "));
}

TEST_CASE_METHOD(Resuming, "several processes on one folder leave it sound") {
  options.store = folder.path();
  for (const pid_t child : {start(), start(), start()}) CHECK(wait_for(child) == 0);
  CHECK(same_bits(run(), solve(request)));
  CHECK_THAT(messages.str(), ContainsSubstring("1 of 1 runs are taken") && !ContainsSubstring("warning"));
  CHECK(files_ending_in(folder.path(), "").size() == 1);
}
