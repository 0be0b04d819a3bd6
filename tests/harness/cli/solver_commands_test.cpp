// `list`, `converge`, `run` and the program's frame, as a user meets them.

#include <algorithm>

#include "schemes/cpu.hpp"
#include "support/names.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/helpers/environment.hpp"
#include "tests/helpers/files.hpp"
#include "tests/helpers/program.hpp"

using namespace wenobench;

TEST_CASE("every command's help shows an example") {
  const std::string command =
      GENERATE(as<std::string>(), "list", "converge", "run", "reproduce", "verify", "stability", "bench",
               "compare", "check", "score", "new-scheme", "new-case", "show");
  const ProcessResult help = run_wenobench({command, "--help"});
  CHECK(help.status == 0);
  CHECK_THAT(help.output, ContainsSubstring("Example:\n  wenobench " + command));
}

TEST_CASE("list and --version") {
  CHECK_THAT(run_wenobench({"list"}).output, ContainsSubstring("m-hweno") && ContainsSubstring("d0=0.98") &&
                                                 ContainsSubstring("forward-step"));
  CHECK(run_wenobench({"--version"}).output.starts_with("wenobench 0."));
}

TEST_CASE("converge writes the promised columns") {
  const ProcessResult result =
      run_wenobench({"converge", "--case", "burgers-2d", "--scheme", "l-hweno:d0=0.5", "--scheme", "weno-js",
                     "--n", "20x10,30x15", "--format", "csv"});
  REQUIRE(result.status == 0);
  const std::vector<std::string> lines = split(trimmed(result.output), '\n');
  REQUIRE(lines.size() == 5);
  CHECK(lines[0].starts_with("case,scheme,n,l1,l1_order,linf,linf_order,steps,cpu_seconds"));
  CHECK(lines[1].starts_with("burgers-2d,l-hweno:d0=0.5,20x10,"));
  CHECK(split(lines[3], ',')[4].empty());
  CHECK(std::stod(split(lines[4], ',')[4]) > 2);
}

TEST_CASE("run writes N + 1 nodes along each axis, x fastest") {
  const TemporaryFolder folder;
  const std::string file = folder.path() / "out.csv";
  REQUIRE(run_wenobench({"run", "--case", "euler-2d", "--scheme", "weno-js", "--n", "10x8", "--out", file})
              .status == 0);
  const std::vector<std::string> lines = split(trimmed(contents_of(file)), '\n');
  REQUIRE(lines.size() == 1 + 11 * 9);
  CHECK(lines[0] == "x,y,rho,u,v,p");
  CHECK(std::stod(split(lines[2], ',')[0]) == 0.2);
  CHECK(split(lines.back(), ',')[2] == split(lines[1], ',')[2]);
}

TEST_CASE("a breakdown exits with 1, and leaves no file") {
  const TemporaryFolder folder;
  const ProcessResult result = run_wenobench(
      {"run", "--case", "blast-waves", "--scheme", "hweno-no-limiter", "--out", folder.path() / "out.csv"});
  CHECK(result.status == 1);
  CHECK_THAT(result.output, ContainsSubstring("not positive"));
  CHECK(std::filesystem::is_empty(folder.path()));
  CHECK(run_wenobench({"converge", "--case", "lax", "--scheme", "l-hweno", "--cfl", "4"}).status == 1);
}

TEST_CASE("bad usage gets one line that names the cause, and exits with 2") {
  const auto [arguments, cause] = GENERATE(table<const char*, const char*>({
      {"converg", "did you mean converge?"},
      {"run --scheme weno-js", "--case"},
      {"run --case laks --scheme weno-js", "lax"},
      {"run --case lax --scheme wenojs", "weno-js"},
      {"run --case lax --scheme weno-js --n 3", "stencil"},
      {"run --case lax --scheme weno-js --n 20x20", "--n"},
      {"run --case lax --scheme weno-js --cfl inf", "--cfl"},
      {"run --case lax --scheme weno-js --threads 0", "--threads"},
      {"run --case lax --scheme weno-js --splitting hllc", "per-field"},
      {"run --case lax --scheme weno-js --out no/such/folder.csv", "no/such"},
      {"converge --case lax --n 20,20", "twice"},
      {"converge --case double-mach --scheme weno-z --n 40,80", "three or more"},
  }));
  const ProcessResult result = run_wenobench(split(arguments, ' '));
  CAPTURE(result.output);
  CHECK(result.status == 2);
  CHECK_THAT(result.output, ContainsSubstring(cause));
  CHECK(std::ranges::count(result.output, '\n') == 1);
}

TEST_CASE("every instruction set that this CPU has gives the same solution, to round-off") {
  const auto converge_with = [](std::string_view set) {
    const ScopedVariable chosen("WENOBENCH_ISA", std::string(set));
    return run_wenobench(
        split("converge --case euler-2d --scheme l-hweno --n 13x11 --t-end 0.2 --format csv", ' '));
  };
  const auto error_with = [&](std::string_view set) {
    const ProcessResult result = converge_with(set);
    CAPTURE(set, result.output);
    REQUIRE(result.status == 0);
    // On a slow machine, lines of progress come first.
    return std::stod(split(result.output.substr(result.output.find("\neuler-2d,")), ',')[3]);
  };
  const double widest = error_with("");
  REQUIRE(widest > 0);
  for (const InstructionSet set : usable_instruction_sets())
    CHECK_THAT(error_with(to_string(set)), WithinRel(widest, 1e-9));
  CHECK(converge_with("mmx").status == 2);
}

TEST_CASE("the flags that auto prints repeat its row") {
  const auto converge = [](const std::string& flags) {
    return run_wenobench(split("converge --case euler-1d --scheme weno-z --n 20 --format csv " + flags, ' '));
  };
  const std::string flags = "--integrator rk8 --cfl 0.6 --dt-power 1";
  const ProcessResult chosen = converge("--integrator AUTO --cfl 0.6");
  CHECK_THAT(chosen.output, ContainsSubstring(flags + " for weno-z on N = 20"));
  const std::vector<std::string> lines = split(trimmed(chosen.output), '\n');
  CHECK(lines.at(lines.size() - 2).ends_with(",steps,cpu_seconds,nx,ny,integrator,cfl,dt_power,l2,l2_order"));
  CHECK(split(lines.back(), ',').at(3) == split(split(converge(flags).output, '\n').at(1), ',').at(3));
}
