// Formulas on vectors, against the same formulas at one point at a time.

#include "cases/formula/evaluator.hpp"

#include <fmt/format.h>

#include <random>

#include "cases/catalog.hpp"
#include "cases/equations/region_sampler.hpp"
#include "tests/catch.hpp"

using namespace wenobench;
using namespace wenobench::formula;

namespace {

/// Any operation, of x, y and t. Operands come back often, so that results are shared.
std::string random_text(std::mt19937& random, int depth) {
  const std::vector<std::string> leaves{"x", "y", "t", "x", "0", "2", "0.3", "-1"};
  const std::vector<std::string> forms{"({0} + {1})",
                                       "({0} - {1})",
                                       "({0})*({1})",
                                       "(({0})*({1}) + {0})",
                                       "(({0})*({1}) + ({1})*({0}))",
                                       "({0})/({1})",
                                       "({0})/4",
                                       "sin({0})",
                                       "cos({0})",
                                       "tan({0})",
                                       "asin({0})",
                                       "acos({0})",
                                       "atan({0})",
                                       "sinh({0})",
                                       "cosh({0})",
                                       "tanh({0})",
                                       "exp({0})",
                                       "log({0})",
                                       "sqrt({0})",
                                       "erf({0})",
                                       "abs({0})",
                                       "floor({0})",
                                       "({0})^({1})",
                                       "atan2({0}, {1})",
                                       "min({0}, {1})",
                                       "max({0}, {1})",
                                       "({0} < {1} ? {0} : 1 + {1})",
                                       "({0} <= 0.5 and {1} > 0 ? 1 : {1})",
                                       "({0} == 0 or {1} >= 1 ? {0} : 2)"};
  if (depth == 0) return leaves[random() % leaves.size()];
  const std::string first = random_text(random, depth - 1),
                    second = random_text(random, static_cast<int>(random() % depth));
  return fmt::format(fmt::runtime(forms[random() % forms.size()]), first, second);
}

Places some_places(bool is_grid) {
  Places places{.is_grid = is_grid};
  for (int i = 0; i < 75; ++i) places.x.push_back((i - 30) / 25.0);
  for (int j = 0; j < (is_grid ? 3 : 75); ++j) places.y.push_back(0.7 - (j % 9) / 3.0);
  return places;
}

/// Calls check(root, at, value) for each root, at all places and at two times.
void at_all_places(PlacedEvaluator evaluator, const Places& places, std::size_t roots, auto check) {
  for (const double time : {0.25, 1.5}) {
    evaluator.input(Variable::t).number = time;
    for (std::size_t row = 0; row < (places.is_grid ? places.y.size() : 1); ++row) {
      for (const auto& [column, count] : {std::pair{0, 3}, {3, 64}, {67, 8}}) {
        evaluator.run(column, row, count);
        for (std::size_t root = 0; root < roots; ++root) {
          for (int n = 0; n < count; ++n)
            check(root, Arguments{places.x[column + n], places.y[places.is_grid ? row : column + n], time},
                  evaluator[root][n]);
        }
      }
    }
  }
}

bool is_same(double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }

}  // namespace

TEST_CASE("an evaluator gives the bits of the formulas one by one, whatever it keeps in tables") {
  std::mt19937 random(28);
  for (int trial = 0; trial < 300; ++trial) {
    const std::array texts{random_text(random, 3), random_text(random, 1 + trial % 3)};
    const std::array formulas{parse_formula(texts[0]), parse_formula(texts[1])};
    CAPTURE(texts[0], texts[1]);
    Graph graph;
    std::vector roots{graph.insert(formulas[0]), graph.insert(formulas[1])};
    roots.push_back(differentiate(graph, roots[0], Variable::x));
    const Places places = some_places(trial % 2 == 0);
    int misses = 0;
    at_all_places({graph.nodes(), roots, places, trial % 5, Functions::as_scalar}, places, roots.size(),
                  [&](std::size_t root, const Arguments& at, double value) {
                    misses += !is_same(
                        value, root < 2 ? formulas[root](at) : formulas[0].derivative(Variable::x, at));
                  });

    std::vector<double> without_tables;
    at_all_places({graph.nodes(), roots, places, 0, Functions::fastest}, places, roots.size(),
                  [&](std::size_t, const Arguments&, double value) { without_tables.push_back(value); });
    auto next = without_tables.begin();
    at_all_places({graph.nodes(), roots, places, 9, Functions::fastest}, places, roots.size(),
                  [&](std::size_t, const Arguments&, double value) { misses += !is_same(value, *next++); });
    CHECK(misses == 0);
  }
}

TEST_CASE("the functions of vectors agree with the C library's to round-off, and a lane ignores the others") {
  const std::string text =
      GENERATE(as<std::string>(), "sin(u)", "cos(u)", "tan(u)", "asin(u)", "acos(u)", "atan(u)", "sinh(u)",
               "cosh(u)", "tanh(u)", "exp(u)", "log(u)", "u^1.7", "u^(-7)", "atan2(u, -2)", "erf(u)");
  CAPTURE(text);
  const Formula formula = parse_formula(text);
  const std::vector<double> arguments{0.3,      1e15,   -0.7, 0,    12.5, -1e9, 1,
                                      HUGE_VAL, 1e-200, NAN,  40.1, -1,   0.999};
  std::vector<double> values(arguments.size()), slopes(arguments.size());
  formula.values_and_derivatives(arguments, values.data(), slopes.data());
  for (std::size_t n = 0; n < arguments.size(); ++n) {
    const double expected = formula({.u = arguments[n]});
    CAPTURE(arguments[n], values[n], expected);
    CHECK((is_same(values[n], expected) || std::abs(values[n] - expected) <= 4.5e-16 * std::abs(expected)));
    const std::vector<double> all_alike(8, arguments[n]);
    std::vector<double> alone(8), unused(8);
    formula.values_and_derivatives(all_alike, alone.data(), unused.data());
    CHECK(is_same(alone[0], values[n]));
  }
}

TEST_CASE("a sampler gives what the regions give, in any order of points and times") {
  Case problem = load_case("isentropic-vortex");
  problem.initial.insert(problem.initial.begin(),
                         {parse_formula("x < t - y"), load_case("euler-2d").exact[0].state});
  const ConservationLaw law(problem);
  const Places places = some_places(true);
  RegionSampler sampler(problem.initial, places, RegionSampler::Use::once, 2);
  std::mt19937 random(5);
  int misses = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const std::size_t point = random() % (places.x.size() * places.y.size());
    const Arguments at{places.x[point % places.x.size()], places.y[point / places.x.size()],
                       static_cast<double>(random() % 9) / 8};
    const Region* const region = region_at(problem.initial, at);
    const StateWithSlopes found = sampler.state(law, *region, point, at.t),
                          expected = law.evaluate(*region, at);
    misses += sampler.region_at(point, at.t) != region || found.value != expected.value ||
              found.slopes != expected.slopes;
  }
  CHECK(misses == 0);
}
