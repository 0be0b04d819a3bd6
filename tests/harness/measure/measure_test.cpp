#include <cmath>

#include "cases/catalog.hpp"
#include "harness/measure/orders.hpp"
#include "support/input_error.hpp"
#include "tests/catch.hpp"

using namespace wenobench;

TEST_CASE("errors are means over the fluid") {
  const Solution solution{
      .x = {0, 1, 2}, .variables = {"u"}, .values = {{3, 99, -2}}, .solid = {false, true, false}};
  const Errors errors = measure_errors(solution, [](double x, double) { return x; });
  CHECK(errors.l1 == 3.5);
  CHECK_THAT(errors.l2, WithinRel(5 / std::sqrt(2.0), 1e-15));
  CHECK(errors.linf == 4);
  CHECK(errors.worst_point[0] == 2);
  CHECK_THROWS_AS(measure_errors(solution, [](double, double) { return NAN; }), Breakdown);
}

TEST_CASE("orders hold for any refinement, and are left out where they mean nothing") {
  std::vector<ConvergenceRow> rows{{.grid = {20, 10}, .errors = {.l1 = 8, .linf = 1}},
                                   {.grid = {30, 15}, .errors = {.l1 = 8 / 1.5 / 1.5, .linf = 0}},
                                   {.grid = {60, 30}, .breakdown = "the density is not positive"},
                                   {.grid = {90, 45}, .errors = {.l1 = 1, .linf = 1}}};
  fill_orders(rows);
  CHECK_THAT(*rows[1].l1_order, WithinRel(2, 1e-14));
  CHECK_FALSE(rows[0].l1_order);
  CHECK_FALSE(rows[1].linf_order);
  CHECK_FALSE(rows[2].l1_order);
  CHECK_FALSE(rows[3].l1_order);
}

TEST_CASE("a fine run is interpolated linearly") {
  const ReferenceProfile profile =
      interpolated_profile({.x = {0, 2}, .y = {0, 1}, .values = {{0, 2, 10, 12}}});
  CHECK_THAT(profile(0.5, 0.25), WithinRel(3, 1e-15));
  CHECK(profile(-1, 5) == 10);
}

TEST_CASE("each norm adds up the points as the manual says") {
  const Case problem = load_case("euler-1d");
  REQUIRE(problem.domain[0].length() == 2);
  const auto errors = [&](std::vector<double> x, ErrorNorm norm) {
    const Field found =
        field_of(problem, {.x = std::move(x), .values = {{4, -1, 2}}}, quantity_named(problem, ""));
    return measure(found, found.with_values([](std::size_t) { return 0.0; }), norm);
  };
  const std::vector<double> nodes{0, 1, 2}, centres{1.0 / 3, 1, 5.0 / 3};
  CHECK_THAT(errors(nodes, ErrorNorm::mean).l1, WithinRel(7.0 / 3, 1e-15));
  CHECK_THAT(errors(nodes, ErrorNorm::l2).l2, WithinRel(std::sqrt(7.0), 1e-15));
  CHECK_THAT(errors(nodes, ErrorNorm::integral).l1, WithinRel(4, 1e-15));
  CHECK_THAT(errors(nodes, ErrorNorm::integral).l2, WithinRel(std::sqrt(11.0), 1e-15));
  CHECK_THAT(errors(nodes, ErrorNorm::normalised_integral).l1, WithinRel(2, 1e-15));
  CHECK_THAT(errors(centres, ErrorNorm::integral).l1, WithinRel(14.0 / 3, 1e-15));
  CHECK(errors(nodes, ErrorNorm::integral).linf == 4);

  CHECK(parse_error_norm(" Normalized_Integral") == ErrorNorm::normalised_integral);
  CHECK_THROWS_WITH(parse_error_norm("max"), ContainsSubstring("mean, integral, normalised-integral, l2"));
}

TEST_CASE("a quantity is found by its name, by an alias, or as a conserved one") {
  const Case problem = load_case("euler-2d");
  const Solution state{.x = {1}, .y = {1}, .values = {{2}, {3}, {5}, {4}}};
  const double energy = 4 / 0.4 + 9 + 25;
  const std::pair<const char*, double> values[]{
      {"", 2},    {"Density", 2}, {"vx", 3},          {"vel2", 5},   {"pressure", 4},
      {"prs", 4}, {"rho_u", 6},   {"momentum_y", 10}, {"E", energy}, {"energy", energy}};
  for (const auto& [name, value] : values) {
    CAPTURE(name);
    CHECK_THAT(field_of(problem, state, quantity_named(problem, name)).values.at(0), WithinRel(value, 1e-14));
  }
  CHECK_THROWS_WITH(quantity_named(problem, "depth"), ContainsSubstring("rho, u, v, p, rho_u, rho_v, E"));
}
