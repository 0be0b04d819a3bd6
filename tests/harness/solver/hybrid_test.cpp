// What a hybrid promises. plain_stage_test.cpp holds its sweep to the plain stage.

#include "harness/solver/scheme_settings.hpp"
#include "support/input_error.hpp"
#include "tests/catch.hpp"
#include "tests/harness/solver/problems.hpp"
#include "tests/helpers/hybrid_files.hpp"

using namespace wenobench;

namespace {

constexpr SolverSettings as_hybrid{.threads = 1, .hybrid = 1e-3};

/// Of the first step.
double rough_share(const std::string& case_text, const Scheme& scheme = load_scheme("weno-js")) {
  const Case problem = case_of("x = [0, 1]\nt_end = 1e-9\nboundary = 'periodic'\n" + case_text);
  return *solved(problem, scheme, complete_grid(problem, {100}), as_hybrid).rough_share;
}

}  // namespace

TEST_CASE("the threshold 0 marks every face, and gives the plain scheme's result") {
  const auto [name, grid] = GENERATE(table<const char*, GridSize>(
      {{"lax", {60}}, {"forward-step", {30, 10}}, {"double-mach", {32, 8}}, {"burgers-2d-shock", {12, 12}}}));
  const Case problem = load_case(name);
  for (const char* scheme :
       {"l-hweno", "m-hweno:splitting=local", "weno-js:splitting=roe", "weno-js:form=volume"}) {
    CAPTURE(name, scheme);
    const Solution plain = solved(problem, load_scheme(scheme), grid, {.t_end = problem.t_end / 10});
    const Solution marked =
        solved(problem, load_scheme(scheme), grid, {.t_end = problem.t_end / 10, .hybrid = 0});
    CHECK(marked.rough_share == 1.0);
    CHECK_FALSE(plain.rough_share);
    CHECK(largest_gap(marked.values[0], plain.values[0]) < 1e-11);
  }
}

TEST_CASE("where no face is rough, a hybrid is its scheme's linear limit") {
  const Case problem = load_case("euler-2d");
  const std::string form = GENERATE("split", "volume", "interpolated");
  const auto result = [&](const std::string& scheme, std::optional<double> threshold) {
    return solved(problem, load_scheme(scheme + ":form=" + form), {12, 10},
                  {.t_end = 0.2, .hybrid = threshold});
  };
  const Solution quiet = result("weno-js", 10);
  CHECK(quiet.rough_share == 0.0);
  CHECK(largest_gap(quiet.values[0], result("upwind5", {}).values[0]) < 1e-13);
  CHECK(largest_gap(quiet.values[0], result("weno-js", {}).values[0]) > 1e-5);
}

TEST_CASE("a hybrid keeps the errors at shocks, the order, and the range of four-shapes") {
  const Scheme scheme = load_scheme(GENERATE("l-hweno", "teno5", "weno-z:form=volume"));
  CAPTURE(scheme.label);
  for (const char* tube : {"sod", "lax"}) {
    CHECK(refined(load_case(tube), scheme, {100}, {200}, as_hybrid).errors.l1 <
          1.05 * refined(load_case(tube), scheme, {100}, {200}).errors.l1);
  }
  for (const char* smooth : {"euler-1d", "advection-sine"})
    CHECK(refined(load_case(smooth), scheme, {80}, {160}, as_hybrid).l1_order > 4.9);
  const Case shapes = load_case("four-shapes");
  const auto [low, high] = std::ranges::minmax(solved(shapes, scheme, shapes.grid, as_hybrid).values[0]);
  const auto [lowest, highest] = std::ranges::minmax(solved(shapes, scheme, shapes.grid).values[0]);
  CHECK(std::max(high - highest, lowest - low) < 0.02);
}

TEST_CASE("the sensor marks the faces whose stencil holds a jump, in any variable and at any level") {
  // Each of the two jumps lies in the stencils of five faces.
  const std::string data = GENERATE(
      "equation = 'burgers'\ninitial = [{ where = 'x < 0.5', u = 1e-9 }, { u = -1e-9 }]",
      "equation = 'burgers'\ninitial = [{ where = 'x < 0.5', u = 1000 }, { u = 1000.001 }]",
      "equation = 'euler'\ninitial = [{ where = 'x < 0.5', rho = 1, u = 50, p = 1 }, { rho = 1, u = 50.01, p "
      "= 1 }]",
      "equation = 'shallow-water'\ninitial = [{ where = 'x < 0.5', h = 1e-6, u = 0 }, { h = 2e-6, u = 0 }]");
  CAPTURE(data);
  CHECK(rough_share(data) == 0.1);
  CHECK(rough_share(data, load_scheme("weno-js9")) == 0.18);
  CHECK(rough_share(
            "equation = 'euler'\ny = [0, 1]\ninitial = [{ where = 'y < 0.5', rho = 1, u = 0.01, v = 0, p = "
            "1 }, { rho = 1, u = 0, v = 0, p = 1 }]") == 0.05);
  CHECK(rough_share("equation = 'burgers'\ninitial = [{ u = 'sin(2*pi*x)' }]") == 0);
}

TEST_CASE("threads change no bit of a hybrid, nor its share of rough faces") {
  const Scheme scheme = load_scheme(GENERATE("l-hweno", "m-hweno:splitting=roe", "weno-z:form=volume"));
  const auto on = [&](int threads) {
    return solved(load_case("riemann-2d"), scheme, {270, 37},
                  {.t_end = 0.02, .threads = threads, .hybrid = 1e-3});
  };
  const Solution one = on(1), three = on(3);
  CHECK((one.values == three.values));
  CHECK(one.rough_share == three.rough_share);
  CHECK(one.rough_share > 0.01);
  CHECK(one.rough_share < 0.5);
}

TEST_CASE("a scheme without a linear limit is a hybrid only with a quiet formula") {
  const Case sod = load_case("sod");
  CHECK_THROWS_WITH(check_request({sod, load_scheme("mp5"), {50}, as_hybrid}),
                    ContainsSubstring("no linear limit") && ContainsSubstring("QuietFlux"));
  const Scheme own = scheme_of_text(hybrid_text(minmod_and_quiet_weno));
  CHECK(refined(load_case("euler-1d"), own, {80}, {160}).l1_order > 4.9);
  CHECK(refined(load_case("euler-1d"), own, {80}, {160}, {.hybrid = 0}).l1_order < 2.1);
}

TEST_CASE("a detector reads the law's variables by name, and needs a law that has them") {
  const Scheme scheme = scheme_of_text(hybrid_text(weno_flux + R"(
    struct Detector {
      static constexpr int points_per_side = 1;
      static auto roughness(const auto& q) {
        const auto mistake = abs(q["p"][0] - 3) + abs(q["rho_u"][0] - 8) + abs(q["v"][0]) + abs(q["gamma"][0] - 1.4) +
            abs(square(q["c"][0]) - 2.1) + abs(q["H"][0] - 13.25) + abs(q["E"][0] - 23.5);
        return select(mistake < 1e-6, 1, 0 * mistake);
      }
    };)"));
  CHECK(rough_share("equation = 'euler'\ninitial = [{ rho = 2, u = 4, p = 3 }]", scheme) == 1);
  CHECK(rough_share("equation = 'euler'\ninitial = [{ rho = 2, u = 4, p = 4 }]", scheme) == 0);
  CHECK_THROWS_WITH(
      check_request({load_case("dam-break"), scheme, {50}}),
      ContainsSubstring("asks for the variable") && ContainsSubstring("the law of dam-break lacks"));
}
