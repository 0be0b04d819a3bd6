// The CFL number of a run that names none. The usual 0.6 suits every scheme with slopes or without, but the
// limits on moments are often lower: 0.56 for a quintic, and 0.2 for HWENO-U with RK8.

#include <cmath>
#include <map>
#include <mutex>

#include "harness/solver/linear/von_neumann.hpp"
#include "harness/solver/scheme_settings.hpp"

namespace wenobench {

std::optional<double> cfl_limit_on_moments(Scheme scheme, Integrator integrator) {
  if (!scheme.has_moments() || integrator == Integrator::automatic) return std::nullopt;
  static std::mutex mutex;
  static std::map<
      std::tuple<const SchemeModule*, Integrator, decltype(Tuning::parameters), decltype(Tuning::weights)>,
      std::optional<double>>
      known;
  const std::scoped_lock lock(mutex);
  const std::tuple key{scheme.module, integrator, scheme.tuning.parameters, scheme.tuning.weights};
  if (const auto found = known.find(key); found != known.end()) return found->second;
  scheme.settings.clear();
  const std::optional<LinearScheme> linear = LinearScheme::of(scheme);
  constexpr int points = 128;
  return known[key] =
             linear ? std::optional(VonNeumann(*linear, {1}, points, integrator).max_cfl()) : std::nullopt;
}

double default_cfl_of(const Scheme& scheme, Integrator integrator) {
  const double own = scheme.module->description.cfl, usual = own > 0 ? own : SolverSettings().cfl;
  // Three quarters of the limit leave room for shocks, and a multiple of 0.05 is easy to type.
  const double limit = cfl_limit_on_moments(scheme, integrator).value_or(0),
               safe = std::floor(15 * limit + 1e-9) / 20;
  return limit == 0 ? usual : std::min(usual, safe > 0 ? safe : limit / 2);
}

}  // namespace wenobench
