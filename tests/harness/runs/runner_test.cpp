#include <fstream>
#include <random>
#include <set>
#include <sstream>

#include "harness/runs/batch.hpp"
#include "harness/runs/run_files.hpp"
#include "harness/runs/run_key.hpp"
#include "harness/runs/runner.hpp"
#include "harness/solver/fingerprint.hpp"
#include "support/checksum.hpp"
#include "support/input_error.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/harness/runs/requests.hpp"

using namespace wenobench;
namespace fs = std::filesystem;

namespace {

RunRequest unstable_request() {
  RunRequest request = small_request();
  request.settings = {.cfl = 40, .dt_power = 1, .t_end = 500, .threads = 1};
  return request;
}

void flip_a_bit(const fs::path& path, std::size_t position) {
  std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
  const char byte = static_cast<char>(file.seekg(position).get() ^ 4);
  file.seekp(position).put(byte);
}

}  // namespace

TEST_CASE("the checksum is CRC-64/XZ") { CHECK(digest("123456789") == "995dc9bbdf1939fa"); }

TEST_CASE("the Runner gives the records of solve(), in order, on any number of threads") {
  const std::vector requests{small_request({10, 10}), small_request({16, 12}), unstable_request(),
                             small_request({10, 10})};
  const std::vector<RunRecord> records = make_runner({.threads = GENERATE(1, 2)})(requests);
  REQUIRE(records.size() == requests.size());
  CHECK(records[2].breakdown);
  CHECK(records[1].cpu_seconds > 0);
  for (std::size_t k = 0; k < requests.size(); ++k) CHECK(same_bits(records[k], solve(requests[k])));
}

TEST_CASE("one bad request stops all runs before any starts") {
  const TemporaryFolder folder;
  CHECK_THROWS_AS(make_runner({.store = folder.path()})({small_request(), small_request({1, 1})}),
                  InputError);
  CHECK(fs::is_empty(folder.path()));
}

TEST_CASE("the key holds all that decides a result, and not the threads") {
  std::vector<RunRequest> variants(10, small_request());
  variants[1].problem.equation.gamma = 1.5;
  variants[2].scheme = load_scheme("m-hweno");
  variants[3].scheme = load_scheme("l-hweno:d0=0.5");
  variants[4].scheme.source_hash = "0123";
  variants[5].grid.ny += 1;
  variants[6].settings.cfl += 1e-15;
  variants[7].settings.t_end = 0.3;
  variants[8].settings.splitting = Splitting::local;
  variants[9].settings.dt_power = 1.5;
  std::set<std::string> keys;
  for (const RunRequest& variant : variants) keys.insert(run_key(variant));
  CHECK(keys.size() == variants.size());

  RunRequest threaded = small_request();
  threaded.settings.threads = 7;
  CHECK(run_key(threaded) == run_key(small_request()));
  CHECK_THAT(run_key(threaded), ContainsSubstring(std::string(program_fingerprint())));
}

TEST_CASE("cases and schemes that are edited in memory give their own results, in a batch and from a store") {
  const RunRequest original{load_case("lax"), load_scheme("l-hweno"), {30}, {.threads = 1}};
  SchemeModule limiting_earlier = *original.scheme.module, with_other_kernel = *load_scheme("weno-js").module;
  limiting_earlier.description.limiting = Limiting::before_fluxes;
  with_other_kernel.kernels = load_scheme("weno-z").module->kernels;
  std::vector<RunRequest> requests(8, original);
  requests[1].problem.equation.gamma = 1.3;
  requests[2].problem.initial[0].state[0] = parse_formula("0.5 + x^2");
  requests[3].problem.boundaries[0][0][0].kind = BoundaryKind::wall;
  requests[4].scheme.tuning.parameters[0] *= 1000;
  requests[5].scheme.module = &limiting_earlier;
  requests[6].scheme = requests[7].scheme = load_scheme("weno-js");
  requests[7].scheme.module = &with_other_kernel;

  const TemporaryFolder folder;
  for (int pass = 0; pass < 2; ++pass) {
    const std::vector<RunRecord> records = make_runner({.threads = 1, .store = folder.path()})(requests);
    for (std::size_t k = 0; k < requests.size(); ++k) {
      CAPTURE(pass, k);
      CHECK(same_bits(records[k], solve(requests[k])));
      CHECK(same_bits(records[k], records[0]) == (k == 0));
    }
  }
}

TEST_CASE(
    "a stored run keeps the shares of limited and rough faces, and is not taken for the run without the "
    "limiter") {
  const TemporaryFolder folder;
  RunRequest request{
      load_case("einfeldt-123"), load_scheme("l-hweno"), {60}, {.positivity = true, .hybrid = 1e-3}};
  const Runner runner = make_runner({.store = folder.path()});
  const RunRecord computed = runner({request}).front();
  CHECK(computed.solution.limited_share > 0);
  CHECK(computed.solution.rough_share > 0);
  CHECK(same_bits(runner({request}).front(), computed));
  request.settings.positivity.reset();
  CHECK(!runner({request}).front().solution.limited_share);
}

TEST_CASE("stored runs") {
  const TemporaryFolder folder;
  std::ostringstream messages;
  const Runner runner = make_runner({.threads = 1, .store = folder.path(), .messages = &messages});
  const RunRequest request = small_request();
  const RunRecord first = runner({request}).front();
  const fs::path file = files_ending_in(folder.path(), ".run").at(0);

  SECTION("are not computed again, breakdowns included") {
    const std::vector<RunRecord> before = runner({request, unstable_request()});
    const std::vector<RunRecord> after = runner({request, unstable_request()});
    CHECK_THAT(messages.str(), ContainsSubstring("2 of 2 runs are taken from"));
    CHECK(same_bits(after[0], first));
    CHECK(after[0].cpu_seconds == first.cpu_seconds);
    CHECK(same_bits(after[1], before[1]));
  }
  SECTION("are found after a change of the case's name, title or comments, or of the scheme's label") {
    RunRequest reworded = request;
    reworded.problem = parse_case("# A comment.\n" + request.problem.source, "renamed.toml");
    reworded.problem.title = reworded.scheme.label = "Mine";
    CHECK(same_bits(runner({reworded}).front(), first));
    CHECK_THAT(messages.str(), ContainsSubstring("1 of 1 runs are taken from"));
  }
  SECTION("are reported and computed again after any damage") {
    std::mt19937 random(8);
    for (int trial = 0; trial < 8; ++trial) {
      const std::size_t position = trial < 2 ? 0 : random() % fs::file_size(file);
      trial % 2 == 0 ? flip_a_bit(file, position) : fs::resize_file(file, position);
      messages.str("");
      CHECK(same_bits(runner({request}).front(), first));
      CHECK_THAT(messages.str(), ContainsSubstring("is damaged"));
    }
  }
  SECTION("are not taken from another program, even under the right name") {
    write_stored_run(file, "program 0\n" + run_key(request), {.breakdown = "stale"});
    CHECK(same_bits(runner({request}).front(), first));
    CHECK_THAT(messages.str(), ContainsSubstring("cannot be used"));
  }
}

TEST_CASE("a run with a chosen step is stored as the run that its flags give") {
  const TemporaryFolder folder;
  const Runner runner = make_runner({.store = folder.path()});
  RunRequest request = small_request();
  request.settings.integrator = Integrator::automatic;
  const RunRecord chosen = runner({request}).front();
  REQUIRE(chosen.choice);
  CHECK(runner({request}).front().choice->flags() == chosen.choice->flags());

  request.settings = chosen.choice->applied_to(request.settings);
  const RunRecord by_flags = runner({request}).front();
  CHECK(same_bits(chosen, by_flags));
  CHECK_FALSE(by_flags.choice);
  CHECK(files_ending_in(folder.path(), ".run").size() == 1);
}

TEST_CASE("only a long smooth run that has not asked for auto would gain by it") {
  const auto gains = [](const char* name, SolverSettings settings) {
    return would_gain_by_choosing({{load_case(name), load_scheme("weno-z"), {320, 320}, settings}});
  };
  CHECK(gains("euler-2d", {}));
  CHECK_FALSE(gains("riemann-2d", {}));
  CHECK_FALSE(gains("euler-2d", {.integrator = Integrator::automatic}));
  CHECK_FALSE(gains("euler-2d", {.dt_power = 1}));
}
