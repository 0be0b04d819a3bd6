#include <algorithm>

#include "tests/harness/loading/scheme_folder.hpp"

using namespace wenobench;

namespace {

struct Mistake {
  const char* example;
  const char* from;
  const char* to;
  const char* message;
};

constexpr Mistake mistakes[] = {
    {"my_weno", "struct Flux", "struct flux", "needs a formula named Flux"},
    {"my_weno", "auto indicators", "auto indicator", "needs: static auto indicators"},
    {"my_weno", "{p0, p1, p2}", "{p0, p1}", "`candidates` must return a std::array with one number for each"},
    {"my_weno", ", 3_r / 10}", "}", "one weight for each stencil"},
    {"my_weno", "given[\"epsilon\"]", "given[\"eps\"]", "in the scheme's `parameters`"},
    {"my_weno", "return std::array{p0", "if (p0 < p1) return std::array{p1, p1, p2};\nreturn std::array{p0",
     "cannot branch on its numbers"},
    {"my_weno", "f[0]) / 6;", "f[0]) / six;", "mine.cpp:31:"},
    {"my_weno", "static constexpr Stencils", "Stencils", "Flux needs: static constexpr Stencils stencils"},
    {"my_weno", "static auto blend", "auto blend", "Flux needs: static auto blend(const auto& p,"},
    {"my_weno", "weighted_mean(p, std::array{alpha(0), alpha(1), alpha(2)})", "p",
     "`blend` must return one number"},
    {"my_weno", "const auto p1", "const double p1", "not doubles: write const auto"},
    {"my_weno", "/ square(beta[k]", "/ std::abs(beta[k]", "without std::"},
    {"my_weno", "{p0, p1, p2}", "{p0, p1, 0}", "Each item of a std::array"},
    {"my_weno", "5 * f[0]", "5 * f(0)", "square brackets"},
    {"my_weno", ".first_critical = 3", ".critical = 3", "StatedRates{.first_critical,"},
    {"my_weno", "static constexpr LinearW",
     "static constexpr bool own_parts = true;\nstatic constexpr LinearW",
     "Flux has `own_parts` of another form"},
    {"my_weno", "static constexpr LinearW",
     "static constexpr OwnParts own_parts{.indicators = {3}};\nstatic constexpr LinearW",
     "list a stencil which it lacks"},
    {"my_weno", "struct Flux", "static constexpr OwnParts own_parts{};\nstruct Flux",
     "belongs inside the formula"},
    {"my_weno", "candidates(const auto& f) {\n      const auto p0 = (",
     "candidates(const auto& f, const auto& h) {\nconst auto p0 = (h[0] + ",
     "needs a formula named SlopeFlux"},
    {"my_hweno", "auto indicators", "auto indicator", "Limiter needs: static auto indicators"},
    {"my_hweno", ", .limiting = Limiting::in_time_step", "", "the Limiter would never run"},
    {"my_hweno", "struct Limiter", "struct Limitter", "needs a formula named Limiter"},
    {"my_hweno", "using SlopeFlux", "using Slope", "needs a formula named SlopeFlux"},
    {"my_hweno", "using MixedFlux", "using Mixed", "needs a formula named MixedFlux"},
    {"my_hweno", "= CentralMixedFlux", "= QuinticHermiteFlux", "reads slopes, and has none"},
    {"my_hweno", ".slopes = {-1, 1}", ".moments = {-1, 1}", "Limiter has a stencil with .moments"},
    {"my_moments", "struct Polynomial", "struct Polinomial", "on moments, one named Polynomial"},
    {"my_moments", "std::tuple{std::array{c0, c1, c2, c3, c4},", "std::tuple{c0,",
     "a std::tuple with a std::array for each stencil"},
    {"my_moments", "c3, c4}", "c3, c4, c4, c4}", "up to xi^5"},
    {"my_moments", ".moments = {-1, 1}", ".slopes = {-1, 1}", "write .moments"},
    {"my_moments", "{.values = {0, 1}}", "{.values = {0, 2}}", "its mirror image among the stencils"},
    {"my_moments", "Limiting::in_time_step}", "Limiting::in_time_step, .hybrid = 0.1}", "has no hybrids"},
    {"my_moments", ".order = 5", ".order = 7", "has order 6"},
    {"my_hybrid", "auto roughness", "auto rough", "Detector needs: static auto roughness"},
    {"my_hybrid", ", .hybrid = 1e-3", "", "the Detector would never run"},
    {"my_hybrid", "bend(q[\"p\"]));", "bend(q[\"p\"])) > 0.1;", "return select(condition, 1, 0)"},
    {"my_hybrid", "struct QuietFlux", "struct QuietInterpolation", "name this one QuietFlux"},
};

}  // namespace

TEST_CASE_METHOD(SchemeFolder, "a mistake in a scheme file gives one error that says what to write") {
  for (const Mistake& mistake : mistakes) {
    const std::string example = project_file(std::string("examples/schemes/") + mistake.example + ".cpp");
    const std::string message = refusal_of(write("mine.cpp", replaced(example, mistake.from, mistake.to)));
    CAPTURE(mistake.from, message);
    CHECK_THAT(message, ContainsSubstring(mistake.message));
    CHECK(message.find(" error: ") == message.rfind(" error: "));
    CHECK_THAT(message, !ContainsSubstring("required from"));
    CHECK(std::ranges::count(message, '\n') <= 7);
  }
}
