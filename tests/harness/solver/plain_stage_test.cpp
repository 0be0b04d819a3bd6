// The vector sweep against the plain stage, on random data.

#include "harness/solver/plain/plain_stage.hpp"

#include <fmt/ranges.h>

#include "harness/loading/load_scheme.hpp"
#include "harness/mesh/patch.hpp"
#include "harness/solver/setting_table.hpp"
#include "schemes/cpu.hpp"
#include "support/process.hpp"
#include "tests/catch.hpp"
#include "tests/harness/solver/problems.hpp"
#include "tests/helpers/environment.hpp"
#include "tests/helpers/moment_files.hpp"
#include "tests/helpers/this_test_program.hpp"

using namespace wenobench;

namespace {

/// Each point gets a value and slopes that have nothing to do with its neighbours'.
RunRequest noisy_request(const equations::EquationName& equation, GridSize grid, const Scheme& scheme,
                         const SolverSettings& settings) {
  Case problem{.equation = {.kind = equation.kind,
                            .velocity = {0.7, -1.1},
                            .flux = {parse_formula("u^3/3 - u/4"), parse_formula("sin(3*u)")},
                            .name = equation.name},
               .dimensions = grid.ny > 0 ? 2 : 1,
               .domain = {Interval{0, 1.0 * grid.nx}, Interval{0, 14.0 / 9 * std::max(grid.ny, 9)}},
               .t_end = 1,
               .initial = {Region()}};
  for (auto& sides : problem.boundaries) sides.fill({{Formula(1), BoundaryKind::periodic}});
  for (int seed = 0; const equations::Unknown& unknown : ConservationLaw(problem).unknowns()) {
    const auto noise = [&] {
      return fmt::format("sin({}*(1 + floor(x))^2*(3 + floor(y)))", 1.2345 * ++seed);
    };
    const std::array terms{noise(), noise(), noise()};
    problem.initial[0].state.push_back(
        parse_formula(fmt::format("{} + 0.3*{} + 0.1*(mod(x, 1)*{} + mod(y, 2)*{})",
                                  unknown.positive ? 1.5 : 0.1, terms[0], terms[1], terms[2])));
  }
  return {problem, scheme, grid, settings};
}

/// Each conserved quantity gets a source that reads the place, the time, the spacing and two of the
/// variables.
RunRequest with_source(RunRequest request) {
  const std::vector<std::string> names = variable_names(request.problem);
  for (const std::string& name : names) {
    const std::string text = fmt::format("0.2*sin(x/3 - y/2 + 5*t)*{} + 0.1*dx*{}^2", names.back(), name);
    request.problem.source_terms.push_back(parse_formula(text, {}, names));
  }
  return request;
}

/// Positive variables fall to a thousandth in bands, fast streams part, and the limiter is on.
RunRequest near_vacuum(RunRequest request) {
  for (int k = 0; const equations::Unknown& unknown : ConservationLaw(request.problem).unknowns()) {
    if (unknown.positive)
      request.problem.initial[0].state[k] =
          parse_formula("mod(x + floor(y), 4) < 2 ? 0.001 : 1 + mod(x, 27)/20");
    if (unknown.axis == 0)
      request.problem.initial[0].state[k] = parse_formula("mod(x, 5) < 2 ? -9 : 7 + y/9");
    ++k;
  }
  request.settings.positivity = true;
  return request;
}

PlainState state_of(Simulation& simulation, const RunRequest& request) {
  const std::size_t width = request.grid.nx, components = variable_names(request.problem).size();
  PlainState state;
  bool is_header = true;
  simulation.save([&](std::span<const double> row) {
    if (std::exchange(is_header, false)) return;
    for (std::size_t part = 0; part < row.size() / (components * width); ++part) {
      for (std::size_t i = 0; i < width; ++i) {
        State& q = state[part].emplace_back();
        for (std::size_t c = 0; c < components; ++c) q[c] = row[(part * components + c) * width + i];
      }
    }
  });
  return state;
}

void for_each_number(auto& a, const PlainState& b, auto visit) {
  for (int part = 0; part < 3; ++part) {
    for (std::size_t point = 0; point < a[part].size(); ++point) {
      for (int c = 0; c < max_components; ++c) visit(a[part][point][c], b[part].at(point)[c]);
    }
  }
}

/// One step of SSP-RK3.
PlainState plain_step(const RunRequest& request, const PlainState& start, double dt) {
  const PlainState base = plain_limited(request, start);
  PlainState state = start;
  for (const std::array<double, 2> stage_rule : {std::array{0.0, 1.0}, {1.0, 1.0 / 4}, {0.5, 2.0 / 3}}) {
    const double time = stage_rule[0] * dt, weight = stage_rule[1];
    state = plain_stage(request, state, time, dt);
    for_each_number(state, base, [&](double& stage, double old) { stage = old + weight * (stage - old); });
  }
  return state;
}

/// The largest difference after one step, between the solver on one request and the plain stage on another.
double gap_after_a_step(const RunRequest& swept, const RunRequest& plain) {
  const auto simulation = start_simulation(swept);
  const PlainState start = state_of(*simulation, swept);
  simulation->step();
  const PlainState found = state_of(*simulation, swept);
  double gap = 0;
  for_each_number(found, plain_step(plain, start, simulation->time()), [&](double a, double b) {
    if (!(std::abs(a - b) <= gap)) gap = std::isnan(a - b) ? HUGE_VAL : std::abs(a - b);
  });
  return gap;
}

/// The request as a hybrid, with a threshold at which its noise is rough at some faces and quiet at others.
RunRequest half_rough(RunRequest request) {
  for (int k = 0; k < 18; ++k) {
    request.settings.hybrid = 0.5 * std::pow(0.8, k);
    const auto simulation = start_simulation(request);
    simulation->step();
    if (const double share = *simulation->solution().rough_share; share > 0.2) {
      CHECK(share < 0.95);
      return request;
    }
  }
  FAIL("no threshold marks a fifth of the faces");
  return request;
}

}  // namespace

TEST_CASE("a hybrid's vector sweep does what the plain stage does", "[plain]") {
  const equations::EquationName equation = GENERATE(from_range(equation_names()));
  const GridSize grid = GENERATE(GridSize{43}, GridSize{11, 9});
  for (const char* scheme :
       {"l-hweno", "l-hweno:splitting=roe", "m-hweno:splitting=per-field", "hweno-no-limiter:splitting=local",
        "hweno-r:fields=component", "liu-qiu:splitting=roe", "hweno-split-mixed",
        "teno5:splitting=roe,alpha_margin=1.1", "weno-js3", "weno-js7", "weno-z:form=volume,riemann=hll",
        "weno-cu6:form=volume,faces=midpoint", "weno-js:form=interpolated"}) {
    CAPTURE(equation.name, to_string(grid), scheme);
    const RunRequest request = half_rough(noisy_request(equation, grid, load_scheme(scheme), {.cfl = 0.25}));
    CHECK(gap_after_a_step(request, request) < 1e-11);
  }
}

TEST_CASE("a hybrid does so across segments, bands and the cuts of blocks too", "[plain]") {
  const char* scheme = GENERATE("l-hweno", "m-hweno", "weno-js:form=volume");
  for (const equations::EquationName& equation : equation_names()) {
    const bool is_gas = equation.kind == EquationKind::euler;
    if (!is_gas && equation.kind != EquationKind::burgers) continue;
    for (const GridSize grid : {GridSize{2 * max_block_width + 13}, GridSize{max_block_width + 13, 7},
                                GridSize{11, max_block_width / (is_gas ? 16 : 4) + 3}}) {
      CAPTURE(scheme, equation.name, to_string(grid));
      const RunRequest request = half_rough(noisy_request(equation, grid, load_scheme(scheme), {.cfl = 0.3}));
      CHECK(gap_after_a_step(request, request) < 1e-11);
    }
  }
}

TEST_CASE("a user's detector, quiet formula and Riemann solver run as in the plain stage", "[plain]") {
  const Scheme own = scheme_of_text(hybrid_text(minmod_and_quiet_weno + R"(
    struct Detector {
      static constexpr int points_per_side = 1;
      static auto roughness(const auto& q, const auto& given) {
        return given["weight"] * abs(q["u"].shifted(1)[1] + q.shifted(-3)["u"][0] - 2 * q["u"][0]) / 4;
      }
    };)"));
  const std::string examples = WENOBENCH_SOURCE_DIR "/examples/riemann/";
  for (const equations::EquationName& equation : equation_names()) {
    const std::string solver = equation.kind == EquationKind::euler ? "ausm_plus.cpp" : "central_upwind.cpp";
    for (const GridSize grid : {GridSize{43}, GridSize{11, 9}}) {
      for (const auto& settings : std::vector<std::map<std::string, std::string>>{
               {},
               {{"splitting", "roe"}},
               {{"form", "volume"}, {"riemann", find_setting("riemann")->pinned(examples + solver)}},
               {{"form", "interpolated"}, {"riemann", find_setting("riemann")->pinned(examples + solver)}}}) {
        CAPTURE(equation.name, to_string(grid), settings);
        Scheme scheme = own;
        scheme.settings = settings;
        const RunRequest request = half_rough(noisy_request(equation, grid, scheme, {.cfl = 0.25}));
        CHECK(gap_after_a_step(request, request) < 1e-11);
      }
    }
  }
}

TEST_CASE("the vector sweep does what the plain stage does, for every law, scheme and splitting", "[plain]") {
  const equations::EquationName equation = GENERATE(from_range(equation_names()));
  const GridSize grid = GENERATE(GridSize{27}, GridSize{9, 9});
  for (const Scheme& scheme : schemes_in_2d()) {
    for (const Splitting splitting :
         {Splitting::global, Splitting::per_field, Splitting::local, Splitting::roe}) {
      CAPTURE(equation.name, to_string(grid), scheme.label, to_string(splitting));
      const RunRequest request = noisy_request(equation, grid, scheme, {.cfl = 0.3, .splitting = splitting});
      CHECK(gap_after_a_step(request, request) < 1e-11);
    }
  }
}

TEST_CASE("the vector sweep does what the plain stage does by component, with a margin and with a source",
          "[plain]") {
  const equations::EquationName equation = GENERATE(from_range(equation_names()));
  const GridSize grid = GENERATE(GridSize{27}, GridSize{9, 9});
  for (const char* scheme : {"l-hweno", "m-hweno", "weno-z"}) {
    CAPTURE(equation.name, to_string(grid), scheme);
    for (const Splitting splitting : {Splitting::global, Splitting::local}) {
      const RunRequest request = noisy_request(
          equation, grid, load_scheme(scheme),
          {.cfl = 0.3, .splitting = splitting, .alpha_margin = 1.1, .fields = Projection::component});
      CHECK(gap_after_a_step(request, request) < 1e-11);
    }
    const RunRequest forced = with_source(noisy_request(equation, grid, load_scheme(scheme), {.cfl = 0.3}));
    CHECK(gap_after_a_step(forced, forced) < 1e-11);
  }
}

TEST_CASE("the vector sweep limits the fluxes as the plain stage does", "[plain]") {
  const GridSize grid = GENERATE(GridSize{27}, GridSize{9, 9});
  for (const equations::EquationName& equation : equation_names()) {
    for (const char* scheme : {"hweno-no-limiter", "upwind5"}) {
      const RunRequest request =
          near_vacuum(noisy_request(equation, grid, load_scheme(scheme), {.cfl = 0.25}));
      if (!ConservationLaw(request.problem).has_positive_variables()) continue;
      CAPTURE(equation.name, to_string(grid), scheme);
      CHECK(gap_after_a_step(request, request) < 1e-9);
      if (request.scheme.is_hermite()) continue;  // Its first step may need no limiting.
      RunRequest unlimited = request;
      unlimited.settings.positivity = false;
      CHECK(gap_after_a_step(request, unlimited) > 1e-6);
    }
  }
}

TEST_CASE("the vector sweep does what the plain stage does across segments, bands and the cuts of blocks",
          "[plain]") {
  // No segment is longer than a block is wide, and a band has an eighth of a segment's length in rows.
  const GridSize grid =
      GENERATE(GridSize{2 * max_block_width + 13}, GridSize{max_block_width + 13, max_block_width / 8 + 3});
  for (const equations::EquationName& equation : equation_names()) {
    for (const auto& [scheme, splitting] : {std::pair{"l-hweno", Splitting::global},
                                            {"m-hweno", Splitting::local},
                                            {"weno-z", Splitting::roe}}) {
      CAPTURE(equation.name, to_string(grid), scheme);
      const RunRequest request = with_source(
          noisy_request(equation, grid, load_scheme(scheme), {.cfl = 0.3, .splitting = splitting}));
      CHECK(gap_after_a_step(request, request) < 1e-11);
    }
    const RunRequest limited =
        near_vacuum(noisy_request(equation, grid, load_scheme("upwind5"), {.cfl = 0.25}));
    if (!ConservationLaw(limited.problem).has_positive_variables()) continue;
    CAPTURE(equation.name, to_string(grid));
    CHECK(gap_after_a_step(limited, limited) < 1e-9);
  }
}

TEST_CASE("the vector sweep does what the plain stage does in the forms that solve Riemann problems",
          "[plain]") {
  const equations::EquationName equation = GENERATE(from_range(equation_names()));
  const GridSize grid = GENERATE(GridSize{27}, GridSize{9, 9});
  const auto request_with = [&](const std::string& scheme) {
    UNSCOPED_INFO(equation.name << ' ' << to_string(grid) << ' ' << scheme);
    return noisy_request(equation, grid, load_scheme(scheme), {.cfl = 0.25});
  };
  for (const std::string& form : state_forms) {
    for (const char* rest : {"riemann=lax-friedrichs", "alpha_margin=1.1", "riemann=hll", "riemann=hllc",
                             "riemann=roe,fields=component"}) {
      const RunRequest request = request_with(fmt::format("weno-z:{},{}", form, rest));
      if (can_start(request)) CHECK(gap_after_a_step(request, request) < 1e-11);
    }
    const RunRequest forced = with_source(request_with("weno-js7:" + form));
    CHECK(gap_after_a_step(forced, forced) < 1e-11);
    const RunRequest limited = near_vacuum(request_with("upwind5:" + form));
    if (can_start(limited)) CHECK(gap_after_a_step(limited, limited) < 1e-9);
  }
  for (const char* scheme : {"muscl", "weno-cu6", "weno-js9"}) {
    const RunRequest request = request_with(std::string(scheme) + ":form=volume");
    CHECK(gap_after_a_step(request, request) < 1e-11);
  }
}

TEST_CASE("those forms do so across segments, bands and the cuts of blocks too", "[plain]") {
  const std::string form = GENERATE(from_range(state_forms));
  for (const equations::EquationName& equation : equation_names()) {
    const bool is_gas = equation.kind == EquationKind::euler;
    if (!is_gas && equation.kind != EquationKind::burgers) continue;
    for (const GridSize grid :
         {GridSize{max_block_width + 13, 7}, GridSize{11, max_block_width / (is_gas ? 32 : 8) + 3}}) {
      CAPTURE(form, equation.name, to_string(grid));
      const RunRequest request = noisy_request(equation, grid, load_scheme("weno-js:" + form), {.cfl = 0.3});
      CHECK(gap_after_a_step(request, request) < 1e-11);
    }
  }
}

TEST_CASE("the vector sweep does what the plain stage does in the moments form", "[plain]") {
  const Scheme scheme =
      GENERATE(load_scheme("hweno-u"), scheme_of_text(scheme_text(quintic_and_parabolas)),
               scheme_of_text(scheme_text(quintic_and_parabolas + minmod_moment,
                                          ".order = 2, .limiting = Limiting::in_time_step")),
               scheme_of_text(scheme_text(quintic_and_parabolas + minmod_moment,
                                          ".order = 2, .limiting = Limiting::before_fluxes")));
  const std::string from_file =
      find_setting("riemann")->pinned(WENOBENCH_SOURCE_DIR "/examples/riemann/central_upwind.cpp");
  for (const equations::EquationName& equation : equation_names()) {
    CAPTURE(equation.name, scheme.label, scheme.module->description.limiting);
    const RunRequest plain = noisy_request(equation, {max_block_width + 13}, scheme, {.cfl = 0.25});
    for (const auto& settings :
         std::vector<std::map<std::string, std::string>>{{},
                                                         {{"riemann", "rusanov"}, {"alpha_margin", "1.1"}},
                                                         {{"riemann", "hllc"}},
                                                         {{"riemann", "roe"}, {"fields", "component"}},
                                                         {{"riemann", from_file}}}) {
      CAPTURE(settings);
      RunRequest request = plain;
      request.scheme.settings = settings;
      if (can_start(request)) CHECK(gap_after_a_step(request, request) < 1e-11);
    }
    const RunRequest forced = with_source(plain), limited = near_vacuum(plain);
    CHECK(gap_after_a_step(forced, forced) < 1e-11);
    CHECK(gap_after_a_step(forced, plain) > 1e-6);
    if (can_start(limited)) CHECK(gap_after_a_step(limited, limited) < 1e-9);
  }
}

TEST_CASE("so it does with a mixed flux that is split or nonlinear, across the cuts of blocks", "[plain]") {
  const Scheme scheme = GENERATE(load_scheme("liu-qiu"),
                                 scheme_of_text(scheme_text(quintic_fluxes + split_fifth_order_mixed_flux)),
                                 scheme_of_text(scheme_text(quintic_fluxes + limited_central_mixed_flux)));
  for (const auto& [grid, splitting] : {std::pair{GridSize{max_block_width + 13, 7}, Splitting::global},
                                        {GridSize{11, 19}, Splitting::local}}) {
    CAPTURE(scheme.label, to_string(grid));
    const RunRequest request =
        noisy_request(equation_names().back(), grid, scheme, {.cfl = 0.3, .splitting = splitting});
    CHECK(gap_after_a_step(request, request) < 1e-11);
  }
}

TEST_CASE("the plain stage tells the forms and their choices apart") {
  const auto request = [](const std::string& settings) {
    return noisy_request(equation_names().back(), {9, 9}, load_scheme("weno-js:" + settings), {.cfl = 0.3});
  };
  const char* other =
      GENERATE("form=split", "form=interpolated", "form=volume,faces=midpoint", "form=volume,riemann=hll");
  CHECK(gap_after_a_step(request("form=volume"), request(other)) > 1e-6);
}

TEST_CASE("the other instruction sets do what the plain stage does too") {
  // A process keeps the set that it started with.
  for (const InstructionSet set : usable_instruction_sets()) {
    if (set == active_instruction_set()) continue;
    const ScopedVariable chosen("WENOBENCH_ISA", std::string(to_string(set)));
    const ProcessResult result = run_process({this_test_program(), "[plain]"});
    CAPTURE(to_string(set), result.output);
    CHECK(result.status == 0);
    CHECK_THAT(result.output, ContainsSubstring("All tests passed"));
  }
}

TEST_CASE("the plain stage tells a sweep that does something else") {
  RunRequest request = noisy_request(equation_names().back(), {9, 9}, load_scheme("l-hweno"), {.cfl = 0.3});
  RunRequest other = request;
  SECTION("another splitting") { other.settings.splitting = Splitting::per_field; }
  SECTION("other fields") { other.settings.fields = Projection::component; }
  SECTION("another margin") { other.settings.alpha_margin = 1.01; }
  SECTION("a source") { other = with_source(other); }
  SECTION("a hybrid") { other = half_rough(other); }
  SECTION("another mixed flux") {
    other.scheme = load_scheme("hweno-split-mixed");
    request.scheme = load_scheme("hweno-no-limiter");
  }
  SECTION("another limiter") { other.scheme = load_scheme("l-hweno:d0=0.9"); }
  CHECK(gap_after_a_step(request, other) > 1e-6);
}
