#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/studies/gate/gate_report.hpp"
#include "schemes/registry.hpp"
#include "support/atomic_file.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/helpers/shear_wave.hpp"

using namespace wenobench;

namespace {

GateEntry fifth_order(const std::string& problem, std::vector<GridSize> grids, double max_error) {
  return {.problem = problem,
          .scheme = "weno-js",
          .grids = std::move(grids),
          .settings = {.threads = 1},
          .bounds = {4.5, max_error}};
}

/// A solver with a fault: it runs something other than it was asked for, and does not say so.
Runner running_instead(const std::function<void(RunRequest&)>& plant) {
  return [plant](const std::vector<RunRequest>& asked) {
    std::vector<RunRequest> requests = asked;
    std::ranges::for_each(requests, plant);
    std::vector<RunRecord> records = solve_each(requests);
    for (std::size_t k = 0; k < asked.size(); ++k) records[k].solution.time = asked[k].t_end();
    return records;
  };
}

Runner spoiling(const std::function<void(Solution&)>& spoil) {
  return [spoil](const std::vector<RunRequest>& requests) {
    std::vector<RunRecord> records = solve_each(requests);
    for (RunRecord& record : records) spoil(record.solution);
    return records;
  };
}

void check_finding(const GateEntry& entry, const Runner& runner, Cause cause, const std::string& words = "") {
  const Finding finding = check_gate({entry}, runner).at(0).finding;
  CAPTURE(finding.explanation);
  CHECK(to_string(finding.cause) == to_string(cause));
  CHECK_THAT(finding.explanation, ContainsSubstring(words));
}

/// The entry passes with a sound solver, and fails with this one.
void check_fault(const GateEntry& entry, const Runner& faulty, Cause cause, const std::string& words) {
  check_finding(entry, solve_each, Cause::none);
  check_finding(entry, faulty, cause, words);
}

std::string case_file(const TemporaryFolder& folder, const std::string& text) {
  write_file(folder.path() / "case.toml", text);
  return folder.path() / "case.toml";
}

const GateEntry density_wave = fifth_order("euler-1d", {{20}, {40}, {80}}, 1e-6);

}  // namespace

TEST_CASE("a wrong linear weight is a true loss") {
  const Runner faulty =
      running_instead([](RunRequest& run) { run.scheme = load_scheme("weno-js:gamma0=0.3"); });
  check_fault(density_wave, faulty, Cause::true_loss, "not confined to the sides");
  check_fault(fifth_order("burgers-1d", {{80}, {160}}, 1), faulty, Cause::true_loss,
              "Finer grids do not help");
}

TEST_CASE("a gate bounds the variable that it names") {
  const TemporaryFolder folder;
  GateEntry entry = fifth_order(case_file(folder, shear_wave), {{20, 6}, {40, 6}}, 1e-4);
  check_finding(entry, solve_each, Cause::round_off);
  entry.scoring.metric.variable = GENERATE("v", "momentum_y");
  const Runner faulty = spoiling([](Solution& solution) {
    for (double& v : solution.values[2]) v *= 1 + 1 / std::pow(solution.x.size(), 2);
  });
  check_fault(entry, faulty, Cause::true_loss, "");

  entry.scoring.metric.variable = "u";
  check_finding(entry, solve_each, Cause::round_off);
}

TEST_CASE("a gate in L2 sees a spike that L1 lets pass") {
  GateEntry entry = fifth_order("euler-1d", {{40}, {80}}, 1);
  entry.bounds.min_order = 3;
  const Runner spiking = spoiling([](Solution& solution) {
    if (solution.x.size() > 80) solution.values[0][40] += 2e-5;
  });
  check_finding(entry, spiking, Cause::none);
  entry.scoring.metric.norm = ErrorNorm::l2;
  check_finding(entry, solve_each, Cause::not_judged, "max_l2_error");
  entry.bounds.min_l2_order = GENERATE(1, 4.5);
  entry.bounds.max_l2_error = entry.bounds.min_l2_order == 1 ? 1e-6 : 1;
  check_fault(entry, spiking, Cause::true_loss, "L2");
}

TEST_CASE("a second-order boundary is a true loss, at that boundary") {
  const TemporaryFolder folder;
  const std::string channel = case_file(folder, R"toml(equation = "advection"
    velocity = [1]
    x = [0, 1]
    t_end = 0.7
    smooth = true
    initial = {u = "sin(4*x + 1)"}
    exact = {u = "sin(4*(x - t) + 1)"}
    boundary = {left = {u = "sin(4*(x - t) + 1)"}, right = {u = "sin(4*(x - t) + 1)"}})toml");
  const int end = GENERATE(0, 1);
  const Runner faulty = running_instead([end](RunRequest& run) {  // ghost values from the tangent at the side
    run.problem.boundaries[0][end][0].state[0].state[0] =
        parse_formula(fmt::format("sin(4*({0} - t) + 1) + 4*(x - {0})*cos(4*({0} - t) + 1)", end));
  });
  check_fault(fifth_order(channel, {{40}, {80}}, 1e-6), faulty, Cause::true_loss,
              end == 0 ? "at the left boundary" : "at the right boundary");
}

TEST_CASE("dx and dy swapped are a true loss") {
  const TemporaryFolder folder;
  const std::string oblique = case_file(folder, R"toml(equation = "advection"
    velocity = [1, -0.5]
    x = [0, 2]
    y = [0, 1]
    t_end = 0.02
    smooth = true
    boundary = "periodic"
    initial = {u = "sin(pi*(x + 2*y))"}
    exact = {u = "sin(pi*(x + 2*y))"})toml");
  const Runner faulty = running_instead([](RunRequest& run) {  // a u_x, differenced over dy, is (a dx/dy) u_x
    const double aspect = 2.0 * run.grid.ny / run.grid.nx;
    run.problem.equation.velocity[0] *= aspect;
    run.problem.equation.velocity[1] /= aspect;
  });
  check_fault(fifth_order(oblique, {{16, 16}, {24, 24}}, 1e-4), faulty, Cause::true_loss,
              "The largest error");
}

TEST_CASE("a plain CFL step on a smooth case is a time error") {
  GateEntry entry = fifth_order("euler-1d", {{160}, {320}}, 1e-9);
  entry.settings.t_end = 0.2;
  check_fault(entry, running_instead([](RunRequest& run) { run.settings.dt_power = 1; }), Cause::time_error,
              "Lower cfl");
  entry.settings.dt_power = 1;
  check_finding(entry, solve_each, Cause::time_error, "set dt_power = 1.667");
}

TEST_CASE("a run that stops one step late is a time error") {
  const Runner late = running_instead(
      [](RunRequest& run) { run.settings.t_end = run.t_end() * (1 + 1.0 / solve(run).steps); });
  check_fault(density_wave, late, Cause::time_error, "the last step lands on the final time");
  check_finding(density_wave, spoiling([](Solution& solution) { solution.time += 0.01; }), Cause::time_error,
                "stopped at t = 2.01");
}

TEST_CASE("coarse grids and the round-off floor are told from a true loss") {
  check_finding(fifth_order("burgers-1d", {{10}, {20}}, 1), solve_each, Cause::too_coarse, "Use grids up to");
  // At this wave's flat minima the order stays near 4 of the scheme's 7, which a low floor must not excuse.
  GateEntry flat = fifth_order("advection-sine4", {{10}, {20}}, 1);
  flat.scheme = "weno-js7";
  flat.bounds.min_order = 3.5;
  check_finding(flat, solve_each, Cause::too_coarse, "rule out a loss in the scheme");
  GateEntry brief = fifth_order("euler-1d", {{160}, {320}}, 1);
  brief.settings.t_end = 1e-6;
  brief.bounds.min_order = -10;
  check_finding(brief, solve_each, Cause::round_off, "an order means nothing");
}

TEST_CASE("the floor is on the order between the finest grids, in whatever order they are listed") {
  const Runner stalling = spoiling([](Solution& solution) {
    for (double& value : solution.values[0]) value += 2e-6;
  });
  GateEntry entry = fifth_order("euler-1d", {{80}, {10}, {20}, {40}}, 1e-5);
  entry.bounds.min_order = 4;  // the mean order stays above this
  check_fault(entry, stalling, Cause::true_loss, "order from N = 40 to 80");
}

TEST_CASE("an error that grows at the same order fails the ceiling") {
  const Runner diffusive = running_instead([](RunRequest& run) { run.scheme = load_scheme("weno-js"); });
  GateEntry entry = fifth_order("euler-1d", {{20}, {40}}, 1e-6);
  entry.scheme = "l-hweno";
  check_fault(entry, diffusive, Cause::true_loss, "The order holds");
}

TEST_CASE("overshoot, drift and a breakdown each fail an entry") {
  GateEntry tube = fifth_order("lax", {{100}, {200}}, 0.1);
  tube.bounds = {.min_order = 0.1, .max_error = 0.1, .max_overshoot = 0.005};
  check_fault(tube, running_instead([](RunRequest& run) { run.scheme = load_scheme("hweno-no-limiter"); }),
              Cause::overshoot, "limiter");

  GateEntry closed = fifth_order("euler-1d", {{20}, {40}}, 1e-4);
  closed.bounds.max_drift = 1e-12;
  check_fault(closed, spoiling([](Solution& solution) { solution.values[2][3] += 1e-9; }), Cause::drift,
              "not conservative");
  tube.bounds.max_drift = 1;
  CHECK_THROWS_WITH(check_gate({tube}), ContainsSubstring("max_drift needs periodic sides or walls"));

  GateEntry vacuum = fifth_order("einfeldt-123", {{100}, {200}}, 1);
  vacuum.scheme = "upwind5";
  check_finding(vacuum, solve_each, Cause::breakdown, "broke down");
}

TEST_CASE("wiggles inside the range fail an entry, though its overshoot does not see them") {
  GateEntry tube = fifth_order("sod", {{50}, {100}}, 0.1);
  tube.bounds = {.min_order = 0.1, .max_error = 0.1, .max_overshoot = 0.005, .max_tv_excess = 0.02};
  const Runner ringing = spoiling([](Solution& solution) {
    for (std::size_t i = 0; i < solution.x.size(); i += 2) {
      if (solution.x[i] > 0.52 && solution.x[i] < 0.62) solution.values[0][i] += 0.01;
    }
  });
  check_fault(tube, ringing, Cause::wiggles, "excess of total variation");
}

TEST_CASE("what cannot be judged does not pass") {
  check_finding(fifth_order("euler-1d", {{20}}, 1), solve_each, Cause::not_judged, "two grids");
  check_finding(fifth_order("euler-1d", {{20}, {20}}, 1), solve_each, Cause::not_judged, "no order");
  GateEntry unbounded = fifth_order("euler-1d", {{10}, {20}}, 1);
  unbounded.bounds = {};
  check_finding(unbounded, solve_each, Cause::not_judged, "min_order and max_error");
  CHECK_THROWS_WITH(check_gate({}), ContainsSubstring("empty"));
  CHECK_THROWS_WITH(parse_gate("format = 1", "g.toml"), ContainsSubstring("g.toml: the gate is empty"));
}

TEST_CASE("a gate file is read strictly, and written so that it reads the same") {
  const std::string text =
      "[[Entry]]\nCase = \"cases/my.toml\"\nscheme = \"mine.cpp:d0=0.5\"\ngrids = [20, \"40x20\"]\n"
      "dt_power = \"5/3\"\nMIN_ORDER = 4\nname = '\"a\\'\n"
      "[[entry]]\ncase = \"sod\"\nfiles = [\"7\"]\ncolumns = [2, \"q\"]\ncell_averages = true\n";
  const Gate gate = parse_gate(gate_text(parse_gate(text, "ci/g.toml"), "ci/g.toml"), "ci/g.toml");
  CHECK(gate.at(0).problem == "ci/cases/my.toml");
  CHECK(gate[0].scheme == "ci/mine.cpp:d0=0.5");
  CHECK((gate[0].grids.at(1) == GridSize{40, 20} && gate[0].settings.dt_power == 5.0 / 3 &&
         gate[0].bounds.min_order == 4));
  CHECK(gate[0].name == "\"a\\");
  CHECK((gate.at(1).problem == "sod" && gate[1].scoring.cell_averages &&
         gate[1].scoring.columns == std::vector<std::string>{"2", "q"}));
  CHECK(std::filesystem::path(gate[1].files.at(0)).lexically_normal() == "ci/7");

  CHECK_THROWS_WITH(
      parse_gate(text + "max_eror = 1", "g.toml"),
      ContainsSubstring("g.toml:13: unknown key 'max_eror' in [entry]; did you mean 'max_error'?"));
  CHECK_THROWS_WITH(parse_gate(text + "max_error = inf", "g.toml"),
                    ContainsSubstring("g.toml:13: max_error: give a finite"));
  CHECK_THROWS_WITH(parse_gate(text + "cfl = 1", "g.toml"), ContainsSubstring("does not take this key"));
  CHECK_THROWS_WITH(parse_gate("format = 3\n" + text, "g.toml"), ContainsSubstring("upgrade"));
}

TEST_CASE("a path that no file system takes is written as it is") {
  const std::string path = std::string(300, 'a') + ".toml";
  CHECK_THAT(gate_text({fifth_order(path, {{20}}, 1)}, "g.toml"), ContainsSubstring(path));
}

TEST_CASE("a recorded gate passes, and then catches a small loss") {
  Gate gate{fifth_order("euler-1d", {{20}, {40}}, 1)};
  REQUIRE(record_gate(gate).at(0).passed());
  check_fault(parse_gate(gate_text(gate, "g.toml"), "g.toml").at(0), running_instead([](RunRequest& run) {
                run.scheme = load_scheme("weno-js:gamma0=0.15,gamma1=0.6");
              }),
              Cause::true_loss, "above");
}

TEST_CASE("the built-in gate covers every scheme, and holds a new one to its order") {
  const Gate gate = builtin_gate(registered_schemes());
  for (const Scheme& scheme : registered_schemes())
    CHECK(std::ranges::count(gate, scheme.specification, &GateEntry::scheme) ==
          (scheme.has_moments() ? 3 : 7));
  const auto on_density_wave = [](const char* scheme) {
    const Gate entries = builtin_gate({load_scheme(scheme)});
    return *std::ranges::find(entries, "euler-1d", &GateEntry::problem);
  };
  check_finding(on_density_wave("weno-js:epsilon=1e-7"), solve_each, Cause::none);
  check_finding(on_density_wave("weno-js:gamma0=0.3"), solve_each, Cause::true_loss, "order");
}

TEST_CASE("an entry's name stays text in JUnit, CSV and Markdown") {
  GateEntry entry = fifth_order("euler-1d", {{20}}, 1);
  entry.name = "=<script>\"&|";
  const auto results = check_gate({entry});
  CHECK_THAT(gate_junit(results), ContainsSubstring("name=\"=&lt;script&gt;&quot;&amp;|\""));
  CHECK_THAT(gate_junit(results), ContainsSubstring("tests=\"1\" failures=\"1\""));
  CHECK_THAT(gate_junit(results), ContainsSubstring("<failure type=\"not judged\""));
  CHECK_THAT(render(gate_table(results, Format::csv), Format::csv), ContainsSubstring("\n\"'=<script>"));
  CHECK_THAT(render(gate_table(results, Format::markdown), Format::markdown),
             !ContainsSubstring("=<script>"));
}
