#include "harness/studies/score/score.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/studies/gate/check_gate.hpp"
#include "harness/studies/score/score_views.hpp"
#include "support/atomic_file.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/harness/studies/score/scoring.hpp"

using namespace wenobench;
using std::numbers::pi;

namespace {

/// The exact density of euler-1d at t = 0 and at its final time.
double density(double x) { return 1 + 0.2 * std::sin(pi * x); }

/// Rows for x = (i + offset) 2/n, i < count.
std::string rows(int n, int count, double offset, const std::function<double(double)>& value,
                 const char* format = "{} {}\n") {
  std::string text;
  for (int i = 0; i < count; ++i)
    text += fmt::format(fmt::runtime(format), (i + offset) * 2 / n, value((i + offset) * 2 / n));
  return text;
}

std::string with_error(int n, double error, const char* format = "{} {}\n") {
  return rows(
      n, n, 0.5, [=](double x) { return density(x) + error; }, format);
}

Score score(const std::vector<std::string>& texts, const ScoreOptions& options = {},
            const char* name = "euler-1d") {
  return score_contents(load_case(name), texts, options);
}

ConvergenceRow last_row(const Score& result) { return result.files.back().row; }

}  // namespace

TEST_CASE("our own solution scores as in converge, in any row order, with or without its periodic ends") {
  const char* name = GENERATE("euler-1d", "burgers-2d", "sod");
  const Case problem = load_case(name);
  const GridSize grid{16, problem.dimensions == 2 ? 12 : 0};
  const RunRecord record = solve({problem, load_scheme("weno-js"), grid, {.threads = 1}});
  const Solution& solution = record.solution;
  const Errors expected = measure_errors(solution, reference_profile(problem, problem.t_end, solve_each));

  for (const bool repeats_ends : {true, false}) {
    std::vector<std::string> lines;
    for (std::size_t point = 0; point < solution.point_count(); ++point) {
      const double x = solution.x_of(point), y = solution.y_of(point);
      if (!repeats_ends && (x == problem.domain[0].upper || (y > 0 && y == problem.domain[1].upper)))
        continue;
      lines.push_back(fmt::format("{:.6f} {} {}", x, grid.ny == 0 ? "" : fmt::format("{:.6f}", y),
                                  solution.values[0][point]));
    }
    std::shuffle(lines.begin(), lines.end(), std::mt19937(5));
    const Score result = score({fmt::to_string(fmt::join(lines, "\n"))}, {}, name);
    CHECK(last_row(result).grid == grid);
    CHECK_THAT(last_row(result).errors.l1, WithinRel(expected.l1, 1e-10));
    CHECK_THAT(last_row(result).errors.linf, WithinRel(expected.linf, 1e-10));
    CHECK(result.warnings.empty());
  }
}

TEST_CASE("norms and orders are those of a known error, for any refinement") {
  const std::vector texts{with_error(30, 1e-3), with_error(20, 1.5 * 1.5 * 1.5e-3)};
  CHECK_THAT(last_row(score(texts)).errors.l1, WithinRel(1e-3, 1e-10));
  CHECK_THAT(*last_row(score(texts)).l1_order, WithinAbs(3, 1e-9));
  CHECK_THAT(last_row(score(texts, {.metric = {.norm = ErrorNorm::integral}})).errors.l1,
             WithinRel(2e-3, 1e-10));
  CHECK_THAT(*score(texts, {.metric = {.norm = ErrorNorm::l2}}).files.back().row.l2_order,
             WithinAbs(3, 1e-9));

  const std::string stretched = "0.1 1\n0.4 1\n0.9 1\n1.6 1\n";  // cells 0.2, 0.4, 0.6 and 0.8 wide
  const double integral = 0.2 * (0.2 * std::sin(0.1 * pi) + 0.4 * std::sin(0.4 * pi) +
                                 0.6 * std::sin(0.9 * pi) - 0.8 * std::sin(1.6 * pi));
  CHECK_THAT(last_row(score({stretched}, {.metric = {.norm = ErrorNorm::integral}})).errors.l1,
             WithinRel(integral, 1e-13));
  CHECK(last_row(score({rows(10, 10, 0.5, [](double x) { return density(x - 0.3); })}, {.time = 0.3}))
            .errors.linf < 1e-15);
}

TEST_CASE("cell averages taken for point values show second order, and a warning") {
  const double offset = GENERATE(0.0, 0.5);
  const auto averages = [&](int n) {
    return rows(n, n, offset,
                [=](double x) { return 1 + 0.2 * std::sin(pi * x) * std::sin(pi / n) / (pi / n); });
  };
  CHECK(last_row(score({averages(10)}, {.cell_averages = true})).errors.linf < 1e-14);
  const Score mistaken = score({averages(40), averages(80)});
  CHECK_THAT(*last_row(mistaken).l1_order, WithinAbs(2, 0.05));
  CHECK_THAT(mistaken.warnings.at(0), ContainsSubstring("--cell-averages"));
}

TEST_CASE("cell averages in 2D cover both axes") {
  std::string text;
  const double damping = std::sin(pi / 8) / (pi / 8) * std::sin(pi / 4) / (pi / 4);
  for (int k = 0; k < 32; ++k) {
    const int column = k % 8, row = k / 8;
    const double x = (column + 0.5) / 4, y = (row + 0.5) / 2;
    text += fmt::format("{},{},{}\n", x, y, 1 + 0.2 * damping * std::sin(pi * (x + y)));
  }
  CHECK(last_row(score({text}, {.cell_averages = true}, "euler-2d")).errors.linf < 1e-13);
  CHECK_THROWS_WITH(score({text.substr(text.find('\n') + 1)}, {}, "euler-2d"),
                    ContainsSubstring("without the point x = 0.125, y = 0.25"));
}

TEST_CASE("columns are chosen by name or by position") {
  const std::string text = "Dens,Pos\n" + with_error(10, 1e-3, "{1},{0}\n");
  for (const std::vector<std::string>& columns :
       {std::vector<std::string>{"pos", "DENS"}, {"2", "1"}, {"2", "dens"}}) {
    CHECK_THAT(last_row(score({text}, {.columns = columns})).errors.l1, WithinRel(1e-3, 1e-10));
  }
  CHECK_THROWS_WITH(score({text}), ContainsSubstring("no column is named 'x'"));
  CHECK_THROWS_WITH(score({text}, {.columns = {"2", "3"}}), ContainsSubstring("column 3 is wanted"));
}

TEST_CASE("files that cannot be right are refused, and doubtful ones get a warning") {
  const std::string good = with_error(20, 1e-7);
  CHECK_THROWS_WITH(score({good + "2.05 1\n"}),
                    ContainsSubstring("f.dat:21: x = 2.05 is outside the domain"));
  CHECK_THROWS_WITH(score({good + good}), ContainsSubstring("f.dat:21: x = 0.05 is also on line 1"));
  CHECK_THROWS_WITH(score({good, good}), ContainsSubstring("both hold the grid 20"));
  CHECK_THAT(score({rows(20, 19, 0.5, density)}).warnings.at(0), ContainsSubstring("are rows missing?"));
  CHECK_THAT(score({with_error(20, 1e-7, "{} {:.6f}\n")}).warnings.at(0),
             ContainsSubstring("too few digits"));
  const auto in_single_precision = [](double x) -> double { return static_cast<float>(density(x)); };
  CHECK_THAT(score({rows(20, 20, 0.5, in_single_precision)}).warnings.at(0),
             ContainsSubstring("double precision"));
  CHECK(score({with_error(20, 1e-3, "{} {:.6f}\n")}).warnings.empty());
}

TEST_CASE("a gate judges files, and explains what it can") {
  const TemporaryFolder folder;
  const auto cause = [&](const std::vector<std::string>& texts) {
    GateEntry entry{.problem = "euler-1d",
                    .bounds = {.min_order = 1.9, .max_error = 1e-2, .max_tv_excess = 0.01}};
    for (const std::string& text : texts) {
      write_file(entry.files.emplace_back(folder.path() / std::to_string(entry.files.size())), text);
    }
    return to_string(check_gate({entry}).at(0).finding.cause);
  };
  CHECK(cause({with_error(20, 4e-3), with_error(40, 1e-3)}) == "pass");
  const auto ringing = [](double x) {
    return density(x) + (x > 0.4 && x < 0.6 ? 0.008 * std::sin(20 * pi * x) : 0);
  };
  CHECK(cause({with_error(20, 4e-3), rows(40, 40, 0.5, ringing)}) == "wiggles");
  CHECK(cause({with_error(10, 4e-3), with_error(20, 2e-3), with_error(40, 1e-3)}) == "true loss");
  CHECK(cause({with_error(10, 4e-3), with_error(20, 3e-3), with_error(40, 1e-3)}) == "too coarse");
  CHECK(cause({with_error(10, 0.16), with_error(20, 0.12), with_error(40, 0.04)}) == "true loss");
  CHECK(cause({with_error(20, 4e-3), with_error(40, 1e-7, "{} {:.6f}\n")}) == "round-off");
  CHECK(cause({with_error(20, 4e-3), with_error(40, 0)}) == "round-off");
  CHECK(cause({with_error(20, 4e-3), rows(40, 20, 0.5, [](double x) { return density(x) + 1e-4; })}) ==
        "not judged");
  CHECK(cause({with_error(20, 4e-3)}) == "not judged");
}

TEST_CASE("a gate takes patterns, and records the files' time and only an error that falls") {
  const TemporaryFolder temporary;
  const std::filesystem::path folder = temporary.path() / "runs [1]";
  std::filesystem::create_directory(folder);
  const auto solve_to = [&](double time, double finer_error) {
    for (const int n : {20, 40}) {
      const auto value = [&](double x) { return density(x - time) + (n == 20 ? 4e-3 : finer_error); };
      write_file(folder / fmt::format("n{}.dat", n),
                 fmt::format("# time = {}\n", time) + rows(n, n, 0.5, value));
    }
  };
  Gate gate{{.problem = "euler-1d", .files = {folder / "n*.dat"}}};
  const auto recorded_warnings = [&] {
    gate[0].settings = {};
    return fmt::to_string(fmt::join(record_gate(gate).at(0).measured.warnings, " "));
  };
  CHECK_THROWS_WITH(record_gate(gate), ContainsSubstring("no file matches"));
  solve_to(2, 5e-3);
  CHECK_THAT(record_gate(gate).at(0).finding.explanation, ContainsSubstring("only a positive order"));
  CHECK_THAT(recorded_warnings(), ContainsSubstring("the error does not fall"));
  CHECK_FALSE(gate[0].bounds.min_order);
  for (const double time : {2.0, 1.0}) {
    solve_to(time, 1e-3);
    CHECK_THAT(recorded_warnings(), ContainsSubstring("cannot show the direction"));
  }
  solve_to(0.5, 1e-3);
  CHECK_THAT(recorded_warnings(), !ContainsSubstring("direction"));
  CHECK(check_gate(gate).at(0).passed());
  solve_to(0.25, 1e-3);
  CHECK_THAT(check_gate(gate).at(0).finding.explanation, ContainsSubstring("The files are at t = 0.25"));
}

TEST_CASE("without a reference, three grids give the order, of point values and of averages") {
  Case problem = load_case("euler-1d");
  problem.reference = ReferenceKind::none;
  problem.smooth = false;
  const bool averages = GENERATE(false, true);
  const double offset = GENERATE(0.0, 0.5);
  std::vector<std::string> texts;
  for (const int n : GENERATE(std::vector{20, 40, 80}, std::vector{24, 36, 70})) {
    const double damping = averages ? std::sin(pi / n) / (pi / n) : 1;
    texts.push_back(
        rows(n, n, offset, [&](double x) { return 1 + damping * (density(x) - 1) + 300 * std::pow(n, -5); }));
  }
  const Score result = score_contents(problem, texts, {.cell_averages = averages});
  CHECK_THAT(last_row(result).l1_order.value(), WithinAbs(5, 1e-3));
  CHECK_THAT(render(score_table(result, Format::csv), Format::csv), ContainsSubstring(",differences"));
  texts.pop_back();
  CHECK_THROWS_WITH(score_contents(problem, texts), ContainsSubstring("three or more"));
}
