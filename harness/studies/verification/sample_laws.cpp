#include "harness/studies/verification/sample_laws.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cases/catalog.hpp"
#include "cases/formula/formula.hpp"

namespace wenobench {
namespace {

SampleLaw scalar_law(const std::string& flux) {
  return {{.name = "the scalar flux " + flux,
           .equation = {.kind = EquationKind::scalar_formula,
                        .flux = {parse_formula(flux), parse_formula("-(" + flux + ")")}},
           .dimensions = 2}};
}

int velocity_along_x(const ConservationLaw& law) {
  return static_cast<int>(std::ranges::find(law.unknowns(), 0, &equations::Unknown::axis) -
                          law.unknowns().begin());
}

State at_rest(const ConservationLaw& law) {
  State variables{};
  for (int c = 0; c < law.components(); ++c) variables[c] = law.unknowns()[c].positive ? 1 : 0;
  return variables;
}

}  // namespace

State SampleLaw::random_variables(std::mt19937& random, double speed) const {
  const ConservationLaw law(problem);
  State variables{};
  for (int c = 0; c < law.components(); ++c) {
    const double number = std::ldexp(static_cast<double>(random()), -31) - 1;  // the same in every library
    variables[c] = law.unknowns()[c].positive ? std::exp(1.5 * number) : speed * number;
  }
  return variables;
}

State SampleLaw::reflected(State state, int axis) const {
  const ConservationLaw law(problem);
  for (int c = 0; c < law.components(); ++c) state[c] *= law.parity(c, axis);
  return state;
}

std::array<State, 2> SampleLaw::standing_shock() const {
  const ConservationLaw law(problem);
  if (law.components() == 1) return {State{1}, State{-1}};
  // Two streams collide, and an observer rides on the left one of their shocks.
  const int u = velocity_along_x(law);
  State stream = at_rest(law);
  stream[u] = law.speeds(0, law.extremes(law.conserved(stream))).alpha;
  const auto waves = law.riemann(stream, reflected(stream), 0);
  std::array sides{stream, waves.at(waves.slowest / 2)};
  for (State& side : sides) side[u] -= waves.slowest;
  return sides;
}

std::vector<std::array<State, 2>> SampleLaw::standing_contacts() const {
  const ConservationLaw law(problem);
  std::vector<std::array<State, 2>> contacts;
  for (int c = 0; c < law.components() && law.components() > 1; ++c) {
    State other = at_rest(law);
    other[c] += 1;
    const State flux = law.flux(law.conserved(at_rest(law)), 0),
                other_flux = law.flux(law.conserved(other), 0);
    if (std::ranges::equal(flux, other_flux, [](double a, double b) { return std::abs(a - b) < 1e-12; }))
      contacts.push_back({at_rest(law), other});
  }
  return contacts;
}

std::string SampleLaw::describe(const State& variables) const {
  const std::vector<std::string> names = variable_names(problem);
  return fmt::format("({}) = ({:.3g}){}", fmt::join(names, ", "),
                     fmt::join(variables.begin(), variables.begin() + std::ssize(names), ", "), remark);
}

SampleLaw advection_law() { return scalar_law("u"); }

std::vector<LawFamily> law_families() {
  std::vector<LawFamily> families{
      {"scalar", {scalar_law("u^2/2"), advection_law(), scalar_law("u^3/3 - u/4")}, {"burgers-1d-shock"}}};
  for (const equations::EquationName& equation : equation_names()) {
    const auto in = [&](int dimensions) {
      return SampleLaw{{.name = equation.name,
                        .equation = {.kind = equation.kind, .name = equation.name},
                        .dimensions = dimensions}};
    };
    if (variable_names(in(1).problem).size() == 1) continue;
    LawFamily& family = families.emplace_back(LawFamily{equation.name, {in(2), in(1)}});
    // A coefficient that is written into a solver as a number is right for the default alone.
    Equation& other = family.samples.emplace_back(in(2)).problem.equation;
    for (const equations::Coefficient& coefficient : equation.coefficients) {
      const auto* member = std::get_if<equations::Coefficient::Number>(&coefficient.member);
      if (member == nullptr) continue;
      const double value = 1.25 * coefficient.default_value;
      (*member != nullptr ? other.**member : other.constants[coefficient.key]) = value;
      family.samples.back().remark += fmt::format(" with {} = {:g}", coefficient.key, value);
    }
    for (const char* tube : {"sod", "lax", "dam-break"}) {
      if (variable_names(load_case(tube)) == variable_names(in(1).problem)) family.tubes.emplace_back(tube);
    }
  }
  return families;
}

Check sampled_check(std::string subject, std::string statement,
                    const std::function<void(const Fail&)>& body) {
  Check check{.subject = std::move(subject), .statement = std::move(statement), .is_sampled = true};
  body([&](const std::string& term, const std::string& expected, const std::string& found) {
    if (check.mismatches.size() < 2) check.mismatches.push_back({term, expected, found});
  });
  return check;
}

Check finding(std::string subject, std::string question, bool answer, std::optional<bool> stated) {
  Check check{
      .subject = std::move(subject), .statement = std::move(question), .is_sampled = true, .finding = answer};
  if (stated) check.statement += *stated ? " It claims yes." : " It claims no.";
  if (stated && *stated != answer)
    check.mismatches.push_back({"its claim", *stated ? "yes" : "no", answer ? "yes" : "no"});
  return check;
}

}  // namespace wenobench
