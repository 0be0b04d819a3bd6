// The forms and the settings after a scheme's colon, as a user meets them in each command.

#include <fmt/format.h>

#include "support/atomic_file.hpp"
#include "support/names.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/helpers/files.hpp"
#include "tests/helpers/program.hpp"

using namespace wenobench;

namespace {

ProcessResult command(const std::string& words) { return run_wenobench(split(words, ' ')); }

/// What stands after the last `start`, up to the end of its line.
std::string text_after(const std::string& output, const std::string& start) {
  const std::size_t at = output.rfind(start);
  REQUIRE(at != std::string::npos);
  return output.substr(at + start.size(), output.find('\n', at) - at - start.size());
}

std::string errors_of_run(const std::string& arguments) {
  return text_after(command("run --case euler-1d --n 20 " + arguments).output, "exact solution: ");
}

constexpr const char* interpolating_scheme = R"(#include "schemes/scheme.hpp"
using namespace wenobench;
struct Mine {{
  static constexpr Description description{{.name = "mine", .order = 3}};
  static constexpr Parameters parameters{{{{"cfl", 1}}}};
  struct Interpolation {{
    static constexpr Stencil stencil{{.values = {{-1, 0, 1}}}};
    static auto value(const auto& f) {{ return {}; }}
  }};
}};
WENOBENCH_SCHEME(Mine))";

}  // namespace

TEST_CASE("an unsound combination is refused with its reason") {
  const auto [words, reason] = GENERATE(table<const char*, const char*>({
      {"run --case sod --scheme l-hweno --form volume", "has no slopes"},
      {"converge --case sod --scheme weno-z --scheme l-hweno:form=interpolated", "has no slopes"},
      {"run --case euler-2d --scheme hweno-u", "polynomials in x and y"},
      {"converge --case euler-2d --scheme weno-z --scheme hweno-u", "polynomials in x and y"},
      {"compare --case euler-2d --scheme hweno-u", "polynomials in x and y"},
      {"bench --n 40x40 --scheme hweno-u", "polynomials in x and y"},
      {"run --case sod --scheme hweno-u --form volume", "run it in the moments form"},
      {"run --case sod --scheme l-hweno --form moments", "no formula Polynomial"},
      {"run --case sod --scheme hweno-u --hybrid 1e-3", "has no hybrids"},
      {"run --case sod --scheme hweno-u --splitting roe", "means nothing in the moments form"},
      {"run --case sod --scheme muscl --form interpolated", "no formula Interpolation"},
      {"run --case burgers-1d --scheme weno-z:form=volume,riemann=hllc", "use hll or roe"},
      {"run --case sod --scheme weno-z:form=volume --splitting global", "--splitting global means nothing"},
      {"converge --case sod --scheme weno-z --scheme weno-js --riemann hll", "--riemann hll means nothing"},
      {"converge --case sod --scheme weno-z:riemann=hll --scheme weno-z:form=volume",
       "riemann=hll means nothing"},
      {"converge --case sod --form interpolated --faces midpoint", "--faces midpoint means nothing"},
      {"converge --case sod --scheme weno-z:t_end=0.1 --scheme weno-js", "compared at one time"},
      {"run --case sod --scheme weno-js:form=interpolated,gamma0=0.2", "set delta0"},
      {"run --case sod --scheme weno-js:form=volume,form=split", "given twice"},
      {"run --case sod --scheme weno-js:form=finite", "split, volume, interpolated"},
      {"run --case sod --scheme weno-js:from=volume", "did you mean form"},
      {"converge --case sod --scheme weno-z --scheme mp5 --hybrid 1e-3", "mp5 has no linear limit"},
      {"run --case sod --scheme weno-z --hybrid -1", "give 0 or more"},
      {"run --case sod --scheme weno-z --form volume --riemann absent.cpp", "absent.cpp"},
      {"stability --scheme l-hweno:form=volume", "has no slopes"},
      {"stability --scheme upwind5:alpha_margin=3", "leave out alpha_margin"},
      {"verify --scheme muscl:form=interpolated", "no formula Interpolation"},
      {"check --scheme l-hweno --form volume", "has no slopes"},
      {"reproduce --paper li-du --splitting roe", "--splitting roe means nothing"},
      {"derive --formula interpolation --stencil -1..1:0", "reads no slopes"},
  }));
  const ProcessResult result = command(words);
  CAPTURE(words);
  CHECK(result.status == 2);
  CHECK_THAT(result.output, ContainsSubstring(reason));
}

TEST_CASE("a setting after the colon is the flag, and wins over it") {
  const std::string by_flags =
      errors_of_run("--scheme weno-z --form volume --riemann hll --dt-power 1 --t-end 0.5");
  CHECK(errors_of_run("--scheme weno-z:FORM=Volume,riemann=hll,dt-power=1,t_end=0.5") == by_flags);
  CHECK(errors_of_run(
            "--scheme weno-z:riemann=hll,t_end=0.5 --form volume --riemann roe --dt-power 1 --t-end 1") ==
        by_flags);
  CHECK(errors_of_run("--scheme weno-z:form=volume,dt-power=1,t_end=0.5") != by_flags);
}

TEST_CASE("a flag applies to the schemes that can take it") {
  const auto l1_of = [](const std::string& arguments, std::size_t row) {
    const ProcessResult result = command("converge --case euler-1d --n 20 --format csv " + arguments);
    REQUIRE(result.status == 0);
    return split(split(result.output.substr(result.output.find("case,")), '\n').at(row), ',').at(3);
  };
  const std::string mixed = "--scheme weno-z --scheme weno-z:form=volume --splitting roe --riemann hllc";
  CHECK(l1_of(mixed, 1) == l1_of("--scheme weno-z --splitting roe", 1));
  CHECK(l1_of(mixed, 2) == l1_of("--scheme weno-z --form volume --riemann hllc", 1));

  CHECK_THAT(command("converge --case euler-1d --n 20 --scheme l-hweno --scheme weno-z --form volume").output,
             ContainsSubstring("l-hweno:form=split") && ContainsSubstring("cannot take --form volume") &&
                 ContainsSubstring("The errors of weno-z are those of the averages"));
  const ProcessResult all = command("converge --case euler-1d --n 20 --form interpolated");
  CHECK(all.status == 0);
  CHECK_THAT(all.output, ContainsSubstring("m-hweno, muscl") && ContainsSubstring("left out") &&
                             ContainsSubstring("\nteno5"));
}

TEST_CASE("the files of finite volumes say that they hold averages, and score as the run did") {
  const TemporaryFolder folder;
  const std::string file = folder.path() / GENERATE("out.csv", "out.vti"), variable = GENERATE("rho", "u");
  const std::string common = "--case euler-2d-manufactured --variable " + variable;
  const ProcessResult run =
      command(fmt::format("run {} --n 12 --scheme weno-js --form volume --out {}", common, file));
  CHECK_THAT(run.output, ContainsSubstring("cell averages"));
  CHECK_THAT(contents_of(file), ContainsSubstring("cell_average"));
  const std::string scored = command(fmt::format("score {} --format csv {}", common, file)).output;
  CHECK_THAT(std::stod(text_after(scored, "\n12,")),
             WithinRel(std::stod(text_after(run.output, ": L1 ")), 1e-3));
}

TEST_CASE("a scheme file may have only an Interpolation, and its own parameter hides a setting") {
  const TemporaryFolder folder;
  const std::string file = folder.path() / "mine.cpp", faulty = folder.path() / "faulty.cpp";
  write_file(file, fmt::format(interpolating_scheme, "(6 * f[0] + 3 * f[1] - f[-1]) / 8"));
  CHECK(command("verify --scheme " + file).status == 0);
  CHECK(errors_of_run("--scheme " + file + ":cfl=0.01") ==
        errors_of_run("--form interpolated --scheme " + file));
  CHECK_THAT(command("run --case sod --form volume --scheme " + file).output,
             ContainsSubstring("no formula Flux"));
  CHECK(command("stability --scheme " + file).status == 0);
  CHECK(command("check --scheme " + file).status == 0);

  // The coefficients of a flux, where those of an interpolation belong.
  write_file(faulty, fmt::format(interpolating_scheme, "(5 * f[0] + 2 * f[1] - f[-1]) / 6"));
  const ProcessResult result = command("verify --scheme " + faulty);
  CHECK(result.status == 1);
  CHECK_THAT(result.output, ContainsSubstring("3/8") && ContainsSubstring("order 2.00"));
}

TEST_CASE("derive prints the interpolation of A-WENO") {
  CHECK_THAT(command("derive --formula interpolation --stencil -2..0 --stencil -1..1 --stencil 0..2").output,
             ContainsSubstring("{1_r / 16, 5_r / 8, 5_r / 16}") &&
                 ContainsSubstring("(3 * f[-2] - 10 * f[-1] + 15 * f[0]) / 8"));
}

TEST_CASE("a recorded gate keeps the form, and fails where one flux a face costs the order") {
  const TemporaryFolder folder;
  const std::string gate = folder.path() / "gate.toml";
  REQUIRE(
      command("check --record --case burgers-2d --n 40,80 --scheme weno-js --form volume " + gate).status ==
      0);
  CHECK_THAT(contents_of(gate), ContainsSubstring("form = \"volume\""));
  CHECK(command("check " + gate).status == 0);
  const std::string pinned = folder.path() / "pinned.toml";
  command(
      "check --record --case burgers-1d --n 40,80 --scheme weno-js:form=volume,riemann=hll --riemann roe " +
      pinned);
  CHECK_THAT(contents_of(pinned), !ContainsSubstring("roe"));
  const ProcessResult lost = command("check --faces midpoint " + gate);
  CHECK(lost.status == 1);
  CHECK_THAT(lost.output, ContainsSubstring("the order is 2"));
}

TEST_CASE("Li and Du's table is reported with what differs, and the search finds its form") {
  const TemporaryFolder folder;
  const ProcessResult result =
      command("reproduce --paper li-du --out " + (folder.path() / "report").string());
  CHECK(result.status == 1);
  CHECK_THAT(result.output,
             ContainsSubstring("7 of the 10 published values") && ContainsSubstring("cell averages"));

  const std::string paper = folder.path() / "paper.toml";
  write_file(paper, R"toml(format = 1
title = "A table whose form is not stated"
[[table]]
number = 1
case = "burgers-1d"
scheme = "weno-js"
values = """
n   l1
40  3.629e-5
80  1.886e-6
""")toml");
  const ProcessResult search = command("reproduce --infer --paper " + paper);
  CHECK(search.status == 0);
  CHECK_THAT(text_after(search.output, "For the paper file:"), ContainsSubstring("form = \"volume\"") &&
                                                                   !ContainsSubstring("splitting") &&
                                                                   !ContainsSubstring("points"));

  // The case is on nodes, and the volume form is not.
  const std::string judged =
      "reproduce --no-timings --out " + (folder.path() / "own").string() + " --paper " + paper;
  CHECK_THAT(command(judged + " --form volume").output, ContainsSubstring("2 of them to the printed digits"));
  CHECK(command(judged + " --form volume --riemann lax-friedrichs").status == 1);
}

TEST_CASE("compare and bench take the forms side by side") {
  const TemporaryFolder folder;
  const std::string schemes =
      "--scheme weno-z --scheme weno-z:form=volume,riemann=hllc --scheme weno-z:form=interpolated";
  const ProcessResult compared =
      command(fmt::format("compare {} --case euler-1d --case sod --n 20,40 --no-timings --out {}", schemes,
                          (folder.path() / "out").string()));
  CHECK(compared.status == 0);
  CHECK_THAT(compared.output, ContainsSubstring("riemann=hllc: The values are cell averages"));
  const std::string names = command(fmt::format("bench {} --benchmark_list_tests=true", schemes)).output;
  CHECK_THAT(names, ContainsSubstring("euler-2d/weno-z:form=volume") &&
                        !ContainsSubstring("burgers-1d/weno-z:form=volume"));
}

TEST_CASE("--hybrid leaves out the built-in schemes that have no linear limit, and run gives the share") {
  const ProcessResult all = command("converge --case sod --n 20 --hybrid 1e-3");
  CHECK(all.status == 0);
  CHECK(text_after(all.output, "does not suit ") == "hweno-u, mp5, muscl, which are left out.");
  CHECK_THAT(command("run --case sod --scheme teno5 --hybrid 0").output,
             ContainsSubstring("100 % of the faces rough"));
}

TEST_CASE("a Riemann solver from a file serves a run, and a gate that moves with it") {
  const TemporaryFolder folder;
  const std::filesystem::path first = folder.path() / "first", second = folder.path() / "second";
  prepare_folder(first / "gates");
  const std::string file = first / "flux.cpp";
  REQUIRE(run_wenobench({"new-scheme", file, "--riemann"}).status == 0);
  CHECK(run_wenobench({"verify", "--riemann", file}).status == 0);
  CHECK_THAT(run_wenobench({"verify", "--scheme", file}).output, ContainsSubstring("give it to --riemann"));

  // On a scalar law it is the built-in HLL.
  const auto errors_with = [](const std::string& solver) {
    return text_after(run_wenobench({"run", "--case", "buckley-leverett", "--scheme", "weno-z:form=volume",
                                     "--riemann", solver})
                          .output,
                      "solution: ");
  };
  CHECK(errors_with(file) == errors_with("hll"));
  CHECK(errors_with(file) != errors_with("rusanov"));

  const bool follows_colon = GENERATE(false, true);
  std::vector<std::string> record{"check",  "--record", first / "gates/gate.toml", "--case", "sod", "--n",
                                  "50,100", "--scheme"};
  record.push_back("weno-z:form=volume" + (follows_colon ? ",riemann=" + file : ""));
  if (!follows_colon) record.insert(record.end(), {"--riemann", file});
  REQUIRE(run_wenobench(record).status == 0);
  std::filesystem::rename(first, second);
  CHECK(run_wenobench({"check", second / "gates/gate.toml"}).status == 0);
  std::string text = contents_of(second / "flux.cpp");
  write_file(second / "flux.cpp", text.replace(text.find("min(0, "), 7, "min(-9, "));
  CHECK(run_wenobench({"check", second / "gates/gate.toml"}).status == 1);
}

TEST_CASE("a paper finds its Riemann solver in its own folder, in a sweep too") {
  const TemporaryFolder folder;
  REQUIRE(run_wenobench({"new-scheme", folder.path() / "flux", "--riemann"}).status == 0);
  write_file(folder.path() / "paper.toml", R"(title = "T"
    form = "volume"
    [[table]]
    name = "errors"
    case = "sod"
    schemes = ["weno-z", "weno-js:riemann=flux.cpp"]
    riemann = "flux.cpp"
    grids = [20]
    flags = true
    [[figure]]
    name = "sweep"
    kind = "sweep"
    case = "sod"
    grid = 20
    schemes = ["weno-z", "mp5"]
    measure = "l1"
    parameter = "hybrid"
    values = [1e-3, 1e-2]
    second_parameter = "riemann"
    second_values = ["flux.cpp", "hll"])");
  const ProcessResult result =
      run_wenobench({"reproduce", "--paper", folder.path() / "paper.toml", "--out", folder.path() / "out"});
  CAPTURE(result.output);
  CHECK(result.status == 0);
  CHECK_THAT(contents_of(folder.path() / "out/tables/errors.md"), ContainsSubstring("--riemann flux.cpp"));
}

TEST_CASE("commands that take many schemes leave out the runs in 2D of one on moments, and say so") {
  const TemporaryFolder folder;
  const std::string words =
      GENERATE(as<std::string>(), "converge --case burgers-2d --n 10 --t-end 0.01", "check --scheme hweno-u",
               "compare --scheme hweno-u --scheme weno-z --case sod --case burgers-2d-shock --n 20 "
               "--no-timings --out ");
  const bool is_comparison = words.starts_with("compare");
  const ProcessResult result = command(words + (is_comparison ? folder.path().string() : ""));
  CAPTURE(words, result.output);
  CHECK(result.status == 0);
  CHECK_THAT(result.output, ContainsSubstring("hweno-u runs in 1D alone"));
  if (!is_comparison) return;
  CHECK_THAT(text_after(result.output, "burgers-2d-shock: L1, overshoot"),
             ContainsSubstring("1D only") && ContainsSubstring("%"));
  CHECK_THAT(text_after(result.output, "Cases survived"),
             ContainsSubstring("1 of 1") && ContainsSubstring("2 of 2"));
}
