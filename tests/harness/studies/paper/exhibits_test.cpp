// The tables and figures of a paper file, from its text to what they show and to the verdict on their record.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/runs/run.hpp"
#include "harness/studies/paper/paper_report.hpp"
#include "reports/figures/layout.hpp"
#include "reports/figures/script.hpp"
#include "support/atomic_file.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"

using namespace wenobench;

namespace {

const std::string accuracy =
    "[[table]]\nname = 'a'\ncase = 'burgers-1d'\nschemes = ['Mine', 'Rival']\ngrids = [40, 20]\n";

/// Its own keys start on line 8 of the paper.
std::string figure_of(const std::string& kind, const std::string& keys) {
  return fmt::format("[[figure]]\nname = 'f'\nkind = '{}'\nschemes = ['Mine', 'Rival']\n{}\n", kind, keys);
}

struct OwnPaper {
  TemporaryFolder folder;
  std::string schemes = "[schemes]\nMine = 'weno-z'\nRival = 'weno-js'\n";
  PaperOptions options;
  Runner runner = solve_each;

  Paper paper(const std::string& text) const {
    write_file(folder.path() / "p.toml", schemes + text);
    return load_paper((folder.path() / "p.toml").string());
  }

  Reproduction made(const std::string& text) const {
    Reproduction reproduction = plan_reproduction(paper(text), options);
    reproduction.record = read_record(reproduction.paper.record_file);
    run_reproduction(reproduction, runner);
    make_exhibits(reproduction, {runner, folder.path(), options.timed});
    return reproduction;
  }

  void record(const std::string& text) const {
    const Reproduction first = made(text);
    write_file(first.paper.record_file, record_text(first.paper.exhibits));
  }

  Figure figure(const std::string& kind, const std::string& keys) const {
    return std::get<Figure>(made(figure_of(kind, keys)).made.at(0));
  }
};

double l1_of(const std::string& problem, const std::string& scheme, int n) {
  const Case loaded = load_case(problem);
  return measure_errors(solve({loaded, load_scheme(scheme), {n}}).solution,
                        reference_profile(loaded, loaded.t_end, solve_each))
      .l1;
}

}  // namespace

TEST_CASE_METHOD(OwnPaper, "a table has the schemes side by side, with their own errors and nothing else") {
  const Table table = std::get<Table>(made(accuracy).made.at(0));
  CHECK(
      render(table, Format::csv).starts_with("n,Mine l1,Mine l1_order,Mine linf,Mine linf_order,Rival l1,"));
  CHECK(table.notes.empty());
  CHECK(std::get<double>(table.rows.at(1).at(5).value.value()) == l1_of("burgers-1d", "weno-js", 40));
  CHECK_THAT(
      render(std::get<Table>(
                 made(accuracy + "errors = ['l2']\ncpu_times = true\nflags = true\ncfl = 0.3").made.at(0)),
             Format::latex),
      ContainsSubstring("L2 error") && !ContainsSubstring("L1") && ContainsSubstring("CPU") &&
          ContainsSubstring("cfl 0.3") && ContainsSubstring("\\label{tab:a}"));
}

TEST_CASE_METHOD(OwnPaper, "a record holds through new labels, and fails on a changed value or a lost one") {
  record(accuracy);
  schemes = "[schemes]\nRival = 'weno-z'\n'Mine' = 'weno-js'\n";
  CHECK(made(accuracy).passed());
  CHECK(made(accuracy + figure_of("profile", "case = 'sod'\ngrid = 20")).passed());
  CHECK_FALSE(made(accuracy + "cfl = 0.3").passed());
  CHECK(made(accuracy + "cfl = 0.3\ntolerance = 0.5").passed());
  CHECK_FALSE(made(accuracy + "errors = ['l1']").passed());
  CHECK_FALSE(made(figure_of("profile", "case = 'sod'\ngrid = 20")).passed());

  runner = [](const std::vector<RunRequest>& requests) {
    std::vector<RunRecord> records = solve_each(requests);
    records.back().solution.values[0][3] += 1e-4;
    return records;
  };
  const Reproduction slipped = made(accuracy);
  CHECK_FALSE(slipped.passed());
  CHECK_THAT(reproduction_text(slipped, paper_report(slipped)),
             ContainsSubstring("7 of the 8 recorded values that ran agree; 1 differs"));
}

TEST_CASE_METHOD(OwnPaper, "a breakdown fails until it is recorded, and every kind of figure can show one") {
  const auto [kind, problem] = GENERATE(table<std::string, std::string>({{"profile", "sod"},
                                                                         {"history", "sod"},
                                                                         {"weights", "sod"},
                                                                         {"cut", "riemann-2d"},
                                                                         {"contours", "riemann-2d"},
                                                                         {"schlieren", "riemann-2d"}}));
  schemes = "[schemes]\nMine = 'weno-z:cfl=9'\nRival = 'weno-js'\n";
  const std::string text = figure_of(kind, "grid = 20\ncase = '" + problem + "'");
  const Reproduction first = made(text);
  CHECK_FALSE(first.passed());
  CHECK_THAT(Script(std::get<Figure>(first.made.at(0))).commands(), ContainsSubstring("broke down"));
  record(text);
  CHECK(made(text).passed());
}

TEST_CASE_METHOD(OwnPaper,
                 "the first scheme is drawn last, in the whole and in an inset that covers no curve") {
  const Figure drawn = figure(
      "profile", "case = 'sod'\ngrid = 50\nvariable = 'p'\nzoom = { x = [0.8, 0.9] }\nzoom_as = 'inset'");
  const Panel& panel = drawn.panels.at(0);
  REQUIRE(panel.inset);
  const Box box = visible_box(panel);
  for (const auto& [x, y] : panel.curves.at(2).points) {
    CHECK_FALSE(
        (panel.inset->place.x.holds(x) && panel.inset->place.y.holds((y - box.y.lower) / box.y.length())));
  }
  const Script script(drawn);
  REQUIRE(script.datasets().size() == 6);
  CHECK(script.datasets()[2].description == "Mine: x, pressure");
  CHECK(script.datasets()[5].description.starts_with("(inset) Mine"));
}

TEST_CASE_METHOD(OwnPaper, "a cut follows its line, and ends at a solid") {
  const Panel slanted =
      figure("cut", "case = 'euler-2d'\ngrid = 40\nt_end = 0.01\nfrom = [0.5, 1.91]\nto = [0.9, 0.11]")
          .panels.at(0);
  CHECK(slanted.x.label == "y");
  CHECK(slanted.curves.at(0).points.size() == 36);
  for (const auto& [y, rho] : slanted.curves.at(0).points)
    CHECK_THAT(
        rho,
        WithinAbs(1 + 0.2 * std::sin(std::numbers::pi * (0.5 + 0.4 * (1.91 - y) / 1.8 + y - 0.02)), 1e-5));
  const Panel low =
      figure("cut", "case = 'forward-step'\ngrid = 30\nt_end = 0.01\nfrom = [0, 0.1]\nto = [3, 0.1]")
          .panels.at(0);
  CHECK(low.curves.at(0).points.back()[0] < 0.6);
}

TEST_CASE_METHOD(OwnPaper, "pictures have their levels and their greys, and fill their frame") {
  const Figure lines =
      figure("contours", "case = 'rayleigh-taylor'\ngrid = '8x32'\nt_end = 0.01\nlevels = 3\nrange = [1, 2]");
  CHECK(lines.panels.at(1).field->levels == std::vector{1.0, 1.5, 2.0});
  const Layout layout = lay_out(lines);
  CHECK(layout.width - layout.panels.back().x.upper < 30);
  const Surface greys =
      *figure("schlieren", "case = 'riemann-2d'\ngrid = 20\nt_end = 1e-6").panels.at(0).field;
  CHECK(greys.values.at(0) == 1);
  CHECK(greys.values.at(15 * 20 + 10) < 0.01);
}

TEST_CASE_METHOD(
    OwnPaper,
    "a sweep has a curve for each second value, and a level line for a scheme without the parameter") {
  schemes = "[schemes]\nMine = 'weno-z:epsilon=1'\nRival = 'upwind5'\n";
  const Panel panel =
      figure("sweep",
             "case = 'burgers-1d'\ngrid = 20\nmeasure = 'l1'\nparameter = 'Epsilon'\nvalues = [1e-2, 1e-8]\n"
             "second_parameter = 'cfl'\nsecond_values = [0.2, 0.5]")
          .panels.at(0);
  REQUIRE(panel.curves.size() == 4);
  CHECK(panel.x.logarithmic);
  CHECK(panel.curves[1].label == "Mine, cfl = 0.5");
  CHECK(panel.curves[1].points.at(0) == Point{1e-8, l1_of("burgers-1d", "weno-z:epsilon=1e-8,cfl=0.5", 20)});
  CHECK(panel.curves[2].points.at(1) == Point{1e-2, l1_of("burgers-1d", "upwind5:cfl=0.2", 20)});
}

TEST_CASE_METHOD(OwnPaper,
                 "a cut has a point for each row that it crosses, if those are more than the columns") {
  CHECK(figure("cut", "case = 'riemann-2d'\ngrid = '8x30'\nt_end = 0.01")
            .panels.at(0)
            .curves.at(0)
            .points.size() == 30);
}

TEST_CASE_METHOD(OwnPaper, "what a figure leaves out is said") {
  const auto [kind, keys, words] = GENERATE(table<std::string, std::string, std::string>(
      {{"profile", "case = 'burgers-1d'\ngrid = 20\ny_log = true", "leaves out"},
       {"contours", "case = 'riemann-2d'\ngrid = 8\nrange = [100, 200]", "No data"},
       {"sweep", "case = 'sod'\ngrid = 20\nmeasure = 'l1'\nparameter = 'cfl'\nvalues = [0.5, 9]",
        "no point for Mine, cfl = 9"}}));
  CHECK_THAT(made(figure_of(kind, keys)).remarks.at(0).at(0), ContainsSubstring(words));
  CHECK(made(figure_of("profile", "case = 'sod'\ngrid = 20")).remarks.at(0).empty());
}

TEST_CASE_METHOD(OwnPaper, "an order against epsilon is that with each epsilon") {
  const Curve rival =
      figure("sweep", "measure = 'order-critical'\nparameter = 'epsilon'\nvalues = [1e-60, 1]")
          .panels.at(0)
          .curves.at(1);
  CHECK_THAT(rival.points.at(0)[1], WithinAbs(3, 0.01));
  CHECK_THAT(rival.points.at(1)[1], WithinAbs(5, 0.01));
}

TEST_CASE_METHOD(OwnPaper, "a sweep of a CFL limit needs no case") {
  schemes = "[schemes]\nMine = 'l-hweno'\nRival = 'weno-js'\n";
  const Panel panel =
      figure("sweep", "measure = 'cfl-limit-1d'\nparameter = 'd0'\nvalues = [0.5, 0.98]").panels.at(0);
  CHECK_THAT(panel.curves.at(0).points.at(1)[1], WithinAbs(0.75, 0.011));
  CHECK_THAT(panel.curves.at(1).points.at(0)[1], WithinAbs(1.43, 0.011));
}

TEST_CASE_METHOD(OwnPaper, "a scheme on moments has no point in a sweep of the limit in 2D") {
  schemes = "[schemes]\nMine = 'l-hweno'\nRival = 'hweno-u'\n";
  const Panel panel =
      figure("sweep", "measure = 'cfl-limit-2d'\nparameter = 'd0'\nvalues = [0.5, 0.98]").panels.at(0);
  CHECK(panel.curves.at(0).points.size() == 2);
  CHECK(panel.curves.at(1).points.empty());
}

TEST_CASE_METHOD(OwnPaper, "CPU times are kept through a new label, and left out on request") {
  const std::string keys = "case = 'burgers-1d'\ngrids = [10, 20]";
  const std::vector<Point> first = figure("cost", keys).panels.at(0).curves.at(0).points;
  CHECK(first.size() == 2);
  CHECK(figure("cost", keys + "\nx_label = 's'").panels.at(0).curves.at(0).points == first);
  options.timed = false;
  CHECK(std::holds_alternative<Paragraph>(made(figure_of("cost", keys)).made.at(0)));
}

TEST_CASE_METHOD(OwnPaper, "a fault in the file is refused with its line") {
  const auto [text, words] = GENERATE(table<std::string, std::string>(
      {{"[[table]]\nname = 'a'\ncase = 'sod'\nschemes = ['Mien']",
        ":7: schemes: unknown label 'Mien'; did you mean 'Mine'?"},
       {"[[table]]\nname = '../a'\ncase = 'sod'\nschemes = ['Mine']", ":5: name:"},
       {accuracy + accuracy, ":10: name: there is a table a already"},
       {figure_of("profil", ""), ":6: kind: unknown value"},
       {figure_of("profile", "case = 'sod'\nzoom = { x = [0.5, 2.5] }"),
        ":9: x: [0.5, 2.5] reaches outside the domain"},
       {figure_of("contours", "case = 'riemann-2d'\nzoom = { x = [0, 1], y = [-1, 1] }"), ":9: y:"},
       {figure_of("profile", "case = 'sod'\nzoom = { x = [0.7, 0.6] }"), ":9: x: give the lower end first"},
       {figure_of("profile", "case = 'sod'\nlevels = 3"), ":9: unknown key 'levels'"},
       {figure_of("profile", "case = 'sod'\nvariable = 'h'"), ":9: variable:"},
       {figure_of("profile", "case = 'sod'\ngrid = 2"), ":9: grid:"},
       {figure_of("profile", "case = 'sod'\ny_log = true\ny_range = [0, 1]"), ":10: y_range:"},
       {figure_of("profile", "case = 'riemann-2d'"), ":8: case: riemann-2d is a case in 2D"},
       {figure_of("schlieren", "case = 'sod'"), ":8: case:"},
       {figure_of("cut", "case = 'riemann-2d'\nto = [1, 2]"), ":9: to: (1, 2) is outside"},
       {figure_of("history", "case = 'burgers-1d'\nquantity = 'entropy'"), ":9: quantity:"},
       {figure_of("weights", "case = 'sod'\nfield = 4"), ":9: field:"},
       {figure_of("cost", "case = 'riemann-2d'"), ":8: case: riemann-2d has no exact solution"},
       {figure_of("sweep", "case = 'sod'\nmeasure = 'l1'\nparameter = 'zeta'\nvalues = [1, 2]"),
        ":10: parameter:"},
       {figure_of("sweep", "case = 'sod'\nmeasure = 'l1'\nparameter = 'epsilon'\nvalues = [1, -2]"),
        ":11: values:"}}));
  CHECK_THROWS_WITH(paper(text), ContainsSubstring("p.toml" + words));
}
