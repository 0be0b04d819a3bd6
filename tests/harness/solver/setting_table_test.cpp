#include "harness/solver/setting_table.hpp"

#include "tests/catch.hpp"

using namespace wenobench;

namespace {

SolverSettings read(const std::string& text) { return read_settings(TomlValue::parse(text, "my.toml")); }

}  // namespace

TEST_CASE("every setting goes into a file and comes back") {
  const SolverSettings changed{.cfl = 0.3,
                               .dt_power = 5.0 / 3,
                               .t_end = 2,
                               .splitting = Splitting::roe,
                               .integrator = Integrator::rk4,
                               .alpha_margin = 1.01,
                               .positivity = false,
                               .fields = Projection::component,
                               .form = Form::volume,
                               .riemann = RiemannSolver::hll,
                               .faces = Faces::midpoint,
                               .hybrid = 0.01};
  const SolverSettings again = read(settings_as_toml(changed));
  for (const Setting& setting : setting_table()) {
    CAPTURE(setting.key);
    CHECK(setting.is_changed(changed) == setting.decides_results());
    CHECK(setting.value(again) == setting.value(changed));
  }
  CHECK(changed_settings({}).empty());
  CHECK(changed_settings(read("positivity = true\nalpha_margin = '11/10'")) ==
        "--alpha-margin 1.1 --positivity on");
}

TEST_CASE("a bad setting is refused with its line") {
  CHECK_THROWS_WITH(read("\nalpha_margin = 0.5"),
                    ContainsSubstring("my.toml:2") && ContainsSubstring("1 or more"));
  CHECK_THROWS_WITH(read("positivity = 'maybe'"), ContainsSubstring("on or off"));
  CHECK_THROWS_WITH(read("fields = 'primitive'"), ContainsSubstring("characteristic, component"));
}
