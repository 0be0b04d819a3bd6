// Every command takes the same variable and norm, and finds the same error.

#include <fmt/format.h>

#include <algorithm>

#include "support/atomic_file.hpp"
#include "support/names.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/helpers/program.hpp"
#include "tests/helpers/shear_wave.hpp"

using namespace wenobench;

namespace {

/// From the last row of a CSV table, in which no cell up to that column holds a comma.
double last_in_column(const std::string& csv, const std::string& column) {
  CAPTURE(csv, column);
  std::vector<std::string> lines = split(csv, '\n');
  std::erase_if(lines, [](const std::string& line) { return line.empty() || line.starts_with("warning:"); });
  const std::vector<std::string> header = split(lines.at(0), ',');
  return std::stod(split(lines.back(), ',').at(std::ranges::find(header, column) - header.begin()));
}

struct ShearWave {
  ShearWave() { write_file(path("shear.toml"), shear_wave); }

  std::string path(const std::string& name) const { return folder.path() / name; }

  ProcessResult attempt(std::vector<std::string> words) const {
    words.insert(words.end(), {"--case", path("shear.toml"), "--variable", variable, "--norm", norm});
    return run_wenobench(words);
  }

  std::string output(const std::vector<std::string>& words) const {
    const ProcessResult result = attempt(words);
    CAPTURE(words, result.output);
    REQUIRE(result.status == 0);
    return result.output;
  }

  std::string converge() const { return output({"converge", "--scheme", "weno-js", "--format", "csv"}); }

  TemporaryFolder folder;
  std::string variable = "v", norm = "mean";
};

}  // namespace

TEST_CASE_METHOD(ShearWave, "every command finds the same error of a variable in a norm") {
  const double mean_of_v = last_in_column(converge(), "l1");
  const auto [name, norm_name, factor] = GENERATE(
      table<std::string, std::string, double>({{"Velocity_Y", "l2", 1}, {"h_v", "integral", 2 * 6}}));
  variable = name;
  norm = norm_name;
  const std::string csv = converge();
  const double l1 = last_in_column(csv, "l1"), l2 = last_in_column(csv, "l2");
  CHECK_THAT(l1, WithinRel(factor * mean_of_v, 0.03));
  CHECK_THAT(last_in_column(csv, "l1_order"), WithinAbs(5, 0.1));
  CHECK_THAT(last_in_column(csv, "l2_order"), WithinAbs(5, 0.1));

  CHECK_THAT(output({"run", "--scheme", "weno-js", "--n", "40x6", "--out", path("40.csv")}),
             ContainsSubstring(fmt::format("{:.3e}", l1)));
  const std::string scored = output({"score", path("40.csv"), "--format", "csv"});
  CHECK_THAT(last_in_column(scored, "l1"), WithinRel(l1, 1e-9));
  CHECK_THAT(scored, !ContainsSubstring("too few digits"));  // though the depth is printed as "2"

  CHECK_THAT(output({"compare", "--scheme", "weno-js", "--no-timings", "--out", path("comparison")}),
             ContainsSubstring(fmt::format("{:.2e}", l1)));

  output({"check", "--record", path("gate.toml"), "--scheme", "weno-js"});
  const ProcessResult gate = run_wenobench({"check", path("gate.toml"), "--format", "csv"});
  CHECK(gate.status == 0);
  CHECK_THAT(last_in_column(gate.output, "l1"), WithinRel(l1, 1e-12));

  for (const double misprint : {1.0, 1.1}) {
    write_file(path("printed.csv"), fmt::format("n,l1,l2\n40x6,{:.3e},{:.3e}\n", l1, misprint * l2));
    write_file(path("paper.toml"),
               fmt::format("[[table]]\ncase = 'shear.toml'\nscheme = 'weno-js'\nvalues = 'printed.csv'\n"
                           "variable = '{}'\nnorm = '{}'\n",
                           variable, norm));
    CHECK(run_wenobench({"reproduce", "--paper", path("paper.toml"), "--out", path("paper")}).status ==
          (misprint == 1 ? 0 : 1));
  }
}

TEST_CASE_METHOD(ShearWave, "every command refuses a variable or a norm that there is not") {
  const bool is_variable = GENERATE(true, false);
  (is_variable ? variable : norm) = "pressure";
  write_file(path("flow.csv"), "x,y,h\n0,0,1\n");
  for (const auto& words : std::vector<std::vector<std::string>>{{"converge"},
                                                                 {"run", "--scheme", "weno-js"},
                                                                 {"score", path("flow.csv")},
                                                                 {"compare", "--out", path("comparison")},
                                                                 {"check", "--record", path("gate.toml")}}) {
    const ProcessResult result = attempt(words);
    CAPTURE(words);
    CHECK(result.status == 2);
    CHECK_THAT(result.output,
               ContainsSubstring(is_variable ? "give one of h, u, v, h_u, h_v" : "give one of mean"));
  }
}

TEST_CASE_METHOD(ShearWave, "the scorecard gives no order to a variable whose error is round-off") {
  variable = GENERATE("h", "v");
  const std::string scorecard =
      output({"compare", "--scheme", "weno-js", "--no-timings", "--out", path("comparison")});
  CHECK((scorecard.find(", round-off") != std::string::npos) == (variable == "h"));
}
