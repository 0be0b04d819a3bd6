// What must hold for every registered law.

#include <random>

#include "cases/equations/conservation_law.hpp"
#include "support/input_error.hpp"
#include "tests/catch.hpp"

using namespace wenobench;
using namespace wenobench::equations;

namespace {

Case case_with(const EquationName& equation, int dimensions) {
  return {.equation = {.kind = equation.kind,
                       .velocity = {0.7, -1.1},
                       .flux = {parse_formula("u^3/3"), parse_formula("sin(u)")},
                       .name = equation.name},
          .dimensions = dimensions};
}

State random_variables(const ConservationLaw& law, std::mt19937& random) {
  std::uniform_real_distribution<double> positive(0.5, 5), any(-1.5, 1.5);
  State w{};
  for (int k = 0; k < law.components(); ++k)
    w[k] = law.unknowns()[k].positive ? positive(random) : any(random);
  return w;
}

template <class Vector>
Vector plus(Vector a, double factor, const Vector& b) {
  for (std::size_t c = 0; c < a.size(); ++c) a[c] += factor * b[c];
  return a;
}

template <class Vector>
void check_close(const Vector& found, const Vector& expected, double tolerance) {
  for (std::size_t c = 0; c < found.size(); ++c) CHECK_THAT(found[c], WithinAbs(expected[c], tolerance));
}

template <class P>
void check_eigenvectors(const P& law, const State& state) {
  typename P::Vector q;
  std::copy_n(state.begin(), q.size(), q.begin());
  const auto basis = law.own_basis(q);
  for (int c = 0; c < P::components; ++c) {
    typename P::Vector unit{};
    unit[c] = 1;
    const auto image = basis.to_fields(law.point(q).jacobian_times(basis.from_fields(unit)));
    check_close(basis.to_fields(basis.from_fields(unit)), unit, 1e-12);
    check_close(image, plus({}, image[c], unit), 1e-11);
    CHECK_THAT(law.field_speeds(law.signals(q))[c], WithinAbs(std::abs(image[c]), 1e-11));
  }
}

}  // namespace

TEST_CASE("every law's conversions, Jacobian, eigenvectors and speeds fit its flux") {
  const Case problem = case_with(GENERATE(from_range(equation_names())), GENERATE(1, 2));
  CAPTURE(problem.equation.name, problem.dimensions);
  const ConservationLaw law(problem);
  std::mt19937 random(1);
  for (int trial = 0; trial < 10; ++trial) {
    const int axis = trial % problem.dimensions;
    const State w = random_variables(law, random), q = law.conserved(w),
                change = random_variables(law, random);
    check_close(law.primitive(q), w, 1e-13);
    constexpr double h = 1e-7;
    const State difference =
        plus(law.flux(plus(q, h, change), axis), -1, law.flux(plus(q, -h, change), axis));
    check_close(law.jacobian_times(q, change, axis), plus({}, 0.5 / h, difference), 1e-5);
    with_physics<double>(law.along(axis), problem.dimensions,
                         [&](const auto& physics) { check_eigenvectors(physics, q); });
  }
}

TEST_CASE("every law's exact Riemann solution is a weak solution") {
  const Case problem = case_with(GENERATE(from_range(equation_names())), 2);
  CAPTURE(problem.equation.name);
  const ConservationLaw law(problem);
  std::mt19937 random(2);
  for (int trial = 0; trial < 6; ++trial) {
    const int axis = trial % 2;
    const State left = random_variables(law, random), right = random_variables(law, random);
    const Waves<State> waves = law.riemann(left, right, axis);

    // At t = 1 the content of [a, b] is what it was, plus the flux in at a, less the flux out at b.
    const double a = std::min(waves.slowest, 0.0) - 0.1, b = std::max(waves.fastest, 0.0) + 0.1;
    constexpr int samples = 20000;
    State content{};
    for (int k = 0; k < samples; ++k)
      content = plus(content, (b - a) / samples, law.conserved(waves.at(a + (b - a) * (k + 0.5) / samples)));
    const State q_left = law.conserved(left), q_right = law.conserved(right);
    const State initial = plus(plus({}, -a, q_left), b, q_right);
    check_close(content, plus(plus(initial, 1, law.flux(q_left, axis)), -1, law.flux(q_right, axis)), 5e-3);
  }
}

TEST_CASE("the eigenvectors of every law's average have Roe's property") {
  const Case problem = case_with(GENERATE(from_range(equation_names())), 2);
  CAPTURE(problem.equation.name);
  const ConservationLaw law(problem);
  std::mt19937 random(3);
  const State left = law.conserved(random_variables(law, random));
  const State right = law.conserved(random_variables(law, random));
  with_physics<double>(law.along(0), 2, [&]<class P>(const P& physics) {
    typename P::Vector q, other;
    std::copy_n(left.begin(), q.size(), q.begin());
    std::copy_n(right.begin(), q.size(), other.begin());
    const auto basis =
        physics.average_basis(plus(physics.point(q).average_terms, 1, physics.point(other).average_terms));
    // f(right) - f(left) = A (right - left), so in each field the two jumps differ by that field's speed. The
    // speeds of the two outer fields lie evenly about those of the fields between them.
    const auto jump = basis.to_fields(plus(other, -1, q));
    const auto flux_jump = basis.to_fields(plus(physics.point(other).flux, -1, physics.point(q).flux));
    const auto speed = [&](int c) { return flux_jump[c] / jump[c]; };
    for (int c = 1; c + 1 < P::components; ++c)
      CHECK_THAT(speed(c), WithinAbs((speed(0) + speed(P::components - 1)) / 2, 1e-11));
  });
}

TEST_CASE("a state is admissible if it is finite, and positive where its law says so") {
  const Case problem = case_with(GENERATE(from_range(equation_names())), GENERATE(1, 2));
  const ConservationLaw law(problem);
  std::mt19937 random(4);
  for (int k = 0; k < law.components(); ++k) {
    const Unknown& unknown = law.unknowns()[k];
    CAPTURE(problem.equation.name, unknown.name);
    State w = random_variables(law, random);
    CHECK(!law.fault(law.conserved(w)));
    w[k] = -0.01;
    CHECK(law.fault(law.conserved(w)).value_or("") ==
          (unknown.positive ? std::string("the ") + unknown.meaning + " is not positive (-0.01)" : ""));
    w[k] = NAN;
    CHECK_THAT(law.fault(law.conserved(w)).value_or(""), ContainsSubstring("not a finite number"));
  }
}

TEST_CASE("an equation that no law has is bad input") {
  CHECK_THROWS_AS(ConservationLaw(case_with({"magnetic"}, 1)), InputError);
}

TEST_CASE("a flux that is not convex is fastest between its end values") {
  Scalar::Physics<1, double> equation{Scalar({.kind = EquationKind::buckley_leverett}, 0)};
  CHECK(equation.field_speeds({0, 1})[0] == 0);
  equation.adapt_to({0, 1});

  // f'' = 0 where 10 u^3 - 15 u^2 + 1 = 0.
  const double peak = 0.5 + std::cos((std::acos(0.6) + 4 * M_PI) / 3);
  CHECK_THAT(equation.field_speeds({0, 1})[0], WithinRel(equation.speed_at(peak), 1e-8));
  CHECK(equation.field_speeds({-0.5, 1})[0] == equation.speed_at(0.5));
}

TEST_CASE("a law with a positive variable must give the limiter its margins") {
  using Water = ShallowWater::Physics<1, double>;
  struct WithoutMargins : Water {
    void margins() const = delete;
  };
  STATIC_REQUIRE(GuardsPositiveVariables<Water>);
  STATIC_REQUIRE(GuardsPositiveVariables<Scalar::Physics<1, double>>);
  STATIC_REQUIRE_FALSE(GuardsPositiveVariables<WithoutMargins>);
}
