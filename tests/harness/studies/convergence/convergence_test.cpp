#include "harness/studies/convergence/convergence.hpp"

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "tests/catch.hpp"

using namespace wenobench;

TEST_CASE("errors fall on every case with shocks and a reference") {
  const std::string name =
      GENERATE(as<std::string>(), "burgers-1d-shock", "lax", "shu-osher", "blast-waves", "burgers-2d-shock");
  CAPTURE(name);
  const Case problem = load_case(name);
  const GridSize coarse{problem.grid.nx / 4}, fine{problem.grid.nx};
  const auto studies = study_convergence(problem, {load_scheme("l-hweno")}, {coarse, fine}, {.threads = 1});
  CHECK(*studies.front().rows.back().l1_order > 0.6);
}
