// What `derive` prints, pasted into a scheme file and proved.
#include <fmt/format.h>

#include <regex>

#include "harness/proofs/coefficients.hpp"
#include "harness/studies/derivation/derived_text.hpp"
#include "support/names.hpp"
#include "tests/harness/loading/scheme_folder.hpp"
#include "tests/helpers/moment_files.hpp"

using namespace wenobench;

namespace {

DerivedFormula derived(Role role, const std::string& stencils) {
  std::vector<std::vector<Datum>> list;
  for (const std::string& stencil : split(stencils, ' ')) list.push_back(parse_stencil(stencil));
  return derive_formula(role, list);
}

std::vector<std::string> matches(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), expression), {}};
}

}  // namespace

TEST_CASE_METHOD(SchemeFolder, "the derived C++ compiles, and is proved") {
  // The flux has a candidate of one point, one with a gap, and one too wide for completed squares.
  const std::string blend =
      "static auto blend(auto p, auto, auto gamma, auto) { return weighted_mean(p, gamma); }";
  const Scheme scheme = load_scheme(
      write("pasted.cpp", fmt::format(R"(
#include "schemes/scheme.hpp"
using namespace wenobench;
struct Pasted {{
  static constexpr Description description{{.name = "pasted", .order = 5, .limiting = Limiting::in_time_step}};
  static constexpr Parameters parameters{{}};
  struct Flux {{ {1} {0} }};
  struct SlopeFlux {{ {2} {0} }};
  struct MixedFlux {{ {3} }};
  struct Limiter {{ {4} {0} }};
}};
WENOBENCH_SCHEME(Pasted))",
                                      blend, as_cpp(derived(Role::flux, "0 -3,0,1 -4..4")),
                                      as_cpp(derived(Role::slope_flux, "-1,0:-1,0 -1..1:0 0,1:0,1")),
                                      as_cpp(derived(Role::mixed_flux, "-2..3")),
                                      as_cpp(derived(Role::limiter, "-1,0:-1 -1..1 0,1:1")))));
  for (const Role role : roles_of(scheme)) {
    for (const Check& check : prove_coefficients(traced_formula(scheme, role))) {
      INFO(to_string(role) << ", " << check.subject);
      // The flux's weights are free, and its blend does not subtract the narrow candidates from the wide one.
      CHECK(check.passed() == (role != Role::flux || check.subject != "linear limit"));
    }
  }
}

TEST_CASE("so does a Polynomial on moments, and a split mixed flux") {
  const auto check_proofs = [&](const std::string& members) {
    const Scheme scheme = scheme_of_text(scheme_text(members));
    for (const Role role : roles_of(scheme)) {
      for (const Check& check : prove_coefficients(traced_formula(scheme, role))) {
        INFO(members << check.subject);
        CHECK(check.passed());
      }
    }
  };
  for (const char* stencils : {"-1..1:-1..1 -1,0:0 0,1:0", "-2..2 0 -1..1"})
    check_proofs("struct Polynomial : ZhuQiuBlend {" + as_cpp(derived(Role::polynomial, stencils)) + "};");
  check_proofs("struct Polynomial {" + as_cpp(derived(Role::polynomial, "-1..1:0")) + "};");
  const std::string mixed = as_cpp(derived(Role::mixed_flux, "-2..0 -1..1 0..2"));
  CHECK_THAT(mixed, ContainsSubstring("is_split = true"));
  check_proofs(quintic_fluxes + "struct MixedFlux : JiangShuBlend {" + mixed + "};");
}

TEST_CASE("the quartic on moments has its published value at the face, and its moment") {
  const DerivedFormula quartic = derived(Role::polynomial, "-1..1:-1,1");
  CHECK_THAT(as_cpp(quartic), ContainsSubstring("is (-5 * u[-1] + 5 * u[1] - 22 * v[-1] - 22 * v[1]) / 76."));
  CHECK_THAT(as_latex(quartic),
             ContainsSubstring(R"(-\frac{79}{456} u_{i-1} + \frac{7}{12} u_i + \frac{269}{456} u_{i+1})"));
  CHECK_THROWS_WITH(derived(Role::polynomial, "-1,0"), ContainsSubstring("add its mirror image"));
  CHECK_THROWS_WITH(derived(Role::polynomial, "-1,1"), ContainsSubstring("add the offset 0"));
  CHECK_THROWS_WITH(derived(Role::polynomial, "-3..3"), ContainsSubstring("up to quintics"));
}

TEST_CASE("the derived text has the published fractions") {
  const DerivedFormula fifth_order = derived(Role::flux, "-2..0 -1,0,1 0..2");
  CHECK_THAT(as_cpp(fifth_order), ContainsSubstring("{1_r / 10, 3_r / 5, 3_r / 10}"));
  CHECK_THAT(as_cpp(fifth_order), ContainsSubstring("p0 = (2 * f[-2] - 7 * f[-1] + 11 * f[0]) / 6;"));
  CHECK_THAT(as_latex(fifth_order),
             ContainsSubstring(R"(p_0 &= \frac{1}{3} f_{i-2} - \frac{7}{6} f_{i-1} + \frac{11}{6} f_i)"));
  CHECK_THAT(as_latex(fifth_order),
             ContainsSubstring(R"(\beta_1 &= \frac{1}{4} d_{3}^2 + \frac{13}{12} d_{4}^2)"));
  CHECK_THAT(as_cpp(derived(Role::flux, "-2..0 0..2")), ContainsSubstring("// No single set of weights"));
}

TEST_CASE("each long fraction in our schemes comes from the command that its file cites") {
  int count = 0;
  for (const char* folder : {"schemes/builtin", "schemes/formulas", "examples/schemes"}) {
    for (const auto& file :
         std::filesystem::directory_iterator(std::filesystem::path(WENOBENCH_SOURCE_DIR) / folder)) {
      if (file.path().filename() == "cell_indicators.hpp")
        continue;  // The proofs of a quintic cover all of it.
      const std::string text = project_file(file.path());
      std::string printed;
      for (const std::string& command : matches(text, "wenobench derive .*")) {
        const Role role = command.find("limiter") != std::string::npos ? Role::limiter : Role::flux;
        printed += as_cpp(derived(role, command.substr(command.rfind(' ') + 1)));
      }
      for (const std::string& fraction : matches(text, "[0-9]{4,}_r / [0-9]+")) {
        INFO(file.path());
        CHECK_THAT(printed, ContainsSubstring(fraction));
        ++count;
      }
    }
  }
  CHECK(count > 15);
}

TEST_CASE("a bad stencil is refused, with the form expected") {
  for (const char* text : {"", "a", "1..", "2..1", "0..8", "0,0", "0:1:2", "0.5", ":0"}) {
    CHECK_THROWS_WITH(parse_stencil(text), ContainsSubstring("as in -2..0"));
  }
  CHECK_THROWS_WITH(derived(Role::limiter, "-1,1:0"), ContainsSubstring("no single polynomial"));
  CHECK_THROWS_WITH(derived(Role::mixed_flux, "0,1:0"), ContainsSubstring("reads no slopes"));
  CHECK_THROWS_WITH(as_cpp(derived(Role::flux, "-7..7")), ContainsSubstring("--format latex"));
  CHECK_THROWS_AS(derive_formula(Role::flux, {}), InputError);
}
