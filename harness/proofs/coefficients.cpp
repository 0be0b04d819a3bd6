#include "harness/proofs/coefficients.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

#include "harness/proofs/common_factor.hpp"
#include "harness/proofs/own_parts.hpp"
#include "harness/proofs/replay.hpp"

namespace wenobench {
namespace {

using Kind = Operation::Kind;

std::set<Datum> inputs_read(const TracedFormula& formula) {
  std::set<Datum> inputs;
  for (int position = 0; position < std::ssize(formula.trace.operations); ++position) {
    if (const auto datum = formula.datum_at(position)) inputs.insert(*datum);
  }
  return inputs;
}

/// What an input must be for the solver to have it, if this one is not.
std::optional<std::string> unavailable(const TracedFormula& formula, Datum datum) {
  if (datum.offset < -max_radius || datum.offset > max_radius) {
    return fmt::format("an offset from -{0} to {0}", max_radius);
  }
  if (datum.kind == Datum::Kind::slope && !formula.has_slopes) {
    return formula.role == Role::mixed_flux ? "no slopes in a mixed flux" : "no slopes without a SlopeFlux";
  }
  return std::nullopt;
}

std::string listed(const std::vector<Rational>& numbers) {
  std::string text;
  for (const Rational& number : numbers) text += (text.empty() ? "" : ", ") + to_short_string(number);
  return text;
}

class Prover {
 public:
  explicit Prover(const TracedFormula& formula)
      : formula_(formula),
        target_(formula.target()),
        letters_(letters_of(formula.role)),
        own_(formula.declared().own_parts),
        needed_(own_) {}

  Check candidate(int k) {
    const bool is_blend = formula_.is_blend();
    Check derived =
        run_check(is_blend ? fmt::format("candidate {}", k) : "formula",
                  "a linear form from " + to_string(formula_.stencils[k], letters_), [&](Check& check) {
                    const Polynomial expected = derived_form(formula_.stencils[k]);
                    check.statement = with_error(expected);
                    if (formula_.role == Role::polynomial) {
                      return compare_in_cell(
                          formula_.stencils[k],
                          coefficients_at(formula_, formula_.positions(Kind::candidate).at(k)), check);
                    }
                    check.mismatches = differing_terms(expected, computed(Kind::candidate, k), letters_);
                  });
    if (derived.passed()) return derived;
    const Check own = check_own_value(formula_, formula_.positions(Kind::candidate).at(k));
    if (!is_blend) return verdict(derived, own, own_.formula, [&] { needed_.formula = true; });
    return verdict(derived, own, own_.candidates.holds(k), [&] { needed_.candidates.add(k); });
  }

  Check indicator(int k, Matching matching, const Rational& factor) {
    Check derived =
        run_check(fmt::format("indicator {}", k),
                  "a quadratic form from " + to_string(formula_.stencils[k], letters_), [&](Check& check) {
                    const auto squares = Candidate(matching, formula_.stencils[k]).indicator();
                    check.statement = to_string(squares, letters_);
                    if (factor != 1)
                      check.statement = fmt::format("{} ({})", to_short_string(factor), check.statement);
                    if (matching != target_.matching) check.statement += "; of the data taken as averages";
                    check.mismatches =
                        differing_terms(factor * expand(squares), computed(Kind::indicator, k), letters_);
                  });
    if (derived.passed()) return derived;
    Check own = check_own_indicator(formula_, k);
    if (is_integral_of_whole_stencil(k)) own.statement = "Jiang and Shu's integral for the whole stencil";
    return verdict(derived, own, own_.indicators.holds(k), [&] { needed_.indicators.add(k); });
  }

  Check level() {
    Check derived = check_level(formula_);
    if (derived.passed()) return derived;
    return verdict(derived, {.statement = "the weights depend on the level of the data"}, own_.level,
                   [&] { needed_.level = true; });
  }

  Check weight_sum() const {
    Check check{"sum of weights", listed(formula_.weights) + " sum to 1"};
    if (formula_.weights.size() != formula_.stencils.size()) {
      check.mismatches.push_back({"number of weights", std::to_string(formula_.stencils.size()),
                                  std::to_string(formula_.weights.size())});
    }
    Rational sum;
    for (const Rational& weight : formula_.weights) sum += weight;
    if (sum != 1) check.mismatches.push_back({"sum", "1", to_string(sum)});
    return check;
  }

  Check recombination() {
    Check derived = run_check("linear weights", "weights that give the formula of the whole stencil",
                              [&](Check& check) { recombine(check); });
    if (derived.passed()) return derived;
    // Weights of the scheme's own are still held to their sum, and to the declared order.
    return verdict(derived, {.statement = listed(formula_.weights)}, own_.weights,
                   [&] { needed_.weights = true; });
  }

  Check limit() {
    Check derived = limit_against([&] { return derived_form(union_of(formula_.stencils)); });
    if (derived.passed() && formula_.role == Role::polynomial) {
      derived = run_check(derived.subject, derived.statement, [&](Check& check) {
        compare_in_cell(union_of(formula_.stencils), coefficients_of_linear_limit(formula_), check);
      });
    }
    if (derived.passed()) return derived;
    // A blend may do all that it should, with weights or candidates that are not the derived ones.
    const Check of_parts = limit_against([&] { return sum_of_parts(); });
    if (of_parts.passed() && !own_.formula) {
      return verdict(derived, of_parts, own_.weights || !own_.candidates.is_empty(),
                     [&] { needed_.weights |= needed_.candidates.is_empty(); });
    }
    return verdict(own_.weights ? of_parts : derived, check_own_value(formula_, formula_.trace.result),
                   own_.formula, [&] { needed_.formula = true; });
  }

  /// Completes the advice of the failures that a declaration would settle, with one that settles them all.
  void advise(std::vector<Check>& checks) const {
    const std::string declaration = declaration_of(needed_, static_cast<int>(formula_.stencils.size()));
    for (Check& check : checks) {
      if (!check.advice.empty()) check.advice += declaration;
    }
  }

 private:
  /// The verdict on a part that is not what its stencils imply, as `derived` shows. `own` says whether it
  /// would pass as the scheme's own, and declare() notes that it needs to be declared so.
  static Check verdict(Check derived, Check own, bool is_declared, const std::function<void()>& declare) {
    if (is_declared) {
      own.subject = derived.subject;
      own.is_own = true;
      return own;
    }
    if (own.passed()) {
      declare();
      derived.advice = "If this is no slip but the scheme's own, declare that in the formula: ";
    }
    return derived;
  }

  Polynomial derived_form(const std::vector<Datum>& stencil) const {
    return Candidate(target_.matching, stencil).at(target_);
  }

  /// A Polynomial must be right in all its coefficients, though the statement gives only its value at the
  /// face.
  void compare_in_cell(const std::vector<Datum>& stencil, std::vector<Polynomial> found, Check& check) const {
    std::vector<Polynomial> expected = Candidate(Matching::moments, stencil).coefficients();
    check.statement = fmt::format("all {} coefficients; at the face, {}", expected.size(), check.statement);
    const std::size_t count = std::max(expected.size(), found.size());
    expected.resize(count);
    found.resize(count);
    for (std::size_t m = 0; m < count; ++m) {
      for (Mismatch& mismatch : differing_terms(expected[m], found[m], letters_)) {
        if (m > 0) mismatch.term += m == 1 ? " xi" : fmt::format(" xi^{}", m);
        check.mismatches.push_back(std::move(mismatch));
      }
    }
  }

  Polynomial computed(Kind kind, int k) const {
    return polynomial_at(formula_, formula_.positions(kind).at(k));
  }

  Check limit_against(const std::function<Polynomial()>& expectation) const {
    return run_check("linear limit", "a linear form when all indicators are equal", [&](Check& check) {
      const Polynomial expected = expectation();
      check.statement = with_error(expected);
      check.mismatches = differing_terms(expected, linear_limit(formula_), letters_);
    });
  }

  /// The code's own candidates times the linear weights; or the one with the whole stencil, if the blend
  /// subtracts the others from it.
  Polynomial sum_of_parts() const {
    if (const auto k = widest(); k && linear_limit(formula_) == computed(Kind::candidate, *k)) {
      return computed(Kind::candidate, *k);
    }
    Polynomial sum;
    for (int k = 0; k < std::min(std::ssize(formula_.stencils), std::ssize(formula_.weights)); ++k) {
      sum += formula_.weights[k] * computed(Kind::candidate, k);
    }
    return sum;
  }

  /// The candidate that has the whole stencil, if one has.
  std::optional<int> widest() const {
    const auto found = std::ranges::find(formula_.stencils, union_of(formula_.stencils));
    if (found == formula_.stencils.end()) return std::nullopt;
    return static_cast<int>(found - formula_.stencils.begin());
  }

  bool is_integral_of_whole_stencil(int k) const {
    try {
      return computed(Kind::indicator, k) ==
             expand(Candidate(target_.matching, union_of(formula_.stencils)).indicator());
    } catch (const Undefined&) {
      return false;
    }
  }

  std::string with_error(const Polynomial& form) const {
    if (!std::ranges::all_of(form.terms(), [](const auto& term) { return term.first.size() == 1; })) {
      throw Undefined("it is no linear form");
    }
    const auto error = truncation_error(form, target_);
    if (!error) return to_string(form, letters_) + "; exact";
    return fmt::format("{0}; error {1} dx^{2} p^({2})", to_string(form, letters_),
                       to_short_string(error->coefficient), error->power);
  }

  void recombine(Check& check) const {
    if (const auto k = widest()) {
      check.statement = fmt::format("free: candidate {} has the whole stencil", *k);
      return;
    }
    std::vector<Polynomial> parts;
    Polynomial combined;
    for (std::size_t k = 0; k < formula_.stencils.size(); ++k) {
      parts.push_back(derived_form(formula_.stencils[k]));
      if (k < formula_.weights.size()) combined += formula_.weights[k] * parts[k];
    }
    const Polynomial expected = derived_form(union_of(formula_.stencils));
    const auto optimal = optimal_weights(parts, expected);
    check.statement = listed(optimal.value_or(formula_.weights)) + " give the formula of the whole stencil";
    if (combined == expected) return;
    if (optimal) {
      check.mismatches.push_back({"weights", listed(*optimal), listed(formula_.weights)});
    } else {
      check.statement = "no single set of weights gives the formula of the whole stencil";
      check.mismatches = differing_terms(expected, combined, letters_);
    }
  }

  const TracedFormula& formula_;
  Target target_;
  Letters letters_;
  OwnParts own_;
  OwnParts needed_;  ///< those, and the parts that would pass if they were declared
};

}  // namespace

Check check_inputs(const TracedFormula& formula) {
  const Letters letters = letters_of(formula.role);
  const std::vector<Datum> declared = union_of(formula.stencils);
  Check check{"inputs", "reads only " + to_string(declared, letters)};
  for (const Datum datum : inputs_read(formula)) {
    const std::string name = to_string(Monomial{datum}, letters);
    if (const auto expected = unavailable(formula, datum)) {
      check.mismatches.push_back({name, *expected, "it is read"});
    } else if (!std::binary_search(declared.begin(), declared.end(), datum)) {
      check.mismatches.push_back({name, "an input that a stencil declares", "it is in no stencil"});
    }
  }
  return check;
}

bool is_safe_to_run(const TracedFormula& formula) {
  const std::set<Datum> inputs = inputs_read(formula);
  return std::none_of(inputs.begin(), inputs.end(),
                      [&](Datum datum) { return unavailable(formula, datum).has_value(); });
}

bool has_right_linear_limit(const TracedFormula& blend) { return Prover(blend).limit().passed(); }

std::vector<Check> prove_coefficients(const TracedFormula& formula) {
  Prover prover(formula);
  const int count = static_cast<int>(formula.stencils.size());
  std::vector<Check> checks;
  checks.reserve(2 * count + 4);
  for (int k = 0; k < count; ++k) checks.push_back(prover.candidate(k));
  // The indicators and the weights of a repeated blend are proved with the Polynomial.
  const bool has_own_blend = formula.is_blend() && !formula.declared().repeats_blend;
  if (formula.is_blend() && !has_own_blend) checks.push_back(prover.limit());
  const auto holds_own_moment = [](const std::vector<Datum>& stencil) {
    return std::ranges::count(stencil, Datum{Datum::Kind::slope, 0}) > 0;
  };
  if (formula.declared().repeats_blend && checks.back().passed() &&
      std::ranges::all_of(formula.stencils, holds_own_moment))
    checks.back().advice =
        "Every candidate has the moment v[0], so .limiting changes nothing. To limit, add a Limiter, or "
        "leave v[0] out of some stencils.";
  const Rational factor = has_own_blend ? common_factor_of_indicators(formula) : 1;
  if (has_own_blend) {
    const Matching matching = matching_of_indicators(formula);
    for (int k = 0; k < count; ++k) checks.push_back(prover.indicator(k, matching, factor));
    checks.insert(checks.end(), {prover.weight_sum(), prover.recombination(), prover.limit()});
    // A part that no declaration can settle is named already, and would most often fail this check too.
    if (is_safe_to_run(formula) && std::ranges::all_of(checks, &Check::may_be_meant))
      checks.push_back(prover.level());
  }
  prover.advise(checks);
  if (factor == 1) return checks;
  const std::string advice = advice_on_factor(formula, factor);
  for (Check& check : std::span(checks).subspan(count, count)) {
    if (check.passed() && !check.is_own) check.advice = advice;
  }
  return checks;
}

}  // namespace wenobench
