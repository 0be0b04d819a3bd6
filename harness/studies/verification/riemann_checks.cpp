// What `verify` tries on a Riemann solver, for each law that has all that it reads.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/loading/load_scheme.hpp"
#include "harness/solver/named_inputs.hpp"
#include "harness/solver/plain/at_one_place.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/stage/sweep_plan.hpp"
#include "harness/studies/verification/sample_laws.hpp"
#include "harness/studies/verification/verification.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

/// Far above round-off and a guard such as 1e-12 in a divisor, and far below any slip.
constexpr double flux_tolerance = 1e-8;

/// A solver on one law.
class SolverTrial {
 public:
  SolverTrial(const SolverSettings& settings, const SampleLaw& of_law) : sample(of_law), law(sample.problem) {
    plan_.riemann = *settings.riemann;
    if (settings.riemann_file != nullptr)
      plan_.loaded_solver = loaded_solver(*settings.riemann_file, sample.problem);
  }

  /// Between two conserved states. `axis` picks a scalar law's flux.
  State flux(const State& left, const State& right, int axis = 0) const {
    const AxisSpeeds speeds = speeds_of(left, right, axis);
    return equations::with_physics<double>(
        speeds.law, sample.problem.dimensions, [&]<class P>(const P& physics) {
          std::array<typename P::Vector, 2> sides;
          std::copy_n(left.begin(), P::components, sides[0].begin());
          std::copy_n(right.begin(), P::components, sides[1].begin());
          return as_state(plain::riemann_flux(physics, plan_, sides, speeds.alpha));
        });
  }

  AxisSpeeds speeds_of(const State& left, const State& right, int axis = 0) const {
    Extremes extremes = law.extremes(left);
    extremes.merge(law.extremes(right));
    return law.speeds(axis, extremes);
  }

  /// The first component in which two fluxes differ, if any does.
  std::optional<int> difference(const State& expected, const State& found) const {
    double size = 1;
    for (const double number : expected) size = std::max(size, std::abs(number));
    for (int c = 0; c < law.components(); ++c) {
      if (!(std::abs(expected[c] - found[c]) <= flux_tolerance * size)) return c;
    }
    return std::nullopt;
  }

  void require(const State& expected, const State& found, const std::string& where, const Fail& fail) const {
    if (const auto c = difference(expected, found)) {
      fail(fmt::format("flux of {} {}", law.unknowns()[*c].conserved_name, where),
           fmt::format("{:.9g}", expected[*c]), fmt::format("{:.9g}", found[*c]));
    }
  }

  /// Whether the flux between two states, given in variables, is the left one's own.
  bool keeps_left_flux(const std::array<State, 2>& sides) const {
    const State left = law.conserved(sides[0]);
    return !difference(law.flux(left, 0), flux(left, law.conserved(sides[1])));
  }

  /// Calls visit(left, right) on seeded variables: at rest, slow, near the speed of sound, and beyond it.
  void for_each_pair(auto visit) const {
    std::mt19937 random(27);  // NOLINT(cert-msc51-cpp): the samples must be the same in every run
    for (const double speed : {0.0, 0.3, 2.0, 10.0}) {
      for (int n = 0; n < 50; ++n) {
        const State left = sample.random_variables(random, speed);
        visit(left, sample.random_variables(random, speed));
      }
    }
  }

  const SampleLaw& sample;
  ConservationLaw law;

 private:
  SweepPlan plan_;
};

void check_consistency(const SolverTrial& trial, const Fail& fail) {
  trial.for_each_pair([&](const State& variables, const State&) {
    const State q = trial.law.conserved(variables);
    trial.require(trial.law.flux(q, 0), trial.flux(q, q), "at " + trial.sample.describe(variables), fail);
  });
}

/// In a mirror across the face the sides trade places, and the flux turns round. In one along it they do not.
void check_mirrors(const SolverTrial& trial, const Fail& fail) {
  const SampleLaw& sample = trial.sample;
  trial.for_each_pair([&](const State& left_variables, const State& right_variables) {
    const State left = trial.law.conserved(left_variables), right = trial.law.conserved(right_variables);
    const State flux = trial.flux(left, right);
    const std::string where =
        fmt::format("from {} to {}", sample.describe(left_variables), sample.describe(right_variables));
    State mirrored = sample.reflected(
        trial.flux(sample.reflected(right), sample.reflected(left), trial.law.components() == 1 ? 1 : 0));
    for (double& number : mirrored) number = -number;
    trial.require(mirrored, flux, where, fail);
    trial.require(sample.reflected(trial.flux(sample.reflected(left, 1), sample.reflected(right, 1)), 1),
                  flux, where, fail);
  });
}

/// Across a small jump of size a in one characteristic field, that field's flux is its mean flux less d a
/// / 2. The result is the least such d, over the fastest wave's speed. One field at a time, even a solver
/// that is not differentiable, as one with minmod is not, has such a number.
double least_viscosity(const SolverTrial& trial, const State& state) {
  const AxisSpeeds speeds = trial.speeds_of(state, state);
  return equations::with_physics<double>(
      speeds.law, trial.sample.problem.dimensions, [&]<class P>(const P& physics) {
        const auto vector_of = [](const State& numbers) {
          typename P::Vector vector;
          std::copy_n(numbers.begin(), P::components, vector.begin());
          return vector;
        };
        const auto basis = physics.own_basis(vector_of(state));
        const double size = 1e-6 * std::abs(state[0]);
        double least = HUGE_VAL;
        for (int field = 0; field < P::components; ++field) {
          const auto moved = [&](double amount) {
            auto fields = basis.to_fields(vector_of(state));
            fields[field] += amount;
            return as_state(basis.from_fields(fields));
          };
          const auto flux_across = [&](double jump) {
            return basis.to_fields(vector_of(trial.flux(moved(-jump / 2), moved(jump / 2))))[field];
          };
          least = std::min(least, (flux_across(-size) - flux_across(size)) / size);
        }
        return least / speeds.alpha;
      });
}

void check_damping(const SolverTrial& trial, const Fail& fail) {
  trial.for_each_pair([&](const State& variables, const State&) {
    if (variables[0] == 0) return;
    if (const double viscosity = least_viscosity(trial, trial.law.conserved(variables)); viscosity < -1e-3) {
      fail("the viscosity at " + trial.sample.describe(variables), "0 or more",
           fmt::format("{:.3g} of Rusanov's", viscosity));
    }
  });
}

/// Where every wave of both states, and of all between them, runs to the right.
bool upwinds(const SolverTrial& trial) {
  bool does = true;
  const ConservationLaw& law = trial.law;
  const auto try_with_drift = [&](State left, State right, double factor) {
    const double drift = law.components() == 1
                             ? 11
                             : factor * trial.speeds_of(law.conserved(left), law.conserved(right)).alpha;
    for (int c = 0; c < law.components(); ++c) {
      if (law.components() == 1 || law.unknowns()[c].axis == 0) left[c] += drift, right[c] += drift;
      // The flow goes through the face. AUSM+ would take a fast one along it for a part of the speed of
      // sound.
      if (law.unknowns()[c].axis == 1) left[c] = std::tanh(left[c]) / 10, right[c] = std::tanh(right[c]) / 10;
    }
    does = does && trial.keeps_left_flux({left, right});
  };
  trial.for_each_pair([&](const State& left, State right) {
    try_with_drift(left, right, 3);
    // Near the speed of sound, only a small jump is safe from an entropy fix.
    for (int c = 0; c < law.components(); ++c) right[c] = left[c] + 0.01 * std::tanh(right[c]);
    try_with_drift(left, right, 1.6);
  });
  return does;
}

Check tube_finding(const SolverSettings& settings, const std::string& tube) {
  Scheme scheme = load_scheme("weno-js:form=volume");
  scheme.settings["riemann"] = settings.riemann_file != nullptr ? settings.riemann_file->pin
                                                                : std::string(to_string(*settings.riemann));
  const Check run = check_shock_tube(scheme, tube);
  Check check = finding(tube, "does weno-js in the volume form finish it at N = 200?", run.passed());
  check.advice = run.advice;
  return check;
}

std::vector<Check> riemann_checks(const SolverSettings& settings, const LawFamily& family) {
  const auto on_each_sample = [&](auto check) {
    return [&, check](const Fail& fail) {
      for (const SampleLaw& sample : family.samples) check(SolverTrial(settings, sample), fail);
    };
  };
  std::vector checks{
      sampled_check("consistency", "between equal states it is their flux",
                    on_each_sample(check_consistency)),
      sampled_check("symmetry", "on mirrored states it is the mirrored flux", on_each_sample(check_mirrors)),
      sampled_check("damping", "no small wave meets a negative viscosity", on_each_sample(check_damping))};
  if (std::ranges::any_of(checks[0].mismatches,
                          [](const Mismatch& each) { return each.found.ends_with("nan"); }))
    checks[0].advice =
        "The flux may divide 0 by 0 where nothing moves. Write max(divisor, 1e-300), and arrange it so that "
        "the quotient is a correction to a flux.";

  const riemann::Claims claims =
      settings.riemann_file != nullptr ? settings.riemann_file->module.claims : riemann::Claims();
  const SolverTrial trial(settings, family.samples.front());
  checks.push_back(finding("upwinds", "in a supersonic flow, is it the flux of the upwind state?",
                           upwinds(trial), claims.upwinds));
  if (settings.riemann_file != nullptr && !claims.upwinds && !claims.keeps_contact && !claims.opens_fan) {
    checks.back().advice =
        "The file has no member `claims`, so a slip that changes these answers passes. State those of its "
        "paper, as in: static constexpr RiemannClaims claims{.upwinds = true};";
  }
  if (const auto contacts = trial.sample.standing_contacts(); !contacts.empty()) {
    const bool keeps =
        std::ranges::all_of(contacts, [&](const auto& sides) { return trial.keeps_left_flux(sides); });
    checks.push_back(finding("keeps_contact", "do a contact and a shear layer at rest stay sharp?", keeps,
                             claims.keeps_contact));
  }
  const auto [before, behind] = trial.sample.standing_shock();
  checks.push_back(finding("opens_fan", "does an expansion shock at rest open into a sonic fan?",
                           !trial.keeps_left_flux({behind, before}), claims.opens_fan));
  for (const std::string& tube : family.tubes) checks.push_back(tube_finding(settings, tube));
  return checks;
}

std::optional<std::string> obstacle_on(const SolverSettings& settings, const SampleLaw& sample) {
  return obstacle_in_case({sample.problem,
                           load_scheme("weno-js"),
                           {},
                           {.riemann = settings.riemann, .riemann_file = settings.riemann_file}});
}

}  // namespace

std::vector<FormulaVerification> verify_riemann_solver(const SolverSettings& settings) {
  std::vector<FormulaVerification> laws;
  std::string obstacles;
  for (LawFamily family : law_families()) {
    const std::optional<std::string> obstacle = obstacle_on(settings, family.samples.front());
    if (obstacle) {
      obstacles += "\n  " + *obstacle;
      continue;
    }
    std::optional<std::string> obstacle_in_1d;
    std::erase_if(family.samples, [&](const SampleLaw& sample) {
      const std::optional<std::string> found = obstacle_on(settings, sample);
      if (found) obstacle_in_1d = found;
      return found.has_value();
    });
    if (obstacle_in_1d) family.tubes.clear();
    laws.push_back({.checks = riemann_checks(settings, family), .other_part = "solver, " + family.name});
    if (!obstacle_in_1d) continue;
    Check& in_1d = laws.back().checks.emplace_back(
        finding("1D", "does it run in 1D, and so on the shock tubes?", false));
    in_1d.advice = fmt::format("In 1D, {}.", *obstacle_in_1d);
  }
  if (laws.empty()) throw InputError("no law has all that the Riemann solver reads:" + obstacles);
  return laws;
}

bool upwinds_on_advection(const SolverSettings& settings) {
  if (settings.riemann_file == nullptr) return true;
  if (const SampleLaw advection = advection_law(); !obstacle_on(settings, advection))
    return upwinds(SolverTrial(settings, advection));
  return std::ranges::all_of(law_families(), [&](const LawFamily& family) {
    return obstacle_on(settings, family.samples.front()) ||
           upwinds(SolverTrial(settings, family.samples.front()));
  });
}

}  // namespace wenobench
