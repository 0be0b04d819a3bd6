#include "harness/studies/stability/stability.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <complex>
#include <numbers>

#include "cases/catalog.hpp"
#include "harness/solver/linear/von_neumann.hpp"
#include "harness/solver/scheme_settings.hpp"

namespace wenobench {
namespace {

constexpr int run_points = 20;
constexpr double run_cfl = 0.2;

/// The rate is measured between these numbers of e-foldings; by the first, the other modes have fallen
/// behind.
constexpr std::array foldings{5.0, 10.0};
constexpr double longest_folding_time = 50;

/// With dx = 1. The data are so faint that even an epsilon of 1e-70 keeps every blend linear. The seed rides
/// on another wave that it never outgrows, because a run that leaves the range of its data breaks down.
///
/// The mode that grows may be one of wrong slopes, which a wave with its true slopes hardly holds. So a
/// Hermite scheme gets an alias of the wave: it has the same values at the points, and other slopes.
Case seeded_advection(const GrowingMode& mode, bool is_hermite) {
  constexpr double longest_wave = 2 * std::numbers::pi / run_points;
  const bool is_longest_along_x = std::abs(std::cos(mode.wave_numbers[0]) - std::cos(longest_wave)) < 1e-9;
  return parse_case(fmt::format(R"toml(equation = "advection"
velocity = [1, 1]
x = [0, {0}]
y = [0, {0}]
t_end = 1
boundary = "periodic"
[[initial]]
u = "1e-45*(1e-6*sin({1}*x + {2}*y + 1) + sin({3}*x))"
)toml",
                                run_points, mode.wave_numbers[0] + (is_hermite ? 2 * std::numbers::pi : 0),
                                mode.wave_numbers[1], (is_longest_along_x ? 2 : 1) * longest_wave),
                    "fastest-mode.toml");
}

double log_amplitude(const Solution& solution, const GrowingMode& mode) {
  std::complex<double> sum;
  for (std::size_t point = 0; point < solution.point_count(); ++point) {
    const double phase =
        mode.wave_numbers[0] * solution.x_of(point) + mode.wave_numbers[1] * solution.y_of(point);
    sum += solution.values.front()[point] * std::polar(1.0, phase);
  }
  return std::log(std::abs(sum));
}

}  // namespace

std::optional<GrowthRun> confirm_growth(const Scheme& scheme, const Runner& runner) {
  if (obstacle_to_dimensions(scheme, 2)) return std::nullopt;
  const GrowingMode mode = VonNeumann(LinearScheme(scheme), {1, 1}, run_points).step_growth(run_cfl);
  // A sensor would call the seeded mode rough, so no run shows how a hybrid's own quiet formula treats it.
  if (mode.rate == 0 || (hybrid_of(scheme) > 0 && scheme.quiet_role_in(form_of(scheme)))) return std::nullopt;

  const double folding_time = std::min(1 / mode.rate, longest_folding_time);
  Scheme in_its_form = scheme;  // The step must be the one that was analysed.
  in_its_form.settings.clear();
  in_its_form = in_form_of(in_its_form, settings_of(scheme));
  in_its_form.settings.erase("riemann");
  if (hybrid_of(scheme)) in_its_form.settings["hybrid"] = "0";
  std::vector<RunRequest> requests;
  requests.reserve(foldings.size());
  for (const double count : foldings) {
    requests.push_back({seeded_advection(mode, scheme.is_hermite()),
                        in_its_form,
                        {run_points, run_points},
                        {.cfl = run_cfl, .dt_power = 1, .t_end = count * folding_time}});
  }
  const std::vector<RunRecord> records = runner(requests);
  GrowthRun run{scheme.label, run_points, run_cfl, mode.rate};
  if (!records[0].breakdown && !records[1].breakdown) {
    const Solution &early = records[0].solution, &late = records[1].solution;
    const double rate = (log_amplitude(late, mode) - log_amplitude(early, mode)) / (late.time - early.time);
    if (std::isfinite(rate)) run.measured_rate = rate;
  }
  return run;
}

}  // namespace wenobench
