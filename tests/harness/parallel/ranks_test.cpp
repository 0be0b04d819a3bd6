// The program under mpirun, on this machine.

#include <unistd.h>

#include "harness/parallel/ranks.hpp"
#include "harness/solver/time/solver.hpp"
#include "support/atomic_file.hpp"
#include "support/names.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/harness/runs/requests.hpp"
#include "tests/helpers/environment.hpp"
#include "tests/helpers/files.hpp"
#include "tests/helpers/program.hpp"
#include "tests/helpers/this_test_program.hpp"

using namespace wenobench;

namespace {

ProcessResult launch(int ranks, const std::vector<std::string>& program,
                     std::vector<std::string> command = {}) {
  if (ranks > 0) {
    command.insert(command.end(),
                   {WENOBENCH_MPIEXEC, "--oversubscribe", "--mca", "btl", "self,vader", "--mca", "pml", "ob1",
                    "--mca", "mpi_yield_when_idle", "1", "-n", std::to_string(ranks)});
    // Open MPI does not free all its memory, and the leak sanitizer would change the exit status.
    command.insert(command.end(), {"-x", "LSAN_OPTIONS=detect_leaks=0"});
    if (geteuid() == 0) command.emplace_back("--allow-run-as-root");
  }
  command.insert(command.end(), program.begin(), program.end());
  return run_process(command);
}

/// `command` holds what stands before mpirun. No ranks means no mpirun.
ProcessResult on_ranks(int ranks, const std::string& arguments, const std::vector<std::string>& more = {},
                       std::vector<std::string> command = {}) {
  std::vector<std::string> program = split(arguments, ' ');
  program.insert(program.begin(), program_path);
  program.insert(program.end(), more.begin(), more.end());
  return launch(ranks, program, std::move(command));
}

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

}  // namespace

TEST_CASE("a history and a snapshot are the same on three ranks") {
  const std::string run =
      GENERATE(as<std::string>(), "run --case forward-step --scheme l-hweno --n 50x17 --t-end 0.2",
               "run --case kelvin-helmholtz --scheme weno-z:form=volume --n 19x23 --t-end 0.2");
  const auto files_on = [&](int ranks) {
    const TemporaryFolder folder;
    const std::filesystem::path& at = folder.path();
    REQUIRE(
        on_ranks(ranks, run, {"--times", "0.07", "--out", at / "f.csv", "--history", at / "h.csv"}).status ==
        0);
    return std::array{contents_of(at / "f.csv"), contents_of(at / "f_0000.csv"), contents_of(at / "h.csv")};
  };
  CHECK(files_on(3) == files_on(0));
}

TEST_CASE("a hybrid and a Riemann solver from a file give the same bits and shares on three ranks") {
  const std::string scheme =
      GENERATE(as<std::string>(), "m-hweno",
               "weno-z:form=volume,riemann=" WENOBENCH_SOURCE_DIR "/examples/riemann/central_upwind.cpp");
  const auto results_on = [&](int ranks) {
    const TemporaryFolder folder;
    const ProcessResult result =
        on_ranks(ranks, "run --case forward-step --n 50x17 --t-end 0.3 --hybrid 1e-3",
                 {"--scheme", scheme, "--out", folder.path() / "f.csv"});
    REQUIRE_THAT(result.output, ContainsSubstring("sensor found"));
    return contents_of(folder.path() / "f.csv") +
           result.output.substr(result.output.find("sensor found"), 20);
  };
  CHECK((results_on(3) == results_on(0)));
}

TEST_CASE("one, two and three ranks give the same bits on grids that do not divide evenly") {
  const std::string run = GENERATE(
      as<std::string>(), "run --case euler-2d --scheme l-hweno --n 23x17 --t-end 0.05",
      "run --case euler-2d --scheme weno-z --n 23x17 --t-end 0.05 --integrator auto",
      "run --case double-mach --scheme m-hweno --n 270x19 --t-end 0.02",
      "run --case forward-step --scheme l-hweno --n 50x17 --t-end 0.3",
      "run --case sedov-2d --scheme l-hweno --n 19x17 --t-end 0.1",
      "run --case rayleigh-taylor --scheme m-hweno --n 9x31 --t-end 0.1 --splitting roe",
      "run --case forward-step --scheme weno-z:form=volume,riemann=hllc --n 50x17 --t-end 0.3",
      "run --case double-mach --scheme weno-js --form volume --positivity on --n 270x19 --t-end 0.02",
      "run --case euler-2d-manufactured --scheme weno-js:form=volume --n 11x9",
      "run --case euler-2d --scheme weno-js7:form=interpolated,cfl=0.3 --n 23x17 --t-end 0.05",
      "run --case riemann-2d --scheme weno-js7 --n 9x7 --splitting local --integrator ssp-rk104");
  const TemporaryFolder folder;
  const std::string file = folder.path() / "out.csv";
  REQUIRE(on_ranks(0, run, {"--out", file}).status == 0);
  const std::string alone = contents_of(file);
  for (const int ranks : {1, 2, 3}) {
    std::filesystem::remove(file);
    const ProcessResult result = on_ranks(ranks, run, {"--out", file});
    CAPTURE(run, ranks, result.output);
    CHECK(result.status == 0);
    CHECK(occurrences(result.output, "steps") == 1);
    CHECK((contents_of(file) == alone));
  }
}

TEST_CASE("requests that were edited in memory reach the other ranks", "[.on-ranks]") {
  run_with_ranks([] {
    REQUIRE(rank_count() == 2);
    const RunRequest original = small_request();
    SchemeModule limiting_earlier = *original.scheme.module;
    limiting_earlier.description.limiting = Limiting::before_fluxes;
    std::vector<RunRequest> requests(6, original);
    requests[0].problem.equation.gamma = 1.2;
    requests[1].problem.initial[0].state[3] = parse_formula("1 + 0.3*sin(pi*y)^2");
    requests[1].problem.source.clear();
    requests[2].problem.grid = {10, 15};
    requests[2].grid = {10};
    requests[3].scheme.tuning.parameters[0] *= 1000;
    requests[4].scheme = load_scheme("weno-z:epsilon=0.01");
    requests[4].scheme.specification = "weno-js:epsilon=1";
    requests[5].scheme.module = &limiting_earlier;
    for (const RunRequest& request : requests) {
      CHECK(same_bits(solve(request), solve(make_solver(request, Communicator()))));
    }

    limiting_earlier.kernels.limiter = limiting_earlier.kernels.mixed_flux;
    CHECK_THROWS_WITH(solve(requests[5]), ContainsSubstring("cannot reach other ranks"));

    const TemporaryFolder folder;
    const std::string file = folder.path() / "upwind.cpp";
    const std::string text = contents_of(WENOBENCH_SOURCE_DIR "/tests/harness/runs/format_1/upwind.cpp.txt");
    write_file(file, text);
    write_file(folder.path() / "upwind_divisor.hpp", "constexpr int divisor = 6;");
    requests[0].scheme = load_scheme(file);
    CHECK(same_bits(solve(requests[0]), solve(make_solver(requests[0], Communicator()))));
    write_file(folder.path() / "upwind_divisor.hpp", "constexpr int divisor = 7;");
    CHECK_THROWS_WITH(solve(requests[0]), ContainsSubstring("other formulas on rank 1"));
    return 0;
  });
}

TEST_CASE("all ranks solve the request that rank 0 holds") {
  const ProcessResult result = launch(2, {this_test_program(), "[on-ranks]"});
  CAPTURE(result.output);
  CHECK(result.status == 0);
  CHECK(occurrences(result.output, "All tests passed") > 0);
}

TEST_CASE("a rank that is alone needs no MPI, and so may start the program many times") {
  const char* twice = R"("$0" --version && "$0" run --case riemann-2d --scheme weno-js --n 8x8)";
  const ProcessResult result = launch(1, {"sh", "-c", twice, program_path});
  CAPTURE(result.output);
  CHECK(result.status == 0);
  CHECK(occurrences(result.output, "steps") == 1);

  // These are left in a shell by other launchers. MPI would abort, as it is told to use a part that it lacks.
  const ScopedVariable no_mpi("OMPI_MCA_pml", "absent");
  for (const char* variables : {"PMI_SIZE=1 PMI_RANK=0", "PMIX_RANK=0", "SLURM_NTASKS=8",
                                "PMIX_RANK=0 PMIX_NAMESPACE=job SLURM_STEP_NUM_TASKS=1 SLURM_NTASKS=8"}) {
    CAPTURE(variables);
    CHECK(on_ranks(0, "--version", {}, split(std::string("env ") + variables, ' ')).status == 0);
  }
}

TEST_CASE("a launcher of another MPI is refused, and its copies write nothing") {
  const TemporaryFolder folder;
  const std::string file = folder.path() / "flow.csv";
  const ScopedVariable no_daemon("OMPI_MCA_ess_singleton_isolated", "1"), no_network("OMPI_MCA_btl", "self"),
      no_fabric("OMPI_MCA_pml", "ob1"), no_leak_check("LSAN_OPTIONS", "detect_leaks=0");
  const auto run_under = [&](const std::string& variables) {
    return on_ranks(0, "run --case riemann-2d --scheme weno-js --n 8x8 --out", {file},
                    split("env " + variables, ' '));
  };
  for (const char* count : {"PMI_SIZE=2", "MV2_COMM_WORLD_SIZE=4"}) {
    const ProcessResult result = run_under(count);
    CAPTURE(result.output);
    CHECK(result.status == 2);
    CHECK(occurrences(result.output, count) == 1);
    CHECK(occurrences(result.output, "another MPI than the Open MPI") == 1);
    CHECK_FALSE(std::filesystem::exists(file));
  }
  CHECK(run_under("PMI_SIZE=2 WENOBENCH_ALONE=1").status == 0);
  CHECK(std::filesystem::exists(file));
}

TEST_CASE("a breakdown on one rank stops all, with one message") {
  const std::string run = "run --case double-mach --scheme hweno-no-limiter --n 60x20";
  const ProcessResult alone = on_ranks(0, run), shared = on_ranks(3, run);
  REQUIRE(alone.status == 1);
  CHECK(shared.status == 1);
  CHECK(occurrences(shared.output, alone.output) == 1);
  CHECK(occurrences(shared.output, "wenobench:") == 1);
}

TEST_CASE("bad input under mpirun gets one message, and exits with 2") {
  const ProcessResult result = on_ranks(2, "run --case forward-step --scheme l-hweno --dt-power 20");
  CHECK(result.status == 2);
  CHECK(occurrences(result.output, "wenobench:") == 1);
}

TEST_CASE("a checkpoint resumes on another number of ranks") {
  const TemporaryFolder folder;
  const std::string run = "run --case forward-step --scheme l-hweno --n 100x35 --t-end 3 --threads 1";
  const std::string whole = folder.path() / "whole.csv", resumed = folder.path() / "resumed.csv";
  const std::string checkpoint = folder.path() / "state";
  REQUIRE(on_ranks(0, run, {"--out", whole}).status == 0);

  // Signals rank 0 once its first periodic checkpoint stands; $1 is that file, and the rest the command.
  const std::vector<std::string> stopping{
      "sh", "-c",
      R"(file=$1; shift; "$@" & while [ ! -e "$file" ] && kill -0 $!; do sleep 0.01; done; kill -TERM $!; wait)",
      "sh", checkpoint};
  const std::vector<std::string> files{"--out", resumed, "--checkpoint", checkpoint};
  const ScopedVariable often("WENOBENCH_CHECKPOINT_SECONDS", "0.05");
  on_ranks(3, run, files, stopping);  // Three ranks on two cores are slow, so they get the short part.
  REQUIRE(std::filesystem::exists(checkpoint));
  const ProcessResult result = on_ranks(2, run, files);
  CHECK_THAT(result.output, ContainsSubstring("checkpoint"));
  CHECK((contents_of(resumed) == contents_of(whole)));
}
