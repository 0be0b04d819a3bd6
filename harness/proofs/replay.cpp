#include "harness/proofs/replay.hpp"

#include <algorithm>

#include "harness/proofs/dual_number.hpp"

namespace wenobench {
namespace {

using Kind = Operation::Kind;

/// Computes only what a result depends on, so a fault in one candidate does not taint the others, and the
/// branch that `select` drops may divide by zero.
template <class Number>
class Replay {
 public:
  /// `given` has the result of every operation without operands, and may override others.
  Replay(const Trace& trace, std::function<std::optional<Number>(int position)> given)
      : trace_(trace), given_(std::move(given)), results_(trace.operations.size()) {}

  const Number& at(int position) {
    std::optional<Number>& result = results_[position];
    if (!result) result = given_(position);
    if (!result) result = compute(trace_.operations[position]);
    return *result;
  }

 private:
  Number compute(const Operation& operation) {
    using std::exp, std::floor, std::log, std::pow, std::sqrt, std::tanh;
    const Number& a = at(operation.operands[0]);
    const auto b = [&]() -> const Number& { return at(operation.operands[1]); };
    const Number& zero = zero_;
    // clang-format off
    switch (operation.kind) {
      case Kind::add:        return a + b();
      case Kind::subtract:   return a - b();
      case Kind::multiply:   return a * b();
      case Kind::divide:     return a / b();
      case Kind::negate:     return zero - a;
      case Kind::abs:        return a < zero ? zero - a : a;
      case Kind::sqrt:       return sqrt(a);
      case Kind::exp:        return exp(a);
      case Kind::tanh:       return tanh(a);
      case Kind::log:        return log(a);
      case Kind::floor:      return floor(a);
      case Kind::pow:        return pow(a, b());
      case Kind::min:        return a < b() ? a : b();
      case Kind::max:        return b() < a ? a : b();
      case Kind::less:       return a < b() ? 1 : 0;
      case Kind::less_equal: return b() < a ? 0 : 1;
      case Kind::select:     return at(operation.operands[a == zero ? 2 : 1]);
      default:               return a;  // the marks of candidates and indicators
    }
    // clang-format on
  }

  const Trace& trace_;
  std::function<std::optional<Number>(int)> given_;
  std::vector<std::optional<Number>> results_;
  Number zero_{};
};

std::optional<Polynomial> symbol_at(const TracedFormula& formula, int position) {
  if (const auto datum = formula.datum_at(position)) return Polynomial(*datum);
  return formula.constant_at(position);
}

/// What a blend is given in place of its indicators and of the data that it reads itself.
struct Calm {
  int indicators = 1;
  bool has_constant_data = false;
};

/// `candidate` may put something else in the place of a candidate.
Polynomial blend_when(Calm calm, const TracedFormula& formula,
                      const std::function<std::optional<Polynomial>(int number)>& candidate) {
  const int last_part = formula.positions(Kind::indicator).back();
  const auto given = [&](int position) -> std::optional<Polynomial> {
    const Operation& operation = formula.trace.operations[position];
    if (operation.kind == Kind::indicator) return calm.indicators;
    if (operation.kind == Kind::candidate) return candidate(operation.index);
    if (calm.has_constant_data && position > last_part && formula.datum_at(position)) return 0;
    return symbol_at(formula, position);
  };
  return Replay<Polynomial>(formula.trace, given).at(formula.trace.result);
}

Polynomial calm_blend(const TracedFormula& formula,
                      const std::function<std::optional<Polynomial>(int number)>& candidate) {
  bool reads_data = false;
  for (int position = formula.positions(Kind::indicator).back(); position < formula.trace.result;
       ++position) {
    reads_data |= formula.datum_at(position).has_value();
  }
  if (!reads_data) return blend_when({}, formula, candidate);
  // The data stay symbols if the blend is linear in them, as in f[0] + sum_k omega_k (p_k - f[0]). Otherwise
  // they are constant, and the indicators are then 0 unless the blend divides by them.
  for (const Calm calm : {Calm{}, Calm{.indicators = 0, .has_constant_data = true}}) {
    try {
      if (Polynomial limit = blend_when(calm, formula, candidate); limit.degree() <= 1) return limit;
    } catch (const Undefined&) {
      continue;
    }
  }
  return blend_when({.has_constant_data = true}, formula, candidate);
}

}  // namespace

Polynomial polynomial_at(const TracedFormula& formula, int position) {
  return Replay<Polynomial>(formula.trace, [&](int at) { return symbol_at(formula, at); }).at(position);
}

std::vector<Polynomial> coefficients_at(const TracedFormula& formula, int position) {
  // xi runs as a datum beyond the reach of any formula.
  constexpr Datum xi{Datum::Kind::value, max_width};
  const auto given = [&](int at) -> std::optional<Polynomial> {
    return formula.trace.operations[at].kind == Kind::place ? Polynomial(xi) : symbol_at(formula, at);
  };
  const Polynomial whole = Replay<Polynomial>(formula.trace, given).at(position);
  std::vector<Polynomial> coefficients;
  for (const auto& [monomial, amount] : whole.terms()) {
    Polynomial term = amount;
    for (const Datum datum : monomial) term = datum == xi ? term : term * Polynomial(datum);
    const std::size_t power = std::ranges::count(monomial, xi);
    coefficients.resize(std::max(coefficients.size(), power + 1));
    coefficients[power] += term;
  }
  return coefficients;
}

std::vector<Polynomial> coefficients_of_linear_limit(const TracedFormula& formula) {
  const std::vector<int> candidates = formula.positions(Kind::candidate);
  const std::vector<Rational> shares =
      formula.is_blend() ? shares_in_linear_limit(formula) : std::vector{Rational(1)};
  std::vector<Polynomial> sum;
  for (std::size_t k = 0; k < std::min(candidates.size(), shares.size()); ++k) {
    const std::vector<Polynomial> part = coefficients_at(formula, candidates[k]);
    sum.resize(std::max(sum.size(), part.size()));
    for (std::size_t m = 0; m < part.size(); ++m) sum[m] += shares[k] * part[m];
  }
  return sum;
}

bool is_linear(const TracedFormula& formula) {
  try {
    return !formula.is_blend() && polynomial_at(formula, formula.trace.result).degree() <= 1;
  } catch (const Undefined&) {
    return false;
  }
}

Polynomial linear_limit(const TracedFormula& formula) {
  if (!formula.is_blend()) return polynomial_at(formula, formula.trace.result);
  return calm_blend(formula, [](int) { return std::nullopt; });
}

std::optional<Polynomial> linear_form(const TracedFormula& formula) {
  // A blend that picks one candidate, as ENO does, is linear on equal indicators only by how it breaks ties.
  if (formula.is_blend() && formula.declared().own_parts.formula) return std::nullopt;
  try {
    Polynomial limit = linear_limit(formula);
    if (std::ranges::all_of(limit.terms(), [](const auto& term) { return term.first.size() == 1; }))
      return limit;
    return std::nullopt;
  } catch (const Undefined&) {
    return std::nullopt;
  }
}

std::vector<Rational> shares_in_linear_limit(const TracedFormula& formula) {
  // Each candidate is replaced by a datum beyond the reach of any formula.
  const auto symbol = [](int number) { return Datum{Datum::Kind::value, max_width + number}; };
  const Polynomial limit = calm_blend(formula, [&](int number) { return Polynomial(symbol(number)); });
  std::vector<Rational> shares(formula.stencils.size());
  for (int k = 0; k < std::ssize(shares); ++k) shares[k] = limit.coefficient({symbol(k)});
  return shares;
}

LongFormula::LongFormula(const TracedFormula& formula, Epsilon epsilon)
    : formula_(&formula), epsilon_(epsilon), constants_(formula.trace.operations.size()) {
  for (int position = 0; position < std::ssize(constants_); ++position) {
    const Operation& operation = formula.trace.operations[position];
    if (epsilon == Epsilon::negligible && operation.kind == Kind::parameter &&
        is_epsilon(formula.scheme.module->parameters.items[operation.index])) {
      constants_[position] = LongFloat::exactly(1e-200);
    } else if (const auto constant = formula.constant_at(position)) {
      constants_[position] = to_long_float(*constant);
    }
  }
}

LongFormula LongFormula::at_spacing(double dx) const {
  const Scheme& scheme = formula_->scheme;
  const Tuning tuning = scheme.tuning_at(dx);
  LongFormula changed = *this;
  for (const int position : formula_->positions(Kind::spacing))
    changed.constants_[position] = LongFloat::exactly(dx);
  for (const SpacingFormula& varying : scheme.spacing_formulas) {
    if (epsilon_ == Epsilon::negligible && is_epsilon(scheme.module->parameters.items[varying.parameter]))
      continue;
    for (const int position : formula_->positions(Kind::parameter)) {
      if (formula_->trace.operations[position].index != varying.parameter) continue;
      changed.constants_[position] = LongFloat::exactly(tuning.parameters[varying.parameter]);
    }
  }
  return changed;
}

std::optional<LongFloat> LongFormula::input_at(int position, const Data& data) const {
  if (const auto datum = formula_->datum_at(position)) return data(*datum);
  return constants_[position];
}

LongFloat LongFormula::value_at(int position, const Data& data) const {
  return Replay<LongFloat>(formula_->trace, [&](int at) { return input_at(at, data); }).at(position);
}

LongFloat LongFormula::with_indicators_over(const LongFloat& divisor, const Data& data) const {
  const Trace& trace = formula_->trace;
  const auto given = [&](int at) -> std::optional<LongFloat> {
    if (trace.operations[at].kind == Kind::indicator) return value_at(at, data) / divisor;
    return input_at(at, data);
  };
  return Replay<LongFloat>(trace, given).at(trace.result);
}

std::vector<LongFloat> LongFormula::shares(const Data& data) const {
  const Trace& trace = formula_->trace;
  const LongFloat nudge = LongFloat::exactly(1e-35);
  Replay<LongFloat> plain(trace, [&](int at) { return input_at(at, data); });
  const int last_part = formula_->positions(Kind::indicator).back();
  std::vector<LongFloat> shares;
  for (const int candidate : formula_->positions(Kind::candidate)) {
    Replay<LongFloat> nudged(trace, [&](int at) -> std::optional<LongFloat> {
      if (at > last_part) return input_at(at, data);
      return at == candidate ? plain.at(at) + nudge : plain.at(at);
    });
    shares.push_back((nudged.at(trace.result) - plain.at(trace.result)) / nudge);
  }
  return shares;
}

DoubleFormula::DoubleFormula(const Scheme& scheme, Role role, double dx)
    : formula_(traced_formula(scheme, role)) {
  const Tuning tuning = scheme.tuning_at(dx);
  for (const Operation& operation : formula_.trace.operations) {
    std::optional<double>& constant = constants_.emplace_back();
    if (operation.kind == Kind::fraction) constant = operation.fraction.rounded();
    if (operation.kind == Kind::decimal) constant = operation.decimal;
    if (operation.kind == Kind::parameter) constant = tuning.parameters.at(operation.index);
    if (operation.kind == Kind::weight) constant = tuning.weights[static_cast<int>(role)].at(operation.index);
    if (operation.kind == Kind::spacing) constant = tuning.dx;
    if (operation.kind == Kind::place) constant = formula_.place.rounded();
  }
  indicators_ = formula_.positions(Kind::indicator);
  if (formula_.is_blend()) candidates_ = formula_.positions(Kind::candidate);
}

BlendParts DoubleFormula::operator()(const std::function<double(Datum)>& data) const {
  const Trace& trace = formula_.trace;
  const auto input = [&](int at) -> std::optional<double> {
    const std::optional<Datum> datum = formula_.datum_at(at);
    return datum ? data(*datum) : constants_[at];
  };
  Replay<double> plain(trace, input);
  if (candidates_.empty()) return {plain.at(trace.result)};

  Replay<Dual> blend(trace, [&](int at) -> std::optional<Dual> {
    if (at > indicators_.back()) return input(at);
    Dual part = plain.at(at);
    if (trace.operations[at].kind == Kind::candidate) part.slopes.at(trace.operations[at].index) = 1;
    return part;
  });
  const Dual& result = blend.at(trace.result);
  BlendParts parts{result.value, {result.slopes.begin(), result.slopes.begin() + std::ssize(candidates_)}};
  for (const int indicator : indicators_) parts.indicators.push_back(plain.at(indicator));
  return parts;
}

}  // namespace wenobench
