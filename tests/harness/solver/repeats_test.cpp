// The sweeps copy the results of a uniform flow from group to group. A copy that should have been computed
// would depend on where a disturbance lies within its group.

#include "harness/loading/load_scheme.hpp"
#include "tests/catch.hpp"
#include "tests/harness/solver/problems.hpp"

using namespace wenobench;

namespace {

constexpr int cells = 48;

/// A uniform gas, but for one cell whose `variable` is `change` higher; s runs from that cell's centre.
Solution disturbed_at(int place, const std::string& scheme, bool is_2d, const std::string& variable,
                      const std::string& change) {
  const auto value = [&](const std::string& name, double usual) {
    return fmt::format("{} = '{} + (is_there ? {} : 0)'", name, usual, name == variable ? change : "0");
  };
  const Case problem = parse_trusted_case(
      fmt::format("equation = 'euler'\nx = [0, {0}]\nt_end = 0.3\nboundary = 'periodic'\n{1}\n"
                  "define = {{ s = 'x - {2}.5', is_there = 'floor(x) == {2}{3}' "
                  "}}\n[[initial]]\n{4}\n{5}\n{6}\n{7}\n",
                  cells, is_2d ? fmt::format("y = [0, {}]", cells) : "", place,
                  is_2d ? fmt::format(" and floor(y) == {}", place) : "", value("rho", 1), value("u", 0.5),
                  is_2d ? value("v", -0.25) : "", value("p", 1)),
      "test");
  return solved(problem, load_scheme(scheme), {cells, is_2d ? cells : 0});
}

void check_all_places(const std::string& scheme, bool is_2d, const std::string& variable,
                      const std::string& change) {
  CAPTURE(scheme, is_2d, variable, change);
  const Solution first = disturbed_at(16, scheme, is_2d, variable, change);
  CHECK(largest_gap(first.values.back(), [](std::size_t) { return 1; }) > 1e-4);
  for (int shift = 1; shift < 8; ++shift) {
    const Solution moved = disturbed_at(16 + shift, scheme, is_2d, variable, change);
    CHECK(moved.rough_share == first.rough_share);
    for (std::size_t k = 0; k < first.values.size(); ++k) {
      CHECK(largest_gap(first.values[k], [&](std::size_t point) {
              return moved
                  .values[k][(is_2d ? (point / cells + shift) % cells * cells : 0) + (point + shift) % cells];
            }) == 0);
    }
  }
}

}  // namespace

TEST_CASE("a disturbance in a uniform flow has the same bits at every place in a group") {
  const std::string scheme =
      GENERATE(as<std::string>(), "l-hweno", "m-hweno", "hweno-r", "liu-qiu", "muscl", "weno-js9",
               "weno-cu6:splitting=local", "l-hweno:splitting=roe,positivity=on", "l-hweno:hybrid=1e-3",
               "m-hweno:hybrid=0", "teno5:hybrid=1e-6", "weno-z:form=interpolated,riemann=hllc",
               "weno-z:form=volume,faces=midpoint", "weno-js7:form=volume,hybrid=1e-3");
  check_all_places(scheme, GENERATE(false, true), "p", "0.5");
}

TEST_CASE("so has one in the moments form") {
  check_all_places("hweno-u", false, "p", GENERATE("0.5", "0.1 + s/4"));
}

TEST_CASE("so has one that only the slopes hold") {
  check_all_places(GENERATE(as<std::string>(), "l-hweno", "hweno-no-limiter"), GENERATE(false, true), "p",
                   "s/4");
}
