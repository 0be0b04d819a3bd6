// Files that other builds wrote. The releases wrote those in format_1/, with `run --cfl 0.02 --checkpoint
// FILE` and a signal, and with `compare`. Never write them again.

#include <cmath>
#include <sstream>

#include "harness/compiling/compiler.hpp"
#include "harness/runs/checkpoint_key.hpp"
#include "harness/runs/resumable_run.hpp"
#include "harness/runs/run_files.hpp"
#include "harness/runs/run_key.hpp"
#include "support/input_error.hpp"
#include "support/sealed_file.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/harness/runs/requests.hpp"
#include "tests/helpers/environment.hpp"
#include "tests/helpers/files.hpp"

using namespace wenobench;
namespace fs = std::filesystem;

namespace {

const fs::path format_1 = WENOBENCH_SOURCE_DIR "/tests/harness/runs/format_1";

RunRequest sample_request(const std::string& case_name, const std::string& scheme, GridSize grid) {
  return {load_case((format_1 / (case_name + ".toml")).string()),
          load_scheme(scheme),
          grid,
          {.cfl = 0.02, .threads = 1}};
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  REQUIRE_THAT(text, ContainsSubstring(from));
  return text.replace(text.find(from), from.size(), to);
}

std::string as_of_another_build(const std::string& key) {
  return replaced(key, "build.program = ", "build.program = other ");
}

/// "own" for this run in this build, else the note or the refusal.
std::string verdict(const std::string& key, const RunRequest& request) {
  try {
    return check_checkpoint_key(key, request).value_or("own");
  } catch (const ForeignFile& refusal) {
    return std::string("refused: ") + refusal.what();
  }
}

struct NamedCheckpoint {
  TemporaryFolder folder;
  fs::path file = folder.path() / "state";
  std::ostringstream messages;

  RunRecord run(const RunRequest& request) {
    return make_runner({.threads = 1, .checkpoints = {.file = file}, .messages = &messages})({request})
        .front();
  }

  void check_it_resumes(const RunRequest& request, double tolerance = 1e-11) {
    const RunRecord resumed = run(request), fresh = solve(request);
    CHECK_THAT(messages.str(),
               ContainsSubstring("resuming") && ContainsSubstring("the last bits may differ"));
    REQUIRE_FALSE(resumed.breakdown);
    double largest = 0;
    for (std::size_t k = 0; k < fresh.solution.values.size(); ++k) {
      for (std::size_t point = 0; point < fresh.solution.point_count(); ++point) {
        largest =
            std::max(largest, std::abs(resumed.solution.values[k][point] - fresh.solution.values[k][point]));
      }
    }
    CHECK(largest < tolerance);
    CHECK_THAT(resumed.solution.limited_share.value_or(0),
               WithinRel(fresh.solution.limited_share.value_or(0), 0.02));
  }

  static void save_after_a_step(const RunRequest& request, const fs::path& path, const std::string& key) {
    const auto simulation = start_simulation(request);
    simulation->step();
    write_checkpoint(path, key, *simulation, 1);
  }
};

}  // namespace

TEST_CASE_METHOD(NamedCheckpoint, "the first release's checkpoints resume, and only their own runs") {
  const auto [sample, case_name, scheme, grid] =
      GENERATE(table<std::string, std::string, std::string, GridSize>(
          {{"cubic_weno", "cubic", "weno-z:epsilon=1e-8", {16}},
           {"cubic_hermite", "cubic", "m-hweno", {16}},
           {"box_weno", "box", "weno-js", {8, 8}},
           {"box_hermite", "box", "l-hweno", {8, 8}}}));
  fs::copy_file(format_1 / (sample + ".checkpoint"), file);
  RunRequest request = sample_request(case_name, scheme, grid);
  if (sample == "box_weno") request.settings.splitting = Splitting::local;

  std::vector<RunRequest> others(7, request);
  others[0].problem.initial[0].state[0] = Formula(0.75);
  others[1].problem.length_scale = 2;
  others[2].scheme = load_scheme("weno-m");
  others[3].scheme.tuning.parameters[0] *= 2;
  others[4].grid.nx *= 2;
  others[5].settings.cfl = 0.03;
  others[6].settings.t_end = 0.1;
  for (const RunRequest& other : others)
    CHECK_THROWS_WITH(run(other), ContainsSubstring("is of another run"));
  CHECK((contents_of(file) == contents_of(format_1 / (sample + ".checkpoint"))));

  request.problem = parse_case(
      "# A new comment.\n" + replaced(request.problem.source, "title = \"A", "title = \"One"), "renamed");
  check_it_resumes(request);
}

TEST_CASE_METHOD(NamedCheckpoint, "the second release's checkpoints give each piece its own numbers") {
  const std::string case_name = GENERATE("torn", "heated");
  const bool is_limited = case_name == "torn" || GENERATE(false, true);
  fs::copy_file(format_1 / (case_name + (is_limited ? "_limited" : "") + ".checkpoint"), file);
  RunRequest request = sample_request(case_name, is_limited ? "l-hweno" : "weno-js", {24});
  request.settings.positivity = is_limited;
  check_it_resumes(request, 1e-9);
}

TEST_CASE_METHOD(NamedCheckpoint,
                 "a checkpoint from before the length scale says that its steps were others") {
  fs::copy_file(format_1 / "short_wave.checkpoint", file);
  RunRequest request = sample_request("short_wave", "weno-js", {16});
  const bool keeps_the_steps = GENERATE(false, true);
  if (keeps_the_steps) request.problem.length_scale = 1;
  check_it_resumes(request, keeps_the_steps ? 1e-11 : 1e-8);
  CHECK(ContainsSubstring("steps of another length").match(messages.str()) != keeps_the_steps);
}

TEST_CASE_METHOD(NamedCheckpoint, "a checkpoint of a scheme file knows its scheme in any build") {
  const ScopedVariable compiler("CXX", "c++"), c_path("CPATH", ""), cpp_path("CPLUS_INCLUDE_PATH", "");
  const std::string text = contents_of(format_1 / "upwind.cpp.txt");
  const std::string header = contents_of(format_1 / "upwind_divisor.hpp.txt");
  const auto request_with = [&](const std::string& header_text) {
    write_file(folder.path() / "upwind.cpp", text);
    write_file(folder.path() / "upwind_divisor.hpp", header_text);
    return sample_request("cubic", folder.path() / "upwind.cpp", {16});
  };
  const RunRequest request = request_with(header);

  // The first release hashed the compiler's path, size and date. So the sample gets the hash that it would
  // have had here, by a formula that gives its real hash for the compiler that it really had.
  const auto release_hash = [&](const std::string& compiler_file) {
    return digest(compiler_file +
                  "\nc++ -std=c++20 -O3 -DNDEBUG -fno-math-errno -ffp-contract=fast -mavx2 -mfma -O3 "
                  "-DWENOBENCH_LOADED -DWENOBENCH_ISA=avx2 -fPIC -fvisibility=hidden -Wfatal-errors "
                  "-Werror=return-type\n\n\n4378938dde1dd2b9\n" +
                  text + digest(header));
  };
  const std::string identity = Compiler().identity();
  const std::string release_key =
      replaced(key_of_checkpoint(format_1 / "cubic_file.checkpoint").value_or(""),
               release_hash("/usr/bin/x86_64-linux-gnu-g++-12 1305592 -4693638823000000000"),
               release_hash(identity.substr(0, identity.find('\n'))));
  const auto simulation = start_simulation(request);
  read_checkpoint(
      format_1 / "cubic_file.checkpoint", [](std::string_view) {}, *simulation);
  write_checkpoint(file, release_key, *simulation, 1);
  check_it_resumes(request);

  const std::string key = checkpoint_key(request);
  const std::string regrouped = replaced(key, "scheme.formulas = ", "scheme.formulas = other ");
  CHECK_THAT(verdict(as_of_another_build(regrouped), request), ContainsSubstring("formulas in another way"));
  CHECK_THAT(verdict(regrouped, request), ContainsSubstring("refused"));

  const RunRequest commented = request_with("// A comment.\n" + header);
  CHECK(run_key(commented) == run_key(request));
  CHECK(verdict(key, commented) == "own");
  CHECK_THAT(verdict(as_of_another_build(key), commented), !ContainsSubstring("refused"));

  const RunRequest edited = request_with(replaced(header, "6", "7"));
  for (const std::string& old_key : {release_key, key, as_of_another_build(key)}) {
    CHECK_THAT(verdict(old_key, edited), ContainsSubstring("refused"));
  }
}

TEST_CASE("a checkpoint's key outlasts changes to the program") {
  RunRequest request = sample_request("cubic", "weno-z", {16});
  const std::string key = as_of_another_build(checkpoint_key(request));
  const auto resumes = ContainsSubstring("the last bits may differ");
  CHECK(verdict(checkpoint_key(request), request) == "own");
  CHECK_THAT(verdict(key, request), resumes);
  CHECK_THAT(verdict(checkpoint_key(request, true), request), resumes);

  SECTION("that add a setting, which a key holds only when it is used") {
    // A setting that shows up here at its default would orphan every earlier checkpoint.
    std::string names;
    for (const auto& [name, value] : run_facts(request)) {
      if (name.find('.') == std::string::npos) names += name + ' ';
    }
    CHECK(names == "cfl dt-power grid integrator scheme splitting t-end ");
    CHECK_THAT(verdict("future = on\n" + key, request), ContainsSubstring("whose future is on"));
  }
  SECTION("that add a parameter to a scheme") {
    const std::string without = replaced(key, "parameter.epsilon = ", "build.unused = ");
    CHECK_THAT(verdict(without, request), resumes);
    request.scheme = load_scheme("weno-z:epsilon=0.25");
    CHECK_THAT(verdict(without, request), ContainsSubstring("here it is 0.25"));
  }
  SECTION("that read the same case file into another form") {
    CHECK_THAT(verdict(replaced(key, "case.equation.flux.0 = ", "case.equation.flux.0 = 0;"), request),
               resumes);
  }
  SECTION("but a case that was edited in memory is not taken for its file") {
    RunRequest edited = request;
    edited.problem.equation.flux[0] = parse_formula("u");
    CHECK_THAT(verdict(checkpoint_key(edited), request), ContainsSubstring("differs in `equation`"));
    CHECK_THAT(verdict(key, edited), ContainsSubstring("differs in `equation`"));
    CHECK_THAT(verdict(as_of_another_build(checkpoint_key(edited)), edited), resumes);
  }
}

TEST_CASE_METHOD(NamedCheckpoint, "another build's work enters no store, and no run that did not name it") {
  const RunRequest request = small_request();
  const std::string key = as_of_another_build(checkpoint_key(request));
  SECTION("named") {
    save_after_a_step(request, file, key);
    make_runner({.store = folder.path(), .checkpoints = {.file = file}, .messages = &messages})({request});
    CHECK_THAT(messages.str(), ContainsSubstring("resuming"));
    CHECK(files_ending_in(folder.path(), ".run").empty());
  }
  SECTION("found in a folder") {
    const fs::path found = folder.path() / "euler-2d_l-hweno_12x10_0123456789abcdef.checkpoint";
    save_after_a_step(request, found, key);
    make_runner({.checkpoints = {.folder = folder.path()}, .messages = &messages})({request});
    CHECK_THAT(messages.str(),
               ContainsSubstring("--checkpoint '" + found.string()) && !ContainsSubstring("resuming"));
    CHECK(fs::exists(found));
  }
}

TEST_CASE_METHOD(NamedCheckpoint, "the first release's stored runs are left as they are, without a warning") {
  const fs::path sample = format_1 / "cubic_weno-js_16_b663619ed2177f2f.run";
  fs::copy(sample, folder.path());
  RunRequest request = sample_request("cubic", "weno-js", {16});
  request.settings.cfl = 0.6;
  CHECK(same_bits(make_runner({.store = folder.path(), .messages = &messages})({request}).front(),
                  solve(request)));
  CHECK_THAT(messages.str(), !ContainsSubstring("warning"));
  CHECK((contents_of(folder.path() / sample.filename()) == contents_of(sample)));
}
