// `verify` on Riemann solvers, detectors and quiet formulas, sound ones and ones with a planted slip.

#include "harness/compiling/riemann_file.hpp"
#include "harness/solver/setting_table.hpp"
#include "harness/studies/stability/stability.hpp"
#include "harness/studies/verification/verification.hpp"
#include "tests/harness/loading/scheme_folder.hpp"
#include "tests/helpers/hybrid_files.hpp"

using namespace wenobench;

namespace {

using Names = std::set<std::string>;

Names subjects(const std::vector<FormulaVerification>& parts,
               const std::function<bool(const Check&)>& is_listed) {
  Names found;
  for (const FormulaVerification& part : parts) {
    for (const Check& check : part.checks) {
      if (is_listed(check)) found.insert(check.subject);
    }
  }
  return found;
}

Names failures(const std::vector<FormulaVerification>& parts) {
  return subjects(parts, [](const Check& check) { return !check.passed(); });
}

Names answered_no(const std::vector<FormulaVerification>& parts) {
  return subjects(parts, [](const Check& check) { return check.finding == false; });
}

SolverSettings with_solver(const std::string& name) {
  SolverSettings settings;
  find_setting("riemann")->read(settings, name, "--riemann");
  return settings;
}

SolverSettings with_solver_of_text(const std::string& text) {
  const TemporaryFolder folder;
  write_file(folder.path() / "mine.cpp", text);
  return with_solver(folder.path() / "mine.cpp");
}

std::string solver_text(const std::string& body) {
  return "#include \"schemes/riemann.hpp\"\nstruct Mine { static auto flux(const auto& left, const auto& "
         "right) {" +
         body + "} };\nWENOBENCH_RIEMANN(Mine)";
}

}  // namespace

TEST_CASE("the built-in Riemann solvers pass, with the properties that they are known for") {
  const auto [name, lacking] =
      GENERATE(table<const char*, Names>({{"rusanov", {"upwinds", "keeps_contact"}},
                                          {"lax-friedrichs", {"upwinds", "keeps_contact"}},
                                          {"hll", {"keeps_contact"}},
                                          {"hllc", {}},
                                          {"roe", {}}}));
  CAPTURE(name);
  const auto laws = verify_riemann_solver(with_solver(name));
  CHECK(failures(laws).empty());
  CHECK(answered_no(laws) == lacking);
}

TEST_CASE("the example solvers are short, and pass on the laws that have their variables") {
  const auto [file, law_count] = GENERATE(table<const char*, std::size_t>(
      {{"schemes/my_flux.cpp", 3}, {"riemann/central_upwind.cpp", 3}, {"riemann/ausm_plus.cpp", 1}}));
  const std::string text = project_file(std::string("examples/") + file);
  CHECK(std::ranges::count(text, '\n') < 40);
  const auto laws = verify_riemann_solver(with_solver_of_text(text));
  CHECK(laws.size() == law_count);
  CHECK(failures(laws).empty());
}

TEST_CASE("AUSM+ upwinds with Liou's critical speed of sound too") {
  const std::string critical = R"(const auto sound = [](const auto& side) {
      const auto squared = 2 * (side["gamma"] - 1) / (side["gamma"] + 1) * side["H"];
      return squared / max(sqrt(squared), abs(side["u"]));
    };
    const auto c = min(sound(left), sound(right));)";
  const std::string text = replaced(project_file("examples/riemann/ausm_plus.cpp"),
                                    R"(const auto c = (left["c"] + right["c"]) / 2;)", critical);
  CHECK(failures(verify_riemann_solver(with_solver_of_text(text))).empty());
}

TEST_CASE("a slip in a Riemann solver is caught") {
  const auto [file, from, to, subject] = GENERATE(table<const char*, const char*, const char*, const char*>({
      {"central_upwind", "- down * right.f", "+ down * right.f", "consistency"},
      {"central_upwind", "+ up * down", "- up * down", "damping"},
      {"central_upwind", "max(left.fastest, right.fastest)", "left.fastest", "symmetry"},
      {"central_upwind", "min(-1e-12, min(left.slowest, right.slowest))", "-up", "upwinds"},
      {"ausm_plus", "square(m + s) / 4 +", "square(m + s) / 2 +", "consistency"},
      {"ausm_plus", "select(m > 0, left.q, right.q)", "select(m > 0, right.q, left.q)", "damping"},
      {"ausm_plus", "(left[\"c\"] + right[\"c\"]) / 2", "left[\"c\"]", "symmetry"},
      {"ausm_plus", "abs(m) >= 1, (m", "abs(m) >= 2, (m", "upwinds"},
      {"ausm_plus", "carried[\"E\"] +=", "carried[\"E\"] += 3.5 * (1 - 1 / left[\"gamma\"]) *",
       "consistency"},
      {"ausm_plus", "return flux;", "return flux - c * (right.q - left.q) / 100;", "keeps_contact"},
      {"ausm_plus", "return flux;", "flux[\"rho_v\"] += right[\"p\"] - left[\"p\"]; return flux;",
       "symmetry"},
  }));
  CAPTURE(from);
  const std::string text = project_file(std::string("examples/riemann/") + file + ".cpp");
  CHECK(failures(verify_riemann_solver(with_solver_of_text(replaced(text, from, to)))).contains(subject));
}

TEST_CASE("the central flux passes, and its findings and `stability` tell what it lacks") {
  const SolverSettings central = with_solver_of_text(solver_text("return (left.f + right.f) / 2;"));
  CHECK(failures(verify_riemann_solver(central)).empty());
  CHECK(answered_no(verify_riemann_solver(central)).contains("opens_fan"));
  Scheme scheme = load_scheme("weno-js:form=volume");
  scheme.settings["riemann"] = central.riemann_file->pin;
  CHECK_THROWS_WITH(study_stability(scheme), ContainsSubstring("the upwind state"));
  CHECK(upwinds_on_advection(with_solver_of_text(project_file("examples/riemann/ausm_plus.cpp"))));
}

TEST_CASE("a solver that divides 0 by 0 at rest fails, and one that suits no law is refused") {
  const std::string unguarded = replaced(project_file("examples/schemes/my_flux.cpp"),
                                         "max(rightward - leftward, 1e-300)", "(rightward - leftward)");
  CHECK(failures(verify_riemann_solver(with_solver_of_text(unguarded))).contains("consistency"));
  const auto [body, message] =
      GENERATE(table<const char*, const char*>({{"return left[\"T\"] * right.f;", "the variable 'T'"},
                                                {"return left.q[4] * right.f;", "the component 4"},
                                                {"return left.q[\"p\"] * right.f;", "the component 'p'"}}));
  CHECK_THROWS_WITH(verify_riemann_solver(with_solver_of_text(solver_text(body))),
                    ContainsSubstring(message));
}

TEST_CASE("a slip in a detector or in a quiet formula is caught") {
  const auto [from, to, subject] = GENERATE(table<const char*, const char*, const char*>({
      {"w[1] - 2 * w[0] + w[-1]", "w[1] - w[0] + w[-1]", "constants"},
      {"w[1] - 2 * w[0] + w[-1]", "w[1] - w[0]", "symmetry"},
      {".hybrid = 1e-3", ".hybrid = 1", "shock"},
      {"bend(q[\"p\"]));", "bend(q[\"p\"])) / (1 + 1e3 * square(q[\"v\"][1] + q[\"v\"][-1]));", "shock"},
      {"q[\"p\"]", "q[\"pressure\"]", "inputs"},
      {"47 * f[0] + 27 * f[1]", "27 * f[0] + 47 * f[1]", "formula"},
  }));
  CAPTURE(from);
  const Scheme scheme = scheme_of_text(replaced(project_file("examples/schemes/my_hybrid.cpp"), from, to));
  CHECK(failures(verify_scheme(scheme).formulas).contains(subject));
}

TEST_CASE("the starter of a hybrid passes, and verify says that it is blind to a shear layer") {
  const Verification verification =
      verify_scheme(scheme_of_text(project_file("examples/schemes/my_hybrid.cpp")));
  CHECK(verification.passed());
  CHECK(answered_no(verification.formulas) == Names{"jump in v"});
}

TEST_CASE("the built-in sensor is tried too, and sees contacts and shear layers") {
  const Verification usual = verify_scheme(load_scheme("weno-js:hybrid=1e-3"));
  CHECK(usual.passed());
  CHECK(answered_no(usual.formulas).empty());
  CHECK(failures(verify_scheme(load_scheme("weno-js:hybrid=1")).formulas) == Names{"shock"});
  CHECK(answered_no(verify_scheme(load_scheme("weno-js:hybrid=1e-9")).formulas) == Names{"smooth wave"});
}

TEST_CASE("a solver that cannot run in 1D is told so") {
  const SolverSettings in_2d = with_solver_of_text(
      solver_text("return (left.f + right.f) / 2 + (left.q[3] - right.q[3]) * left.q * 0;"));
  CHECK(answered_no(verify_riemann_solver(in_2d)).contains("1D"));
}

TEST_CASE("a hybrid has the order and the CFL limit of its quiet formula") {
  const Scheme scheme = scheme_of_text(hybrid_text(minmod_and_quiet_weno));
  const Verification verification = verify_scheme(scheme);
  CHECK(verification.passed());
  CHECK_THAT(verification.scheme_orders()->negligible_epsilon.smooth, WithinAbs(5, 0.01));
  Scheme nervous = scheme;
  nervous.settings["hybrid"] = "1e-12";
  CHECK(verify_scheme(nervous).scheme_orders()->negligible_epsilon.smooth < 2.1);
  CHECK(stability_limits(scheme).max_cfl_1d == stability_limits(load_scheme("upwind5")).max_cfl_1d);
  CHECK(failures(verify_scheme(scheme_of_text(hybrid_text(minmod_and_quiet_weno, "0"))).formulas) ==
        Names{"order"});
}
