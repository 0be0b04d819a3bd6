// Paper files from their text to their verdicts, and the search for their conventions.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "cases/catalog.hpp"
#include "harness/runs/run.hpp"
#include "harness/studies/paper/inference_report.hpp"
#include "harness/studies/paper/paper_report.hpp"
#include "harness/studies/paper/tables.hpp"
#include "support/atomic_file.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"

using namespace wenobench;

namespace {

/// A paper with one table, whose keys start on line 5 of p.toml and whose values are in t.csv.
Paper paper_with(const std::string& values, const std::string& keys = "",
                 const std::string& problem = "burgers-1d", const std::string& scheme = "l-hweno") {
  const TemporaryFolder folder;
  write_file(folder.path() / "t.csv", values);
  write_file(
      folder.path() / "p.toml",
      fmt::format("[[table]]\ncase = '{}'\nscheme = '{}'\nvalues = 't.csv'\n{}\n", problem, scheme, keys));
  return load_paper((folder.path() / "p.toml").string());
}

Reproduction reproduced(const Paper& paper, const PaperOptions& options = {}) {
  Reproduction reproduction = plan_reproduction(paper, options);
  run_reproduction(reproduction, solve_each);
  return reproduction;
}

std::string choice_of(const Fit& fit, const std::string& key) {
  return std::ranges::find(fit.choices, key, &StatedSetting::key)->value;
}

}  // namespace

TEST_CASE("a table of errors reads alike however it was typed or exported") {
  const std::string text = GENERATE(
      as<std::string>(), "n,l1,linf\n10,6.40E-03,3.01E-02\n1280,5.69E-04,4.05E-03\n",
      "Table 2, errors\n\nLinf error;N;L1 error;\n3,01e-2;10;6,40e-3;\n;;;\n4,05e-3;1.280;5,69e-4;\nSource: "
      "us\n",
      "# N L1 Linf\n1.0e+01 6.40D-03 3.01D-02\n1.28e+03 5.69D-04 4.05D-03\n",
      "N  L1 error  Order  L∞ error  Order\n10  6.40(-3)  3.01(−2)\n1280  5.69(-4)  3.5  4.05(-3)  2.9\n",
      "| Mesh | L_1 | rate | max |\n|--|--|--|--|\n| 10 | 0.00640 | - | 0.0301 |\n| 1280 | 0.000569 | 3 | "
      "4.05×10⁻³ |\n",
      "$N$ & $L^1$ error & order & $L^{\\infty}$ error \\\\ \\hline\n10 & $6.40\\times 10^{-3}$ & & 3.01E-02 "
      "\\\\\n"
      "1,280 & 5.69E-04 & 3.5 & 4.05E-03 \\\\\n");
  INFO(text);
  const std::vector<PrintedRow> rows = read_printed_errors(text, "t").rows;
  REQUIRE(rows.size() == 2);
  CHECK(rows[0].errors[0]->value == 6.4e-3);
  CHECK(rows[0].errors[0]->last_place == -5);
  CHECK_FALSE(rows[0].errors[1]);
  CHECK(rows[0].errors[2]->value == 3.01e-2);
  CHECK(rows[1].grid == GridSize{1280});
  CHECK(rows[1].errors[2]->value == 4.05e-3);
}

TEST_CASE("a table may have gaps, grids with two axes, and columns chosen by position") {
  const PrintedErrors table = read_printed_errors("n,l1,l2\n20 × 10,-,1e-3\n40²,1e-4,\n", "t");
  CHECK(table.rows.at(0).grid == GridSize{20, 10});
  CHECK_FALSE(table.rows.at(0).errors[0]);
  CHECK(table.rows.at(1).grid == GridSize{40, 40});
  CHECK_THAT(table.warnings.at(0), ContainsSubstring("t:3"));
  const Paper paper = paper_with("Results\n10 1e-2 2e-2\n", "columns = { n = 1, linf = 3 }");
  CHECK(paper.tables[0].rows.at(0).printed.errors[2]->value == 2e-2);
}

TEST_CASE("a malformed paper is refused with its line") {
  const std::string good = "n,l1\n10,1e-2\n20,1e-3\n";
  const auto [values, keys, message] = GENERATE_COPY(table<std::string, std::string, std::string>(
      {{"10,1e-2\n", "", "t.csv:1: no header"},
       {"n,l1\n", "", "t.csv:1: the table has no rows"},
       {"n,l1,l1\n10,1e-2,1e-2\n", "", "t.csv:1: more than one"},
       {"n,l1\n10,nan\n", "", "t.csv:2: l1 is"},
       {"n,l1\n10,0\n", "", "t.csv:2: l1 is"},
       {"n,l1\n10.5,1e-2\n", "", "t.csv:2: n is"},
       {"n,l1\n10,1,5e-2\n", "", "t.csv:2: the row has 3 cells"},
       {"n l1 linf\n10 1e-2\n", "", "t.csv:2: the row has 2 cells"},
       {good + "10,1e-2\n", "", "t.csv:4: the grid 10 has a row already"},
       {good + "2,1e-2\n", "", "t.csv:4: the grid 2 is smaller than the stencil"},
       {good + "40x40,1e-2\n", "", "t.csv:4: the grid 40x40 has two axes"},
       {good, "tolerence = 0.1", "p.toml:5: unknown key"},
       {good, "tolerance = 2", "p.toml:5: tolerance"},
       {good, "alpha_margin = 0.9", "p.toml:5: alpha_margin"},
       {good, "variable = 'rho'", "p.toml:5: variable"},
       {good, "cfl = 1\ninferred = { cfl = 2 }", "p.toml:6: cfl"},
       {good, "rows = [{ from = 40, cfl = 1 }]", "p.toml:5: rows: the values have no row"},
       {good, "rows = [{ n = 10, round_off = true }]", "p.toml:5: round_off"}}));
  CHECK_THROWS_WITH(paper_with(values, keys), ContainsSubstring(message));
}

TEST_CASE("a paper's case must have errors, and --only must name one") {
  CHECK_THROWS_WITH(paper_with("n,l1\n40,1\n", "", "double-mach"), ContainsSubstring("p.toml:2: case"));
  CHECK_THROWS_WITH(paper_with("n,L1(p)\n40,1\n", "", "sod"), ContainsSubstring("variable = \"p\""));
  CHECK_NOTHROW(paper_with("n,L1(p)\n40,1\n", "variable = 'p'", "sod"));
  const Paper paper = paper_with("n,l1\n10,1e-2\n");
  CHECK_NOTHROW(PaperOptions{.only = {"BURGERS-1D"}}.check_only(paper));
  CHECK_THROWS_WITH(PaperOptions{.only = {"burger-1d"}}.check_only(paper),
                    ContainsSubstring("mean 'burgers-1d'"));
}

TEST_CASE("each built-in paper loads, and says if its values are at second hand") {
  CHECK(built_in_papers().size() == 6);
  for (const std::string& name : built_in_papers())
    CHECK(load_paper(name).quoted_from.empty() == (name == "zhang-zhao" || name == "li-du"));
}

TEST_CASE("Jiang and Shu's values agree with the inferred epsilon, and not with the usual one") {
  const auto differing = [](const Paper& paper) { return reproduced(paper).counts().differ; };
  CHECK(differing(load_paper("jiang-shu")) == 0);
  CHECK(differing(paper_with("n,linf\n320,1.35e-9\n", "integrator = 'rk4'\npoints = 'nodes'",
                             "advection-sine", "weno-js")) == 1);
}

TEST_CASE("the verdict turns at one unit of the last digit and at the tolerance, on either side") {
  using enum Agreement;
  const PrintedNumber printed = read_printed_number("5.00e-3").value();
  for (const double side : {-1.0, 1.0}) {
    CHECK(agreement_of(5e-3 + side * 0.99e-5, printed, 0) == to_printed_digits);
    CHECK(agreement_of(5e-3 + side * 1.01e-5, printed, 0.02) == agrees);
    CHECK(agreement_of(5e-3 * (1 + side * 0.0199), printed, 0.02) == agrees);
    CHECK(agreement_of(5e-3 * (1 + side * 0.0201), printed, 0.02) == differs);
  }
}

TEST_CASE("round-off agrees in kind only if our error rises, and a breakdown differs") {
  const Paper paper =
      paper_with("n,l1,linf\n10,1e-9,1e-9\n20,1e-6,1e-6\n", "rows = [{ n = 20, round_off = true }]");
  const ConvergenceRow coarse{.grid = {10}, .errors = {1e-9, 0, 1e-9}};
  const ConvergenceRow fine{.grid = {20}, .errors = {1.1e-9, 0, 0.9e-9}},
      broken{.grid = {20}, .breakdown = "planted"};
  const ComparedRow row = compare_rows(paper.tables[0], {coarse, fine}).back();
  CHECK(row.values[0]->agreement == Agreement::agrees_in_kind);
  CHECK(row.values[2]->agreement == Agreement::differs);
  CHECK(tally(paper, {compare_rows(paper.tables[0], {coarse, broken})}).differ == 2);
}

TEST_CASE("a range changes its own rows alone, is marked, and yields to a flag") {
  const std::string values = "n,l1\n10,1e-2\n20,1e-3\n40,1e-5\n";
  const Paper paper = paper_with(values,
                                 "rows = [{ n = 20, integrator = 'rk4', cfl = 1, points = 'centres' },"
                                 "{ from = 40, needs_full = true }]");
  const Reproduction plain = reproduced(paper_with(values)), ranged = reproduced(paper);
  const auto l1 = [](const Reproduction& run, int row) { return run.compared[0][row].values[0]->ours; };
  CHECK(l1(ranged, 0) == l1(plain, 0));
  CHECK(l1(ranged, 1) != l1(plain, 1));
  CHECK_FALSE(l1(ranged, 2));
  CHECK(l1(reproduced(paper, {.full = true}), 2) == l1(plain, 2));
  CHECK_THAT(
      render(compared_table(ranged, "1"), Format::text),
      ContainsSubstring("* 20") && ContainsSubstring("rk4, and not ssp-rk3") && !ContainsSubstring("* 10"));
  const Reproduction flagged = reproduced(paper, {.flags = {{"integrator", "ssp-rk3"}}});
  CHECK(flagged.paper.tables[0].rows[1].conventions.settings.cfl == 0.6);
}

TEST_CASE("the search finds the margin of Table 1 and the power of Table 2 from the printed values alone") {
  const Paper burgers = paper_with(
      "n,l1,linf\n10,1.88E-02,6.17E-02\n20,9.18E-04,5.42E-03\n40,9.52E-06,1.13E-04\n80,3.13E-07,4.14E-06\n");
  const Paper euler = paper_with(
      "n,l1,linf\n10,9.97E-04,2.49E-03\n20,1.51E-05,3.51E-05\n40,4.83E-07,8.35E-07\n", "", "euler-1d");
  const Inference margin = infer_conventions(burgers, {}, solve_each).at(0);
  const Inference power = infer_conventions(euler, {}, solve_each).at(0);
  CHECK(choice_of(margin.fits[0], "alpha_margin") == "1.01");
  CHECK(choice_of(power.fits[0], "dt_power") == "2");
  CHECK(margin.test_grid == GridSize{80});
  CHECK(margin.test.value().fits);
  CHECK(is_explained(power));
}

TEST_CASE("the search says when none fits, when several do, and when the unused row refutes the best") {
  const auto text = [](const std::string& values, const std::string& keys = "") {
    return inference_text(infer_conventions(paper_with(values, keys), {}, solve_each));
  };
  CHECK_THAT(text("n,l1\n10,1.00e-5\n"), ContainsSubstring("none fits") && ContainsSubstring("not tested"));
  CHECK_THAT(text("n,l1\n10,1.88e-2\n", "tolerance = 0.3"),
             ContainsSubstring("several fit") && ContainsSubstring("by chance"));
  const std::vector<Inference> refuted =
      infer_conventions(paper_with("n,l1\n10,1.88e-2\n20,1.00e-6\n"), {}, solve_each);
  CHECK(refuted.at(0).fits.at(0).fits);
  CHECK_FALSE(is_explained(refuted[0]));
  CHECK_THAT(inference_text(refuted), ContainsSubstring("test differs"));
}

TEST_CASE("the search names no idle convention, runs equal sets once, and tells a misprint") {
  const auto values = [](const char* scheme, double first_factor) {
    const Reproduction ours =
        reproduced(paper_with("n,linf\n10,1\n20,1\n40,1\n80,1\n", "", "advection-critical", scheme));
    std::string text = "n,linf\n";
    for (const ComparedRow& row : ours.compared[0])
      text += fmt::format("{},{:.3e}\n", row.ours->grid.nx,
                          row.ours->errors.linf * std::exchange(first_factor, 1));
    return text;
  };
  std::size_t runs = 0;
  const Runner counting = [&](const std::vector<RunRequest>& requests) {
    runs += requests.size();
    return solve_each(requests);
  };
  const auto infer = [&](const std::string& text) {
    return infer_conventions(paper_with(text, "", "advection-critical", "weno-js"), {}, counting);
  };
  const std::vector<Inference> plain = infer(values("weno-js", 1));
  CHECK(is_explained(plain[0]));
  CHECK(runs < plain[0].tried * plain[0].grids.size() / 2);
  CHECK_THAT(inference_text(plain), !ContainsSubstring("norm") && !ContainsSubstring("splitting =") &&
                                        !ContainsSubstring("epsilon"));

  const std::vector<Inference> misprinted = infer(values("weno-js", 3));
  CHECK_FALSE(is_explained(misprinted[0]));
  CHECK_THAT(inference_text(misprinted), ContainsSubstring("own settings meet all rows but N = 10"));
  CHECK_THAT(inference_text(infer(values("weno-js:epsilon=dx^2", 1))),
             ContainsSubstring("scheme = \"weno-js:epsilon=dx^2\""));
}

TEST_CASE("the search tries other epsilons if its own fails only on the row of the test") {
  const Reproduction ours =
      reproduced(paper_with("n,linf\n10,1\n160,1\n", "", "advection-sine", "weno-js:epsilon=1e-40"));
  const auto error = [&](int row) { return ours.compared[0][row].ours->errors.linf; };
  const Paper paper = paper_with(fmt::format("n,linf\n10,{:.2e}\n160,{:.3e}\n", error(0), error(1)),
                                 "tolerance = 0.002", "advection-sine", "weno-js");
  const PaperOptions pinned{.flags = {{"splitting", "global"}, {"dt_power", "5/3"}, {"alpha_margin", "1"}}};
  const Inference inference = infer_conventions(paper, pinned, solve_each).at(0);
  CHECK(inference.grids.size() == 2);
  CHECK(is_explained(inference));
  CHECK_THAT(inference.scheme, ContainsSubstring("weno-js:epsilon="));
}

TEST_CASE("a report says what it did not judge, and which variable each row is of") {
  const Reproduction unread = reproduced(paper_with("n,l1,theirs\n10,1.88e-2,5e+1\n"));
  CHECK_THAT(reproduction_text(unread, paper_report(unread)),
             ContainsSubstring(" t.csv:1: left out, and so not judged: column 3 ('theirs')"));
  CHECK(load_paper("zhang-zhao").warnings.empty());
  const Reproduction brief = reproduced(paper_with("n,l1\n10,1e-2\n"));
  CHECK_THAT(reproduction_text(brief, paper_report(brief)),
             ContainsSubstring("so few digits") && !ContainsSubstring("allowed"));

  const TemporaryFolder folder;
  const auto two_tables = [&](const char* first, const char* second) {
    write_file(folder.path() / "p.toml",
               fmt::format("[[table]]\n{0}{1}\n[[table]]\n{0}{2}\n",
                           "number = 1\nscheme = 'muscl'\nvalues = \"n l1\\n10 1\"\n", first, second));
    return load_paper((folder.path() / "p.toml").string());
  };
  const Table table =
      compared_table(reproduced(two_tables("case = 'sod'", "case = 'sod'\nvariable = 'pressure'")), "1");
  CHECK(render(table, Format::csv).ends_with(",p\n"));
  CHECK_THAT(render(table, Format::text), ContainsSubstring("muscl (rho)") && ContainsSubstring("muscl (p)"));
  for (const char* name : {"sod", "lax"}) {
    std::filesystem::create_directory(folder.path() / name);
    write_file(folder.path() / name / "case.toml", load_case(name).source);
  }
  CHECK_THROWS_WITH(two_tables("case = 'sod/case.toml'", "case = 'lax/case.toml'"),
                    ContainsSubstring("a table of another case"));
}

TEST_CASE("the tables of a paper share equal runs, and keep unlike runs of one scheme and grid apart") {
  const TemporaryFolder folder;
  std::string text;
  for (int k = 0; k < 120; ++k) {
    text += fmt::format(
        "[[table]]\ncase = 'advection-sine'\nscheme = 'muscl'\nt_end = 0.2\ncfl = {}\nvalues = '''\nn l1\n10 "
        "1\n'''\n",
        0.1 + k % 3 * 0.3);
  }
  write_file(folder.path() / "paper.toml", text);
  Reproduction reproduction = plan_reproduction(load_paper((folder.path() / "paper.toml").string()), {});
  CHECK(reproduction.cases.size() == 3);
  run_reproduction(reproduction, solve_each);
  const auto deviation = [&](int table) {
    return reproduction.compared.at(table).at(0).values[0]->deviation;
  };
  CHECK(deviation(119) == deviation(2));
  CHECK(deviation(119) != deviation(0));
}
