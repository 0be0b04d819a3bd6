// Planted faults in schemes on moments, and in mixed fluxes.
#include "cases/catalog.hpp"
#include "harness/studies/stability/stability.hpp"
#include "harness/studies/verification/verification_views.hpp"
#include "tests/harness/loading/scheme_folder.hpp"
#include "tests/helpers/moment_files.hpp"

using namespace wenobench;

namespace {

/// As "polynomial, order", with the terms and the advice of each.
std::string failures_of(const Scheme& scheme) {
  std::string text;
  for (const FormulaVerification& formula : verify_scheme(scheme).formulas) {
    for (const Check& check : formula.checks) {
      for (const Mismatch& mismatch : check.mismatches)
        text += formula.name() + ", " + check.subject + ": " + mismatch.term + ". " + check.advice + "\n";
    }
  }
  return text;
}

std::string failures_of(const std::string& members, const std::string& fields = ".order = 5") {
  return failures_of(scheme_of_text(scheme_text(members, fields)));
}

}  // namespace

TEST_CASE("a quintic with two parabolas passes at order 6, and a limiter of its own counts") {
  CHECK(failures_of(quintic_and_parabolas, ".order = 6").empty());
  const Scheme idle =
      scheme_of_text(scheme_text(quintic_and_parabolas, ".order = 6, .limiting = Limiting::in_time_step"));
  CHECK_THAT(render(advice_table({verify_scheme(idle)}), Format::csv), ContainsSubstring("changes nothing"));
  CHECK_THAT(
      failures_of(quintic_and_parabolas + minmod_moment, ".order = 6, .limiting = Limiting::before_fluxes"),
      ContainsSubstring("limiter, order") && ContainsSubstring(".order = 2"));
}

TEST_CASE("a slip that leaves the values at both faces as they are is caught inside the cell") {
  // (xi^3 - xi / 4) c vanishes at the faces.
  const std::string slipped =
      replaced(quintic_and_parabolas, "3_r / 112 * c5, c2, c3,", "3_r / 112 * c5 - left / 4, c2, c3 + left,");
  CHECK_THAT(failures_of(slipped), ContainsSubstring("polynomial, candidate 0: u[-1] xi^3") &&
                                       ContainsSubstring("polynomial, order"));
}

TEST_CASE("a polynomial that favours one end of its cell fails") {
  CHECK(failures_of(load_scheme("hweno-u:gamma0=0.9")).empty());
  CHECK_THAT(failures_of(load_scheme("hweno-u:gamma0=0.9,gamma1=0.09")),
             ContainsSubstring("polynomial, symmetry") && ContainsSubstring("equal weights"));
}

TEST_CASE("weights that see the size of the data must be declared") {
  const std::string text = replaced(project_file("schemes/builtin/hweno_u.cpp"), "{.level = true}", "{}");
  CHECK_THAT(failures_of(scheme_of_text(text)), ContainsSubstring("polynomial, level"));
}

TEST_CASE("a scheme on moments that is unstable at every step fails, however short its default is") {
  const std::string text = replaced(project_file("schemes/builtin/hweno_u.cpp"),
                                    ".limiting = Limiting::in_time_step", ".cfl = 0.01");
  CHECK_THAT(failures_of(scheme_of_text(text)),
             ContainsSubstring("polynomial, stable step") && ContainsSubstring("needs .limiting"));
}

TEST_CASE("a split mixed flux that leans downwind fails") {
  CHECK_THAT(failures_of(quintic_fluxes + R"(struct MixedFlux {
      static constexpr bool is_split = true;
      static constexpr Stencil stencil{.values = {0, 1, 2}};
      static auto value(const auto& f) { return (2 * f[0] + 5 * f[1] - f[2]) / 6; }
    };)",
                         ".order = 4"),
             ContainsSubstring("mixed flux, upwind"));
}

TEST_CASE("a mixed flux that favours one side must be split") {
  CHECK(failures_of(quintic_fluxes + split_fifth_order_mixed_flux).empty());
  CHECK_THAT(failures_of(quintic_fluxes + replaced(split_fifth_order_mixed_flux, "true", "false")),
             ContainsSubstring("mixed flux, symmetry") && ContainsSubstring("is_split = true"));
}

TEST_CASE("a mixed flux is held to the order that the scheme declares in 2D") {
  const std::string members = quintic_fluxes + limited_central_mixed_flux;
  CHECK_THAT(failures_of(members),
             ContainsSubstring("mixed flux, order") && ContainsSubstring(".order_in_2d = 4"));
  CHECK(failures_of(members, ".order = 5, .order_in_2d = 4").empty());
  CHECK_THAT(render(verification_summary_table({verify_scheme(load_scheme("liu-qiu"))}), Format::text),
             ContainsSubstring("In 2D it declares order 4"));
}

TEST_CASE("a split mixed flux of third order nearly ends the growth in 2D, and one of fifth order ends it") {
  const double unsplit = growth_in_2d(load_scheme("hweno-no-limiter")),
               third = growth_in_2d(load_scheme("hweno-split-mixed"));
  CHECK(third > 0);
  CHECK(third < unsplit / 100);
  CHECK(growth_in_2d(scheme_of_text(scheme_text(quintic_fluxes + split_fifth_order_mixed_flux))) == 0);
}

TEST_CASE("Liu and Qiu's scheme finishes the problem of Shu and Osher, though its slopes grow beyond 1e38") {
  CHECK_FALSE(solve({load_case("shu-osher"), load_scheme("liu-qiu"), {400}, {.threads = 1}}).breakdown);
}
