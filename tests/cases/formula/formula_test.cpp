#include "cases/formula/formula.hpp"

#include <fmt/format.h>

#include <cmath>
#include <future>
#include <numbers>
#include <random>

#include "tests/catch.hpp"

using namespace wenobench;

namespace {

double value(std::string_view text, double x = 0) { return parse_formula(text)({x}); }
double slope(std::string_view text, double x) { return parse_formula(text).derivative(Variable::x, {x}); }

/// Smooth and moderate for x in [-1, 1].
std::string random_formula(std::mt19937& random, int depth) {
  const std::vector<std::string> forms{"({0} + {1})",
                                       "({0} - {1})",
                                       "({0})*({1})",
                                       "({0})/(2 + ({1})^2)",
                                       "sin({0})",
                                       "cos({0})",
                                       "tan(tanh({0}))",
                                       "asin(sin({0})/2)",
                                       "acos(cos({0})/2)",
                                       "atan({0})",
                                       "sinh(erf({0}))",
                                       "cosh(sin({0}))",
                                       "exp(-({0})^2)",
                                       "log(1 + ({0})^4)",
                                       "log10(2 + sin({0}))",
                                       "sqrt(1 + ({0})^2)",
                                       "(2 + sin({0}))^cos({1})",
                                       "atan2({0}, 2 + sin({1}))"};
  if (depth == 0) return random() % 4 == 0 ? "0.7" : "x";
  const std::string a = random_formula(random, depth - 1), b = random_formula(random, depth - 1);
  return fmt::format(fmt::runtime(forms[random() % forms.size()]), a, b);
}

}  // namespace

TEST_CASE("operators bind as on paper") {
  CHECK(value("-x^2", 3) == -9);
  CHECK(value("2^3^2") == 512);
  CHECK(value("2**-1") == 0.5);
  CHECK(value("8/4/2 - 3 - 2") == -4);
  CHECK(value("1 + 2*3 > 6 ? 10 : 20") == 10);
  CHECK(value("x < 0 ? 1 : x < 2 ? 2 : 3", 1) == 2);
  CHECK(value("1 or 0 and 0") == 1);
  CHECK(value("x > 0 && !(x == 2) || x != x", 2) == 0);
  CHECK(value("PI*Cos(0)") == std::numbers::pi);
  CHECK(value("mod(-0.5, 2) + sign(-3) + min(4, 2, 3)") == 2.5);
}

TEST_CASE("a chain of comparisons means all of them") {
  CHECK(value("0 < x < 1", 0.5) == 1);
  CHECK(value("0 < x < 1", -1) == 0);
  CHECK(value("0 < x < 1", 2) == 0);
  CHECK(value("3 >= x > 1", 3) == 1);
}

TEST_CASE("the derivative of a random formula is the limit of its differences") {
  std::mt19937 random(11);
  for (int trial = 0; trial < 300; ++trial) {
    const std::string text = random_formula(random, 3);
    const Formula f = parse_formula(text);
    const double x = std::uniform_real_distribution(-1.0, 1.0)(random), h = 1e-4;
    const double difference = (8 * (f({x + h}) - f({x - h})) - f({x + 2 * h}) + f({x - 2 * h})) / (12 * h);
    CAPTURE(text, x);
    CHECK_THAT(f.derivative(Variable::x, {x}), WithinAbs(difference, 1e-9));
  }
}

TEST_CASE("a derivative is that of the piece that holds the point") {
  CHECK(slope("x < 1 ? 3*x : 100 - x", 1 - 1e-15) == 3);
  CHECK(slope("x < 1 ? 3*x : 100 - x", 1) == -1);
  CHECK(slope("x > 0 ? sqrt(x) : x", -1) == 1);
  CHECK(slope("abs(2*x)", -1e-300) == -2);
  CHECK(slope("min(x, 5*x) + max(x, 3*x)", -1) == 6);
  CHECK(slope("mod(3*x, 1)", 0.9) == 3);
  CHECK(slope("(x > 0)*x^5", 2) == 80);
  CHECK(slope("x^7", -1) == 7);
  for (const double x : {1.0, 2.0}) {
    CHECK(slope("sqrt(max(0, 1 - x^2))", x) == 0);
    CHECK(slope("sqrt(max(1 - x^2, 0))", x) == 0);
  }
}

TEST_CASE("derivatives can be taken again") {
  const Formula mixed = parse_formula("x^2*t^3").differentiated(Variable::x).differentiated(Variable::t);
  CHECK(mixed.derivative(Variable::t, {.x = 5, .t = 2}) == 120);
}

TEST_CASE("a flux gives the same numbers in a batch, and on any thread") {
  const Formula flux = parse_formula("u > 0.3 ? u^3/3 : sqrt(1 + u)");
  std::vector<double> u(150);
  for (std::size_t i = 0; i < u.size(); ++i) u[i] = i / 150.0;
  const auto count_mismatches = [&] {
    std::vector<double> f(u.size()), speed(u.size());
    int mismatches = 0;
    for (int repeat = 0; repeat < 100; ++repeat) {
      flux.values_and_derivatives(u, f.data(), speed.data());
      for (std::size_t i = 0; i < u.size(); ++i) {
        mismatches += f[i] != flux({.u = u[i]}) || speed[i] != flux.derivative(Variable::u, {.u = u[i]});
      }
    }
    return mismatches;
  };
  auto elsewhere = std::async(std::launch::async, count_mismatches);
  CHECK(count_mismatches() == 0);
  CHECK(elsewhere.get() == 0);
}

TEST_CASE("a formula knows what it depends on, and whether it may jump") {
  CHECK(parse_formula("sin(x - t)").depends_on(Variable::t));
  CHECK_FALSE(parse_formula("sin(x - t)").depends_on(Variable::y));
  CHECK(parse_formula("sin(x)*abs(-2)").is_smooth());
  CHECK_FALSE(parse_formula("abs(x)").is_smooth());
}

TEST_CASE("definitions are read once each, in any order, and never in a circle") {
  Definitions doubling{{"a0", "x"}};
  for (int k = 1; k <= 60; ++k) doubling[fmt::format("a{}", k)] = fmt::format("a{0} + A{0}", k - 1);
  CHECK(parse_formula("a60", doubling)({1}) == std::ldexp(1, 60));
  CHECK_THROWS_WITH(parse_formula("a", {{"a", "b"}, {"b", "1 + a"}}),
                    ContainsSubstring("in terms of itself"));
}

TEST_CASE("a bad formula is refused with its cause") {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"", "expected a number"},
      {"2x", "expected an operator"},
      {"sqr(x)", "did you mean 'sqrt'"},
      {"sin x", "needs brackets"},
      {"(x", "')'"},
      {"x)", "closes nothing"},
      {"x = 1", "=="},
      {"0,5", "with a point"},
      {"1e999", "double"},
      {"sin(x, 1)", "takes 1 argument"},
      {std::string(101, '(') + "x", "nested more than 100"},
      {std::string(3000, '-') + "x", "nested more than 100"},
      {std::string(4001, '1'), "the limit is 4000"}};
  for (const auto& [text, cause] : mistakes) CHECK_THROWS_WITH(parse_formula(text), ContainsSubstring(cause));
}
