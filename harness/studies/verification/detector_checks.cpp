// What `verify` tries on a hybrid's sensor, for each law that has all that it reads.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "harness/solver/plain/at_one_place.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/studies/verification/sample_laws.hpp"
#include "harness/studies/verification/verification.hpp"

namespace wenobench {
namespace {

/// A detector on one law.
struct DetectorTrial {
  const Scheme& scheme;
  const SampleLaw& sample;
  double threshold;

  /// At the point 0, from the variables at each point.
  double roughness(const std::function<State(int)>& variables) const {
    const ConservationLaw law(sample.problem);
    return equations::with_physics<double>(
        law.along(0), sample.problem.dimensions, [&]<class P>(const P& physics) {
          const auto q = [&](int k) {
            typename P::Vector w;
            std::copy_n(variables(k).begin(), P::components, w.begin());
            return physics.conserved(w);
          };
          constexpr double range_of_scalars = 2;
          return scheme.has_detector()
                     ? plain::own_roughness(physics, scheme.module->kernels, scheme.tuning, q)
                     : plain::built_in_roughness(physics, range_of_scalars, q);
        });
  }

  /// Whether a point beside the jump is rough.
  bool sees(const std::array<State, 2>& sides) const {
    const auto at = [&](int point) { return roughness([&](int k) { return sides[point + k > 0 ? 1 : 0]; }); };
    return at(0) >= threshold || at(1) >= threshold;
  }

  void check_constants(const Fail& fail) const {
    std::mt19937 random(27);  // NOLINT(cert-msc51-cpp): the samples must be the same in every run
    for (const double speed : {0.0, 0.3, 2.0, 10.0}) {
      const State state = sample.random_variables(random, speed);
      if (const double found = roughness([&](int) { return state; }); !(found < threshold))
        fail(sample.describe(state), fmt::format("below {:g}", threshold), fmt::format("{:.3g}", found));
    }
  }

  /// A flow along the shock changes nothing of it.
  void check_shock(const Fail& fail) const {
    const ConservationLaw law(sample.problem);
    for (const double factor : {0, 10}) {
      std::array<State, 2> sides = sample.standing_shock();
      for (int c = 1; c < law.components(); ++c) {
        if (law.unknowns()[c].axis == 1) sides[0][c] = sides[1][c] = factor * sides[0][c - 1];
      }
      if (!sees(sides)) fail("a shock at rest in " + sample.describe(sides[0]), "rough", "quiet");
    }
  }

  bool ignores_smooth_wave() const {
    const State mean = sample.standing_shock()[0];
    for (int point = 0; point < 1000; ++point) {
      const auto wave = [&](int k) {
        State state = mean;
        for (double& variable : state) variable += 0.01 * std::sin(2 * std::numbers::pi * (point + k) / 1000);
        return state;
      };
      if (!(roughness(wave) < threshold)) return false;
    }
    return true;
  }

  void check_mirror(const Fail& fail) const {
    std::mt19937 random(27);  // NOLINT(cert-msc51-cpp): likewise
    for (int n = 0; n < 50; ++n) {
      std::array<State, max_width> line;
      for (State& state : line) state = sample.random_variables(random);
      const double own = roughness([&](int k) { return line[max_radius + k]; });
      // A scalar may be a velocity, which a mirror reverses, or not.
      const auto mirrored = [&](double sign) {
        return roughness([&](int k) {
          State state = sample.reflected(line[max_radius - k]);
          state[0] *= sign;
          return state;
        });
      };
      const auto agrees = [&](double other) {
        return std::abs(own - other) <= 1e-9 * std::max(std::abs(own), threshold);
      };
      if (!agrees(mirrored(1)) && !(variable_names(sample.problem).size() == 1 && agrees(mirrored(-1))))
        fail(fmt::format("sample {}", n + 1), fmt::format("{:.6g}", own), fmt::format("{:.6g}", mirrored(1)));
    }
  }
};

std::vector<Check> detector_checks(const DetectorTrial& trial, const LawFamily& family) {
  std::vector checks{
      sampled_check("constants", "constant data are quiet",
                    [&](const Fail& fail) { trial.check_constants(fail); }),
      sampled_check("symmetry", "mirrored data are as rough",
                    [&](const Fail& fail) { trial.check_mirror(fail); }),
      sampled_check("shock", "a point beside a shock is rough",
                    [&](const Fail& fail) { trial.check_shock(fail); }),
      finding(smooth_wave_subject, "is a wave of 1 % on 1000 points quiet?", trial.ignores_smooth_wave())};
  if (!checks[1].passed())
    checks[1].advice =
        "The roughness belongs to the point 0, and not to a face, so it must read both sides alike.";
  for (const auto& sides : trial.sample.standing_contacts()) {
    const auto variable = std::ranges::mismatch(sides[0], sides[1]).in1 - sides[0].begin();
    const std::string name = variable_names(trial.sample.problem)[variable];
    checks.push_back(
        finding("jump in " + name, fmt::format("is a jump of {} alone rough?", name), trial.sees(sides)));
  }
  // A scheme that a flag makes a hybrid may be linear, and need not capture shocks.
  for (const std::string& tube : family.tubes) {
    if (trial.scheme.module->description.hybrid == 0) break;
    checks.push_back(check_shock_tube(trial.scheme, tube));
    checks.back().is_sampled = true;
  }
  return checks;
}

}  // namespace

std::vector<FormulaVerification> verify_detector(const Scheme& scheme) {
  Scheme in_its_form = scheme;
  in_its_form.settings = {{"form", std::string(to_string(form_of(scheme)))}};
  const double given = hybrid_of(scheme).value_or(0),
               threshold = given > 0 ? given : scheme.module->description.hybrid;
  in_its_form.settings["hybrid"] = fmt::format("{}", threshold);

  std::vector<FormulaVerification> laws;
  Check inputs{"inputs", "some law has all that it reads"};
  for (const LawFamily& family : law_families()) {
    if (const auto obstacle = obstacle_in_case({family.samples.front().problem, in_its_form})) {
      inputs.mismatches.push_back({family.name, "it has them", "it does not"});
      inputs.advice += (inputs.advice.empty() ? "" : " ") + fmt::format("The solver says: {}.", *obstacle);
      continue;
    }
    laws.push_back(
        {.checks = detector_checks({in_its_form, family.samples.front(), threshold}, family),
         .other_part = (scheme.has_detector() ? "detector, " : "built-in sensor, ") + family.name});
  }
  if (laws.empty()) laws.push_back({.checks = {inputs}, .other_part = "detector"});
  return laws;
}

}  // namespace wenobench
