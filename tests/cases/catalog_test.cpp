#include "cases/catalog.hpp"

#include "tests/catch.hpp"

using namespace wenobench;

TEST_CASE("every catalog case passes the checks of a user's file, which loading it leaves out") {
  REQUIRE(catalog_names().size() >= 19);
  for (const std::string& name : catalog_names()) {
    CAPTURE(name);
    const Case problem = load_case(name);
    CHECK(problem.name == name);
    CHECK(problem.title != name);
    const Case checked = parse_case(problem.source, problem.name);
    CHECK(checked.warnings.empty());
    CHECK(checked.obstacle_to_a_run.empty());
    CHECK(checked.grids == problem.grids);
  }
}

TEST_CASE("that check finds a fault that is planted in a catalog case") {
  std::string text = load_case("euler-1d").source;
  text.replace(text.rfind("0.2"), 3, "0.3");
  CHECK_NOTHROW(parse_trusted_case(text, "euler-1d"));
  CHECK_THROWS_WITH(parse_case(text, "euler-1d"), ContainsSubstring("make them agree"));
}

TEST_CASE("a case name may have any letter case, and a misspelt one gets a suggestion") {
  CHECK(load_case("Shu-Osher").name == "shu-osher");
  CHECK_THROWS_WITH(load_case("burger-1d"), ContainsSubstring("did you mean 'burgers-1d'"));
  CHECK_THROWS_WITH(load_case("absent.toml"), ContainsSubstring("cannot read absent.toml"));
}
