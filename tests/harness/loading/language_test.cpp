// The functions that a formula may call, in the solver's kernel and in the replay of its trace.

#include <cmath>

#include "harness/proofs/periodic_kernel.hpp"
#include "harness/proofs/replay.hpp"
#include "tests/catch.hpp"
#include "tests/helpers/hybrid_files.hpp"

using namespace wenobench;

namespace {

const PeriodicData data{{-2.5, -1, -1e-30, 0, 1e-9, 0.3, 2, 2}, std::vector<double>(8)};

/// Holds the formula, as the kernel and as 100 digits compute it, to expected(f[0], f[1]).
void check_formula(const std::string& formula, const std::function<double(double, double)>& expected,
                   const std::string& before = "") {
  CAPTURE(formula);
  const Scheme scheme = scheme_of_text(
      before + hybrid_text("struct Flux { static constexpr Stencil stencil{.values = {0, 1}};\n"
                           "static auto value(const auto& f, const auto& given) { return " +
                               formula + "; } };",
                           "0"));
  const std::vector<double> found = run_kernel(scheme, Role::flux, data);
  const TracedFormula traced = traced_formula(scheme, Role::flux);
  for (int i = 0; i < 8; ++i) {
    const auto at = [&](int k) { return data.values[data.wrapped(i + k)]; };
    // The kernel adds the formula's value on the zeros of the other half.
    CHECK_THAT(found[i], WithinRel(expected(at(0), at(1)) + expected(0, 0), 1e-14));
    const LongFloat replayed =
        LongFormula(traced)([&](Datum datum) { return LongFloat::exactly(at(datum.offset)); });
    CHECK_THAT(replayed.rounded(), WithinRel(expected(at(0), at(1)), 1e-14));
  }
}

}  // namespace

TEST_CASE("a formula has tanh, ceil, sign, == and a shifted view") {
  check_formula("tanh(f[0])", [](double a, double) { return std::tanh(a); });
  check_formula(
      "ceil(f[0]) + 10 * sign(f.shifted(3).shifted(-1)[-1]) + select(f[0] == f[1], 100, 0) + "
      "select(f[0] != 0, 1000, 0)",
      [](double a, double b) {
        return std::ceil(a) + (b > 0 ? 10 : b < 0 ? -10 : 0) + (a == b ? 100 : 0) + (a != 0 ? 1000 : 0);
      });
}

TEST_CASE("pow takes whole exponents of every kind, and others") {
  check_formula(
      "pow(f[0], 7) + pow(f[0] + 4, -3) + pow(f[0], 3 * given[\"weight\"]) + pow(f[0] + 3, f[1]) + "
      "pow(f[0] + 3, 1.5) + pow(f[0] + 4, -9 * given[\"weight\"])",
      [](double a, double b) {
        return std::pow(a, 7) + std::pow(a + 4, -3) + std::pow(a, 3) + std::pow(a + 3, b) +
               std::pow(a + 3, 1.5) + std::pow(a + 4, -9);
      });
}

TEST_CASE("a file's own sign, and its helper named Detector, keep their meaning") {
  check_formula(
      "sign(f[0])", [](double a, double) { return a >= 0 ? 1 : -1; },
      "auto sign(const auto& x) { return select(x >= 0, 1, -1); }\n");
  CHECK_FALSE(scheme_of_text(
                  hybrid_text(weno_flux + "struct Detector { static auto of(auto f) { return f; } };", "0"))
                  .has_detector());
}
