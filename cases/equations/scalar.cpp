#include "cases/equations/scalar.hpp"

#include <fmt/format.h>

#include "cases/formula/code.hpp"
#include "reference/exact/scalar_riemann.hpp"

namespace wenobench::equations {
namespace {

/// |f'| at evenly spaced values of u.
template <int count>
struct Samples {
  std::array<double, count> u{}, speed{};

  Samples(const Scalar& law, double from, double to) {
    for (int k = 0; k < count; ++k) u[k] = from + (to - from) * k / (count - 1);
    if (law.shape == Scalar::Shape::formula) {
      formula::run_on_values(*law.speed_code, u, speed.data());
    } else {
      const Scalar::Physics<1, double> equation{law};
      for (int k = 0; k < count; ++k) speed[k] = equation.speed_at(u[k]);
    }
    for (double& value : speed) value = abs(value);
  }

  int left_of(int k) const { return max(k - 1, 0); }
  int right_of(int k) const { return std::min(k + 1, count - 1); }
};

/// Then |f'| is largest at an end of any range.
bool is_linear(const formula::Code& code) {
  using formula::Operation;
  return code.is_plain && std::ranges::all_of(code.steps, [](const formula::Code::Step& step) {
           return step.operation == Operation::add || step.operation == Operation::subtract ||
                  step.operands[1].varies == 0 ||
                  (step.operation == Operation::multiply && step.operands[0].varies == 0);
         });
}

/// Three rounds narrow the bracket 512 times; the speed's error falls with the square of that.
Scalar::Peak refined_peak(const Scalar& law, double from, double to) {
  Scalar::Peak peak{};
  for (int round = 0; round < 3; ++round) {
    const Samples<17> samples(law, from, to);
    const int best = std::ranges::max_element(samples.speed) - samples.speed.begin();
    peak = {samples.u[best], samples.speed[best]};
    from = samples.u[samples.left_of(best)];
    to = samples.u[samples.right_of(best)];
  }
  return peak;
}

}  // namespace

std::vector<EquationName> Scalar::names() {
  return {{"advection", {{.key = "velocity", .member = &Equation::velocity}}, EquationKind::advection},
          {"burgers", {}, EquationKind::burgers},
          {"buckley-leverett", {}, EquationKind::buckley_leverett},
          {"scalar", {{.key = "flux", .member = &Equation::flux}}, EquationKind::scalar_formula}};
}

Scalar::Scalar(const Equation& equation, int axis) {
  if (equation.kind == EquationKind::advection) linear = equation.velocity[axis];
  if (equation.kind == EquationKind::burgers) quadratic = 1;
  if (equation.kind == EquationKind::buckley_leverett) shape = Shape::buckley_leverett;
  if (equation.kind == EquationKind::scalar_formula) {
    shape = Shape::formula;
    formula = &equation.flux[axis];
    const auto& [flux, speed] = formula->program().flux_code();
    flux_code = &flux;
    speed_code = &speed;
  }
}

void Scalar::adapt_to(const Range& range) {
  peak_count = 0;
  if (shape == Shape::quadratic || (shape == Shape::formula && is_linear(*speed_code))) return;
  constexpr int count = 129;
  const Samples<count> samples(*this, -range[0], range[1]);
  for (int k = 0; k < count; ++k) {
    const int left = samples.left_of(k), right = samples.right_of(k);
    const bool rises = k == 0 || samples.speed[k] > samples.speed[left];
    if (!rises || samples.speed[k] < samples.speed[right]) continue;
    const Peak peak = refined_peak(*this, samples.u[left], samples.u[right]);
    if (peak_count < max_peaks) {
      peaks[peak_count++] = peak;
    } else if (Peak& slowest = *std::ranges::min_element(peaks, {}, &Peak::speed);
               slowest.speed < peak.speed) {
      slowest = peak;
    }
  }
  const Physics<1, double> physics{*this};
  for (Peak& peak : std::span(peaks).first(peak_count))
    peak.speed = std::copysign(peak.speed, physics.speed_at(peak.u));
}

std::optional<std::string> Scalar::runaway(const Range& found, const Range& given) {
  const double lowest = -given[0], highest = given[1];
  const double slack = highest - lowest + 1e-9 * max(-lowest, highest);
  for (const double u : {-found[0], found[1]}) {
    if (lowest - slack <= u && u <= highest + slack) continue;
    return fmt::format("the solution u is {:.6g}, far outside the range [{:.6g}, {:.6g}] of its data,", u,
                       lowest + 0.0, highest);
  }
  return std::nullopt;
}

Waves<std::array<double, 1>> Scalar::riemann(const std::array<double, 1>& left,
                                             const std::array<double, 1>& right) const {
  // The waves may outlive the case, so they keep a copy of its formula.
  const auto at = [law = *this, flux = formula ? *formula : Formula()](double u, bool is_speed) {
    Physics<1, double> physics{law};
    physics.formula = &flux;
    return is_speed ? physics.speed_at(u) : physics.flux_at(u);
  };
  const ScalarRiemann waves([at](double u) { return at(u, false); }, [at](double u) { return at(u, true); },
                            left[0], right[0]);
  return {waves.slowest(), waves.fastest(), [waves](double speed) { return std::array{waves.at(speed)}; }};
}

}  // namespace wenobench::equations
