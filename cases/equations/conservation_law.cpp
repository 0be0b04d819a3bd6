#include "cases/equations/conservation_law.hpp"

#include <fmt/format.h>

#include <complex>

#include "support/input_error.hpp"

namespace wenobench {
namespace {

using equations::AnyLaw;
using equations::EquationName;

/// Each equation, and beside it the function that makes its law.
struct Registry {
  std::vector<EquationName> names;
  std::vector<AnyLaw (*)(const Equation&, int)> makers;

  template <class... Laws>
  explicit Registry(std::type_identity<std::variant<Laws...>>) {
    ((std::ranges::copy(Laws::names(), std::back_inserter(names)),
      makers.resize(names.size(),
                    [](const Equation& equation, int axis) -> AnyLaw { return Laws(equation, axis); })),
     ...);
  }
};

const Registry& registry() {
  static const Registry all{std::type_identity<AnyLaw>()};
  return all;
}

AnyLaw make_law(const Equation& equation, int axis) {
  for (std::size_t k = 0; k < equation_names().size(); ++k) {
    const EquationName& known = equation_names()[k];
    if (known.kind == equation.kind && (known.kind != EquationKind::by_name || known.name == equation.name))
      return registry().makers[k](equation, axis);
  }
  throw InputError(fmt::format("there is no equation named '{}'", equation.name));
}

/// Copies as many numbers as both arrays hold.
template <class Array>
Array resized(const auto& numbers) {
  Array copy{};
  std::copy_n(numbers.begin(), std::min(copy.size(), numbers.size()), copy.begin());
  return copy;
}

/// A State as the Physics along an axis wants it, and back.
template <class P>
typename P::Vector inward(const State& state, int axis = 0) {
  return equations::turned<P>(resized<typename P::Vector>(state), axis);
}
template <class P>
State outward(const typename P::Vector& vector, int axis = 0) {
  return resized<State>(equations::turned<P>(vector, axis));
}
template <class P>
equations::Waves<State> outward(const equations::Waves<typename P::Vector>& waves, int axis) {
  return {waves.slowest, waves.fastest,
          [waves, axis](double speed) { return outward<P>(waves.at(speed), axis); }};
}

}  // namespace

const std::vector<EquationName>& equation_names() { return registry().names; }

std::vector<std::string> variable_names(const Case& problem) {
  std::vector<std::string> names;
  for (const equations::Unknown& unknown : ConservationLaw(problem).unknowns())
    names.emplace_back(unknown.name);
  return names;
}

void Extremes::merge(const Extremes& other) {
  for (int axis = 0; axis < 2; ++axis) {
    for (int k = 0; k < max_signals; ++k)
      signals[axis][k] = std::max(signals[axis][k], other.signals[axis][k]);
  }
  inadmissible = std::max(inadmissible, other.inadmissible);
}

auto ConservationLaw::visit(int axis, auto function) const {
  return equations::with_physics<double>(laws_[axis], dimensions_, function);
}

ConservationLaw::ConservationLaw(const Case& problem)
    : dimensions_(problem.dimensions),
      length_(problem.domain[0].length()),
      duration_(problem.t_end),
      source_terms_(problem.source_terms),
      laws_{make_law(problem.equation, 0), make_law(problem.equation, 1)} {
  visit(0, [&]<class P>(const P&) {
    static_assert(P::components <= max_components && std::tuple_size_v<typename P::Signals> <= max_signals);
    unknowns_ = equations::unknowns_of<P>;
  });
  for (int axis = 0; axis < dimensions_; ++axis) {
    has_wall_[axis] = !problem.solids.empty();
    for (const std::vector<BoundarySegment>& side : problem.boundaries[axis])
      has_wall_[axis] |= std::ranges::count(side, BoundaryKind::wall, &BoundarySegment::kind) > 0;
  }
}

State ConservationLaw::conserved(const State& primitive) const {
  return visit(0, [&]<class P>(const P& law) { return outward<P>(law.conserved(inward<P>(primitive))); });
}

State ConservationLaw::primitive(const State& conserved) const {
  return visit(0, [&]<class P>(const P& law) { return outward<P>(law.primitive(inward<P>(conserved))); });
}

State ConservationLaw::flux(const State& conserved, int axis) const {
  return visit(axis, [&]<class P>(const P& law) {
    return outward<P>(law.point(inward<P>(conserved, axis)).flux, axis);
  });
}

State ConservationLaw::jacobian_times(const State& conserved, const State& change, int axis) const {
  return visit(axis, [&]<class P>(const P& law) {
    return outward<P>(law.point(inward<P>(conserved, axis)).jacobian_times(inward<P>(change, axis)), axis);
  });
}

State ConservationLaw::values(const Region& region, const Arguments& at) const {
  State w{};
  for (int k = 0; k < components(); ++k) w[k] = region.state[k](at);
  return w;
}

/// The chain rule by a complex step: conserved(w + i h w') has the imaginary part h q' + O(h^3).
State ConservationLaw::conserved_change(const State& primitive, const State& change) const {
  constexpr double h = 0x1p-200;
  return equations::with_physics<std::complex<double>>(laws_[0], dimensions_, [&]<class P>(const P& law) {
    typename P::Vector stepped;
    for (int k = 0; k < P::components; ++k) stepped[k] = {primitive[k], h * change[k]};
    State slope{};
    std::ranges::transform(law.conserved(stepped), slope.begin(), [&](auto q) { return q.imag() / h; });
    return slope;
  });
}

State ConservationLaw::derivative(const Region& region, const State& primitive, Variable variable,
                                  const Arguments& at) const {
  State change{};
  for (int k = 0; k < components(); ++k) change[k] = region.state[k].derivative(variable, at);
  return conserved_change(primitive, change);
}

StateWithSlopes ConservationLaw::evaluate(const Region& region, const Arguments& at) const {
  const State w = values(region, at);
  StateWithSlopes result{conserved(w)};
  for (int axis = 0; axis < dimensions_; ++axis)
    result.slopes[axis] = derivative(region, w, axis == 0 ? Variable::x : Variable::y, at);
  return result;
}

Residual ConservationLaw::residual(const Region& region, const Arguments& at) const {
  Residual result;
  const auto add = [&](const State& term) {
    for (int c = 0; c < components(); ++c) {
      result.value[c] += term[c];
      result.terms[c] += std::abs(term[c]);
    }
  };
  const StateWithSlopes state = evaluate(region, at);
  const auto given = values(region, at);
  add(derivative(region, given, Variable::t, at));
  // Each column of a Jacobian makes a term of its own, so that terms which cancel still count in the size.
  for (int axis = 0; axis < dimensions_; ++axis) {
    for (int c = 0; c < components(); ++c) {
      State change{};
      change[c] = state.slopes[axis][c];
      add(jacobian_times(state.value, change, axis));
    }
  }
  for (std::size_t c = 0; c < source_terms_.size(); ++c) {
    result.value[c] -= source_terms_[c](at, given);
    result.terms[c] += source_terms_[c].size_of_terms(at, given);
  }
  // If a flux is constant, as rho u is in a steady flow, even the terms are nothing but its round-off. The
  // same goes for a state that is constant in time.
  const State flux_along_x = flux(state.value, 0);
  for (int c = 0; c < components(); ++c) {
    const double round_off =
        1e-14 * (std::abs(flux_along_x[c]) / length_ + std::abs(state.value[c]) / duration_);
    if (std::abs(result.value[c]) < round_off) result.value[c] = 0;
  }
  result.state = state.value;
  return result;
}

std::optional<std::string> ConservationLaw::fault(const State& conserved) const {
  if (visit(0, [&]<class P>(const P& law) { return is_admissible(law, inward<P>(conserved)); }))
    return std::nullopt;
  const State w = primitive(conserved);
  for (int k = 0; k < components(); ++k) {
    if (!std::isfinite(w[k])) return fmt::format("the {} is not a finite number", unknowns_[k].meaning);
    if (unknowns_[k].positive && w[k] <= 0)
      return fmt::format("the {} is not positive ({:.3g})", unknowns_[k].meaning, w[k]);
  }
  return "the state overflows";
}

bool ConservationLaw::has_hllc() const {
  return visit(0, []<class P>(const P&) {
    return requires { &P::hllc; };
  });
}

std::vector<std::string> ConservationLaw::watched_names() const {
  return visit(0, []<class P>(const P&) {
    std::vector<std::string> names;
    if constexpr (requires { P::watched_names; })
      names.assign(P::watched_names.begin(), P::watched_names.end());
    return names;
  });
}

bool ConservationLaw::keeps_range() const {
  return visit(0, []<class P>(const P&) {
    return requires { &P::runaway; };
  });
}

std::optional<std::string> ConservationLaw::runaway(const Extremes& found, const Extremes& given) const {
  return visit(0, [&]<class P>(const P& law) -> std::optional<std::string> {
    using Signals = typename P::Signals;
    if constexpr (requires { law.runaway(Signals(), Signals()); })
      return law.runaway(resized<Signals>(found.signals[0]), resized<Signals>(given.signals[0]));
    return std::nullopt;
  });
}

const char* ConservationLaw::cause_of_unbounded_speed() const {
  return visit(0, []<class P>(const P&) { return P::cause_of_unbounded_speed; });
}

Extremes ConservationLaw::extremes(const State& conserved) const {
  Extremes result;
  for (int axis = 0; axis < dimensions_; ++axis) {
    visit(axis, [&]<class P>(const P& law) {
      if (axis == 0 && !is_admissible(law, inward<P>(conserved))) result.inadmissible = 1;
      std::ranges::copy(law.signals(inward<P>(conserved, axis)), result.signals[axis].begin());
    });
  }
  return result;
}

Extremes ConservationLaw::admissible_extremes(const State& variables) const {
  const Extremes found = extremes(conserved(variables));
  return found.inadmissible != 0 ? Extremes{} : found;
}

AxisSpeeds ConservationLaw::speeds(int axis, const Extremes& extremes, double margin) const {
  if (axis >= dimensions_) return {laws_[axis]};
  AxisSpeeds speeds = visit(axis, [&]<class P>(P law) {
    const auto signals = resized<typename P::Signals>(extremes.signals[axis]);
    if constexpr (requires { law.adapt_to(signals); }) law.adapt_to(signals);
    return AxisSpeeds{typename P::Law(law), resized<State>(law.field_speeds(signals))};
  });
  // Behind a wall each wave runs the other way. If the two had different alphas, mass would leak through.
  for (int c = 0; has_wall_[axis] && c < components(); ++c)
    speeds.of_field[c] = std::max(speeds.of_field[c], speeds.of_field[components() - 1 - c]);
  for (double& speed : speeds.of_field) speed *= margin;
  speeds.alpha = std::ranges::max(speeds.of_field);
  if (components() == 1) speeds.spread = extremes.signals[axis][0] + extremes.signals[axis][1];
  return speeds;
}

equations::Waves<State> ConservationLaw::riemann(const State& left, const State& right, int axis) const {
  return visit(axis, [&]<class P>(const P& law) {
    return outward<P>(law.riemann(inward<P>(left, axis), inward<P>(right, axis)), axis);
  });
}

std::optional<State> ConservationLaw::corner_state(const State& upstream, const State& cell) const {
  return visit(0, [&]<class P>(const P& law) -> std::optional<State> {
    if constexpr (requires { law.corner_state(inward<P>(cell), inward<P>(cell)); })
      return outward<P>(law.corner_state(inward<P>(upstream), inward<P>(cell)));
    return std::nullopt;
  });
}

std::optional<State> ConservationLaw::slowed_film(const State& film,
                                                  const std::array<double, 2>& fastest) const {
  return visit(0, [&]<class P>(const P& law) -> std::optional<State> {
    if constexpr (requires { law.slowed_film(inward<P>(film), fastest); })
      return outward<P>(law.slowed_film(inward<P>(film), fastest));
    return std::nullopt;
  });
}

std::optional<equations::Waves<State>> ConservationLaw::point_blast(const State& ambient, const State& excess,
                                                                    double time) const {
  return visit(0, [&]<class P>(const P& law) -> std::optional<equations::Waves<State>> {
    if constexpr (requires { law.point_blast(inward<P>(ambient), inward<P>(excess), time); })
      return outward<P>(law.point_blast(inward<P>(ambient), inward<P>(excess), time), 0);
    return std::nullopt;
  });
}

}  // namespace wenobench
