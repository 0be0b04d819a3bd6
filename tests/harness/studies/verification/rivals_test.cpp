// The rivals clear their denominators for speed. Here each meets its blend as its paper writes it.
#include <cmath>
#include <numeric>
#include <random>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/proofs/periodic_kernel.hpp"
#include "harness/proofs/traced_formula.hpp"
#include "harness/studies/convergence/convergence.hpp"
#include "tests/catch.hpp"

using namespace wenobench;

namespace {

using Numbers = std::vector<double>;

/// The candidates and indicators at one point, from the derivation.
struct Parts {
  Numbers p, beta;
  double whole_beta = 0;  ///< of the union of the stencils
};

Numbers normalised(std::size_t count, auto alpha_of) {
  Numbers alpha(count);
  for (std::size_t k = 0; k < count; ++k) alpha[k] = alpha_of(k);
  const double sum = std::accumulate(alpha.begin(), alpha.end(), 0.0);
  for (double& a : alpha) a /= sum;
  return alpha;
}

double dot(const Numbers& a, const Numbers& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Numbers jiang_shu(const Numbers& beta, const Numbers& d, double epsilon) {
  return normalised(d.size(), [&](auto k) { return d[k] / std::pow(beta[k] + epsilon, 2); });
}

double z_factor(const Numbers& beta, std::size_t k) {
  return 1 + std::abs(beta[0] - beta[2]) / (beta[k] + 1e-40);
}

Numbers fifth_order_weights() { return {0.1, 0.6, 0.3}; }

double weno_z(const Parts& at) {
  return dot(at.p, normalised(3, [&](auto k) { return fifth_order_weights()[k] * z_factor(at.beta, k); }));
}

double weno_m(const Parts& at) {
  const Numbers omega = jiang_shu(at.beta, fifth_order_weights(), 1e-40);
  return dot(at.p, normalised(3, [&](auto k) {
               const double w = omega[k], d = fifth_order_weights()[k];
               return d + std::pow(w - d, 3) / (std::pow(w - d, 2) + w * (1 - w));
             }));
}

double teno5(const Parts& at) {
  const Numbers chi = normalised(3, [&](auto k) { return std::pow(z_factor(at.beta, k), 6); });
  return dot(at.p, normalised(3, [&](auto k) { return chi[k] < 1e-5 ? 0 : fifth_order_weights()[k]; }));
}

double weno_zq(const Parts& at) {
  const auto& [p, beta, whole] = at;
  const Numbers d{0.98, 0.01, 0.01};
  const double tau = std::pow((std::abs(beta[0] - beta[1]) + std::abs(beta[0] - beta[2])) / 2, 2);
  return dot({(p[0] - d[1] * p[1] - d[2] * p[2]) / d[0], p[1], p[2]},
             normalised(3, [&](auto k) { return d[k] * (1 + tau / (at.beta[k] + 1e-6)); }));
}

double weno_js7(const Parts& at) {
  return dot(at.p, jiang_shu(at.beta, {1.0 / 35, 12.0 / 35, 18.0 / 35, 4.0 / 35}, 1e-10));
}

double weno_js3(const Parts& at) { return dot(at.p, jiang_shu(at.beta, {1.0 / 3, 2.0 / 3}, 1e-6)); }

double weno_js9(const Parts& at) {
  return dot(at.p, jiang_shu(at.beta, {1.0 / 126, 20.0 / 126, 60.0 / 126, 40.0 / 126, 5.0 / 126}, 1e-10));
}

double weno_zp(const Parts& at) {
  return dot(at.p, normalised(3, [&](auto k) {
               const double xi = (std::abs(at.beta[0] - at.beta[2]) + 1e-40) / (at.beta[k] + 1e-40);
               return fifth_order_weights()[k] *
                      (1 + xi * xi + std::cbrt(nominal_spacing * nominal_spacing) / xi);
             }));
}

double weno_ao(const Parts& at) {
  const auto& [p, beta, whole] = at;
  const double hi = 0.85, lo = 0.85;
  const Numbers d{hi, (1 - hi) * (1 - lo) / 2, (1 - hi) * lo, (1 - hi) * (1 - lo) / 2};
  const double tau =
      (std::abs(beta[0] - beta[1]) + std::abs(beta[0] - beta[2]) + std::abs(beta[0] - beta[3])) / 3;
  return dot({(p[0] - d[1] * p[1] - d[2] * p[2] - d[3] * p[3]) / d[0], p[1], p[2], p[3]},
             normalised(4, [&](auto k) { return d[k] * (1 + std::pow(tau / (at.beta[k] + 1e-12), 2)); }));
}

double weno_cu6(const Parts& at) {
  const Numbers d{0.05, 0.45, 0.45, 0.05}, beta{at.beta[0], at.beta[1], at.beta[2], at.whole_beta};
  const double tau = std::abs(beta[3] - (beta[0] + 4 * beta[1] + beta[2]) / 6);
  return dot(at.p, normalised(4, [&](auto k) { return d[k] * (20 + tau / (beta[k] + 1e-40)); }));
}

double minmod(std::initializer_list<double> numbers) {
  return std::min(numbers) > 0 ? std::min(numbers) : std::max(numbers) < 0 ? std::max(numbers) : 0;
}

double mp5(const std::function<double(int)>& f) {
  const double linear = (2 * f(-2) - 13 * f(-1) + 47 * f(0) + 27 * f(1) - 3 * f(2)) / 60;
  const auto d = [&](int k) { return f(k - 1) - 2 * f(k) + f(k + 1); };
  const auto m4 = [&](int k) { return minmod({4 * d(k) - d(k + 1), 4 * d(k + 1) - d(k), d(k), d(k + 1)}); };
  const double ul = f(0) + 4 * (f(0) - f(-1)), md = (f(0) + f(1) - m4(0)) / 2;
  const double lc = f(0) + (f(0) - f(-1)) / 2 + 4 * m4(-1) / 3;
  const double low = std::max(std::min({f(0), f(1), md}), std::min({f(0), ul, lc}));
  const double high = std::min(std::max({f(0), f(1), md}), std::max({f(0), ul, lc}));
  return linear + minmod({low - linear, high - linear});
}

double value_at(const Polynomial& form, const PeriodicData& data, int point) {
  Rational sum;
  for (auto [monomial, product] : form.terms()) {
    for (const Datum datum : monomial)
      product *= Rational::exactly(data.values[data.wrapped(point + datum.offset)]);
    sum += product;
  }
  return sum.rounded();
}

PeriodicData rough_data() {
  std::mt19937 engine(6);
  PeriodicData data{Numbers(96), Numbers(96)};
  for (std::size_t n = 0; n < data.values.size(); ++n) {
    // The second half is so faint that epsilon matters.
    data.values[n] = std::pow(static_cast<double>(engine() % 2001) / 1000 - 1, 5) * (n < 48 ? 1 : 1e-3);
  }
  return data;
}

void check_blend(const char* name, double (*as_published)(const Parts&)) {
  const PeriodicData data = rough_data();
  const Scheme scheme = load_scheme(name);
  std::vector<Parts> parts(data.values.size());
  for (const auto& stencil : traced_formula(scheme, Role::flux).stencils) {
    const Candidate candidate(Matching::cell_averages, stencil);
    const Polynomial p = candidate.derivative_at(Rational(1, 2), 0), beta = expand(candidate.indicator());
    for (int n = 0; n < std::ssize(parts); ++n) {
      parts[n].p.push_back(value_at(p, data, n));
      parts[n].beta.push_back(value_at(beta, data, n));
    }
  }
  const Candidate whole(Matching::cell_averages, union_of(traced_formula(scheme, Role::flux).stencils));
  const Polynomial whole_beta = expand(whole.indicator());
  for (int n = 0; n < std::ssize(parts); ++n) parts[n].whole_beta = value_at(whole_beta, data, n);
  const Numbers flux = run_kernel(scheme, Role::flux, data);
  INFO(name);
  for (std::size_t n = 0; n < flux.size(); ++n) CHECK_THAT(flux[n], WithinAbs(as_published(parts[n]), 1e-13));
}

ConvergenceRow sine_wave_row(const char* name) {
  const Case sine = parse_case(R"toml(equation = "advection"
velocity = [1]
x = [-1, 1]
t_end = 1
boundary = "periodic"
smooth = true
[[initial]]
u = "sin(pi*x)"
[exact]
u = "sin(pi*(x - t))"
)toml",
                               "sine.toml");
  return study_convergence(sine, {load_scheme(name)}, {{40}, {80}}, {.threads = 1}).front().rows.back();
}

}  // namespace

TEST_CASE("each rival's kernel is its published blend, with its published defaults") {
  check_blend("weno-z", weno_z);
  check_blend("weno-m", weno_m);
  check_blend("teno5", teno5);
  check_blend("weno-zq", weno_zq);
  check_blend("weno-js7", weno_js7);
  check_blend("weno-js3", weno_js3);
  check_blend("weno-js9", weno_js9);
  check_blend("weno-zp", weno_zp);
  check_blend("weno-ao", weno_ao);
  check_blend("weno-cu6", weno_cu6);
}

TEST_CASE("the rivals in one piece are their published formulas") {
  const PeriodicData data = rough_data();
  const Numbers bounded = run_kernel(load_scheme("mp5"), Role::flux, data);
  const Numbers limited = run_kernel(load_scheme("muscl"), Role::flux, data);
  for (int n = 0; n < std::ssize(bounded); ++n) {
    const auto f = [&](int k) { return data.values[data.wrapped(n + k)]; };
    CHECK_THAT(bounded[n], WithinAbs(mp5(f), 1e-15));
    CHECK_THAT(limited[n], WithinAbs(f(0) + minmod({f(0) - f(-1), f(1) - f(0)}) / 2, 1e-15));
  }
}

TEST_CASE("on a sine wave the fifth-order rivals keep their order") {
  for (const char* name : {"weno-z", "weno-m", "weno-zq", "teno5", "upwind5", "weno-ao", "mp5"}) {
    INFO(name);
    const ConvergenceRow row = sine_wave_row(name);
    CHECK(row.l1_order.value() > 4.9);
    CHECK(row.linf_order.value() > 4.9);
  }
  // With so small an epsilon, the blend of Zhu and Qiu loses order at the extrema themselves.
  CHECK(sine_wave_row("hweno-r").l1_order.value() > 4.9);
}

TEST_CASE("on a sine wave WENO-JS7 loses order at the extrema, unless epsilon hides them") {
  const ConvergenceRow row = sine_wave_row("weno-js7");
  CHECK(row.l1_order.value() > 5.9);
  CHECK(row.linf_order.value() > 5);
  CHECK(row.linf_order.value() < 6);
  CHECK(sine_wave_row("weno-js7:epsilon=1e6").linf_order.value() > 6.9);
}
