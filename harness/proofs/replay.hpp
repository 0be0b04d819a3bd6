#pragma once
// Runs the record of a formula's code again, on polynomials, on 100-digit floats and on doubles. All throw
// Undefined.

#include <functional>
#include <optional>
#include <vector>

#include "harness/proofs/traced_formula.hpp"

namespace wenobench {

/// What the operation at `position` computes, for all data at once.
Polynomial polynomial_at(const TracedFormula& formula, int position);

/// The same for a candidate of a Polynomial, whose element m is the factor of xi^m.
std::vector<Polynomial> coefficients_at(const TracedFormula& formula, int position);

/// Those of a Polynomial's linear limit.
std::vector<Polynomial> coefficients_of_linear_limit(const TracedFormula& formula);

/// Whether the formula is in one piece and a linear form. It never throws.
bool is_linear(const TracedFormula& formula);

/// The formula's value when all its indicators are equal. A blend whose weights read the data too gets
/// those of constant data.
Polynomial linear_limit(const TracedFormula& formula);

/// That limit if it is a linear form, and nothing for a formula such as MP5's or ENO's. It never throws.
std::optional<Polynomial> linear_form(const TracedFormula& formula);

/// The factor of each candidate in the linear limit.
std::vector<Rational> shares_in_linear_limit(const TracedFormula& formula);

/// Whether the parameters whose names start with "eps" have the scheme's values, or 1e-200.
enum class Epsilon { own, negligible };

/// The whole nonlinear formula in 100 digits.
class LongFormula {
 public:
  using Data = std::function<LongFloat(Datum)>;

  /// `formula` must outlive this.
  explicit LongFormula(const TracedFormula& formula, Epsilon epsilon = Epsilon::own);

  /// The same on a grid with another spacing than the nominal one.
  LongFormula at_spacing(double dx) const;

  LongFloat operator()(const Data& data) const { return value_at(formula_->trace.result, data); }
  LongFloat value_at(int position, const Data& data) const;

  /// The value if each indicator were divided by this number.
  LongFloat with_indicators_over(const LongFloat& divisor, const Data& data) const;

  /// How much the value moves with each candidate: the nonlinear weights, whatever the blend calls them.
  /// They are difference quotients, which keep about 60 digits after the point on data of size 1.
  std::vector<LongFloat> shares(const Data& data) const;

 private:
  std::optional<LongFloat> input_at(int position, const Data& data) const;

  const TracedFormula* formula_;
  Epsilon epsilon_;
  std::vector<std::optional<LongFloat>> constants_;  ///< by position
};

/// What a formula makes of some data. One that is no blend has only a value.
struct BlendParts {
  double value = 0;
  std::vector<double> weights;  ///< as LongFormula::shares()
  std::vector<double> indicators;
};

/// The whole nonlinear formula in doubles, with the numbers that it has on a grid of this spacing.
class DoubleFormula {
 public:
  DoubleFormula(const Scheme& scheme, Role role, double dx);

  const TracedFormula& traced() const { return formula_; }
  BlendParts operator()(const std::function<double(Datum)>& data) const;

 private:
  TracedFormula formula_;
  std::vector<std::optional<double>> constants_;  ///< by position
  std::vector<int> candidates_, indicators_;      ///< their positions; none unless it is a blend
};

}  // namespace wenobench
