#include "reference/derivation/candidate.hpp"

#include <set>

#include "reference/derivation/linear_system.hpp"

namespace wenobench {
namespace {

/// m (m - 1) ... (m - count + 1), the factor in the derivative number `count` of x^m.
Rational falling_factorial(int m, int count) {
  Rational product = 1;
  for (int k = 0; k < count; ++k) product *= m - k;
  return product;
}

/// The derivative number `derivative` of x^m at x.
Rational power_derivative(int m, int derivative, const Rational& x) {
  return derivative > m ? 0 : falling_factorial(m, derivative) * power(x, m - derivative);
}

/// The mean of x^m over the cell around `offset`.
Rational power_average(int m, int offset) {
  return (power(Rational(2 * offset + 1, 2), m + 1) - power(Rational(2 * offset - 1, 2), m + 1)) / (m + 1);
}

/// What the datum is for the function x^m.
Rational datum_of_power(Matching matching, Datum datum, int m) {
  const int derivative = datum.kind == Datum::Kind::slope ? 1 : 0;
  if (matching == Matching::point_values) return power_derivative(m, derivative, datum.offset);
  if (matching == Matching::moments && derivative == 1)
    return power_average(m + 1, datum.offset) - datum.offset * power_average(m, datum.offset);
  return derivative > m ? 0 : falling_factorial(m, derivative) * power_average(m - derivative, datum.offset);
}

Rational target_of_power(const Target& target, int m) {
  if (target.matching == Matching::moments && target.derivative == 1)
    return datum_of_power(Matching::moments, {Datum::Kind::slope, 0}, m);
  return power_derivative(m, target.derivative, target.point);
}

/// The indicator's bilinear form on x^m and x^n.
Rational indicator_product(int m, int n) {
  Rational sum;
  for (int l = 1; l <= std::min(m, n); ++l) {
    sum += falling_factorial(m, l) * falling_factorial(n, l) * power_average(m + n - 2 * l, 0);
  }
  return sum;
}

Square with_whole_base(const Rational& factor, const Polynomial& base) {
  const Rational unit = common_factor(base);
  return {factor * unit * unit, base / unit};
}

}  // namespace

std::vector<Datum> union_of(const std::vector<std::vector<Datum>>& stencils) {
  std::set<Datum> all;
  for (const auto& stencil : stencils) all.insert(stencil.begin(), stencil.end());
  return {all.begin(), all.end()};
}

Rational common_factor(const Polynomial& form) {
  if (form.terms().empty()) return 1;
  Rational unit;
  for (const auto& term : form.terms()) unit = common_measure(term.second, unit);
  return unit * form.terms().begin()->second.sign();
}

std::optional<std::vector<Square>> as_sum_of_squares(Polynomial form) {
  std::vector<Square> squares;
  while (!form.terms().empty()) {
    const Datum variable = form.terms().begin()->first.at(0);
    const Rational factor = form.coefficient({variable, variable});
    if (factor.sign() <= 0) return std::nullopt;
    Polynomial base(variable);
    for (const auto& [monomial, amount] : form.terms()) {
      if (monomial.at(0) != variable || monomial.at(1) == variable) continue;
      base += amount / (2 * factor) * Polynomial(monomial[1]);
    }
    form = form - factor * (base * base);
    squares.push_back({factor, base});
  }
  return squares;
}

Polynomial expand(const std::vector<Square>& squares) {
  Polynomial sum;
  for (const Square& square : squares) sum += square.factor * (square.base * square.base);
  return sum;
}

std::string to_string(const std::vector<Square>& squares, Letters letters) {
  std::string text;
  for (const Square& square : squares) {
    if (!text.empty()) text += " + ";
    if (square.factor != 1) text += to_string(square.factor) + " ";
    const std::string base = to_string(square.base, letters);
    text += square.base.terms().size() == 1 ? base + "^2" : "(" + base + ")^2";
  }
  return text.empty() ? "0" : text;
}

Candidate::Candidate(Matching matching, const std::vector<Datum>& data) {
  std::vector<LinearEquation> conditions;
  for (const Datum datum : data) {
    LinearEquation& condition = conditions.emplace_back();
    for (int m = 0; m < std::ssize(data); ++m) {
      condition.coefficients.push_back(datum_of_power(matching, datum, m));
    }
    condition.right_side = Polynomial(datum);
  }
  auto solution = solve_exactly(std::move(conditions));
  if (!solution) throw Undefined("these data define no single polynomial");
  coefficients_ = std::move(*solution);
}

Polynomial Candidate::at(const Target& target) const {
  Polynomial sum;
  for (int m = 0; m < std::ssize(coefficients_); ++m) {
    sum += target_of_power(target, m) * coefficients_[m];
  }
  return sum;
}

std::vector<Square> Candidate::indicator() const {
  const int size = static_cast<int>(coefficients_.size());
  std::vector<std::vector<Rational>> gram(size, std::vector<Rational>(size));
  for (int m = 1; m < size; ++m) {
    for (int n = m; n < size; ++n) gram[m][n] = indicator_product(m, n);
  }
  // The factorisation L D L^T of the upper triangle: square m takes up all the terms with coefficient m.
  std::vector<Square> squares;
  for (int m = 1; m < size; ++m) {
    Polynomial base = coefficients_[m];
    for (int n = m + 1; n < size; ++n) {
      const Rational share = gram[m][n] / gram[m][m];
      base += share * coefficients_[n];
      for (int k = n; k < size; ++k) gram[n][k] -= share * gram[m][k];
    }
    squares.push_back(with_whole_base(gram[m][m], base));
  }
  return squares;
}

std::vector<Square> Candidate::indicator_by_derivative() const {
  // On a cell, the monic Legendre polynomial of degree j has the norm (j!)^4 / ((2j)! (2j + 1)!). By
  // Rodrigues' formula, a function's coefficient of it is the mean of derivative j under the weight (1/4 -
  // x^2)^j, over j!.
  const auto factorial = [](int n) { return falling_factorial(n, n); };
  const auto weighted_average = [&](int m, int j) {
    Rational sum;
    for (int k = 0; k <= j; ++k) {
      sum += falling_factorial(j, k) / factorial(k) * power(Rational(-4), k) * power_average(m + 2 * k, 0);
    }
    return sum;
  };
  const int size = static_cast<int>(coefficients_.size());
  std::vector<Square> squares;
  for (int l = 1; l < size; ++l) {
    for (int j = 0; l + j < size; ++j) {
      Polynomial base;
      for (int m = l + j; m < size; ++m) {
        base += falling_factorial(m, l + j) * weighted_average(m - l - j, j) / weighted_average(0, j) *
                coefficients_[m];
      }
      squares.push_back({power(factorial(j), 2) / (factorial(2 * j) * factorial(2 * j + 1)), base});
    }
  }
  return squares;
}

std::optional<std::vector<Rational>> optimal_weights(const std::vector<Polynomial>& parts,
                                                     const Polynomial& whole) {
  std::set<Monomial> monomials;
  for (const auto& term : whole.terms()) monomials.insert(term.first);
  for (const Polynomial& part : parts) {
    for (const auto& term : part.terms()) monomials.insert(term.first);
  }
  std::vector<LinearEquation> equations;
  for (const Monomial& monomial : monomials) {
    LinearEquation& equation = equations.emplace_back();
    for (const Polynomial& part : parts) equation.coefficients.push_back(part.coefficient(monomial));
    equation.right_side = whole.coefficient(monomial);
  }
  const auto solution = solve_exactly(std::move(equations));
  if (!solution) return std::nullopt;
  std::vector<Rational> weights;
  for (const Polynomial& weight : *solution) weights.push_back(weight.coefficient({}));
  return weights;
}

std::optional<TruncationError> truncation_error(const Polynomial& form, const Target& target) {
  // The error involves two conditions at each of at most this many points; if it vanishes on twice as many
  // powers, Hermite interpolation shows that it vanishes on all.
  const int points = 2 * static_cast<int>(form.terms().size()) + 2;
  for (int m = 0; m <= 2 * points; ++m) {
    Rational error = -target_of_power(target, m);
    for (const auto& [monomial, amount] : form.terms()) {
      error += amount * datum_of_power(target.matching, monomial.at(0), m);
    }
    if (error.sign() != 0) return TruncationError{error / falling_factorial(m, m), m};
  }
  return std::nullopt;
}

}  // namespace wenobench
