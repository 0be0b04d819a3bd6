#include "reference/derivation/polynomial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace wenobench {
namespace {

/// Ends a runaway product early; the proofs need degree 2, and 6 for a datum times xi^5.
constexpr int max_degree = 6;
constexpr int max_exact_exponent = 64;

Rational constant_value(const Polynomial& polynomial, const char* action) {
  if (polynomial.degree() > 0) throw Undefined(fmt::format("it {} an expression in the data", action));
  return polynomial.coefficient({});
}

Polynomial rounded(const LongFloat& number) { return Rational::exactly(number.rounded()); }

}  // namespace

Polynomial::Polynomial(const Rational& constant) { add({}, constant); }

Polynomial::Polynomial(Datum datum) { add({datum}, 1); }

Rational Polynomial::coefficient(const Monomial& monomial) const {
  const auto term = terms_.find(monomial);
  return term == terms_.end() ? 0 : term->second;
}

int Polynomial::degree() const {
  std::size_t degree = 0;
  for (const auto& term : terms_) degree = std::max(degree, term.first.size());
  return static_cast<int>(degree);
}

void Polynomial::add(const Monomial& monomial, const Rational& amount) {
  const auto [term, is_new] = terms_.try_emplace(monomial, amount);
  if (!is_new) term->second += amount;
  if (term->second.sign() == 0) terms_.erase(term);
}

Polynomial& Polynomial::operator+=(const Polynomial& other) {
  for (const auto& [monomial, amount] : other.terms_) add(monomial, amount);
  return *this;
}

Polynomial operator-(Polynomial a, const Polynomial& b) {
  for (const auto& [monomial, amount] : b.terms_) a.add(monomial, -amount);
  return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.degree() + b.degree() > max_degree) {
    throw Undefined(fmt::format("it multiplies more than {} of the data together", max_degree));
  }
  Polynomial product;
  for (const auto& [left, left_amount] : a.terms_) {
    for (const auto& [right, right_amount] : b.terms_) {
      Monomial factors;
      std::merge(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(factors));
      product.add(factors, left_amount * right_amount);
    }
  }
  return product;
}

Polynomial operator/(const Polynomial& a, const Polynomial& b) {
  return a * (1 / constant_value(b, "divides by"));
}

bool operator<(const Polynomial& a, const Polynomial& b) {
  return constant_value(a - b, "applies abs, min, max or a comparison to").sign() < 0;
}

Polynomial sqrt(const Polynomial& argument) {
  return rounded(sqrt(to_long_float(constant_value(argument, "takes the root of"))));
}

Polynomial exp(const Polynomial& argument) {
  return rounded(exp(to_long_float(constant_value(argument, "applies exp to"))));
}

Polynomial tanh(const Polynomial& argument) {
  return rounded(tanh(to_long_float(constant_value(argument, "applies tanh to"))));
}

Polynomial log(const Polynomial& argument) {
  return rounded(log(to_long_float(constant_value(argument, "applies log to"))));
}

Polynomial floor(const Polynomial& argument) { return floor(constant_value(argument, "applies floor to")); }

Polynomial pow(const Polynomial& base, const Polynomial& exponent) {
  const Rational times = constant_value(exponent, "raises a number to");
  if (times == floor(times) && abs(times) < max_exact_exponent) {
    const Polynomial product = power(base, static_cast<int>(abs(times).rounded()));
    return times.sign() < 0 ? 1 / product : product;
  }
  return rounded(pow(to_long_float(constant_value(base, "applies pow to")), to_long_float(times)));
}

std::string to_string(const Monomial& monomial, Letters letters) {
  std::string text;
  for (auto factor = monomial.begin(); factor != monomial.end();) {
    const auto repeats = std::count(factor, monomial.end(), *factor);
    const char letter = factor->kind == Datum::Kind::value ? letters.value : letters.slope;
    text += fmt::format("{}{}[{}]", text.empty() ? "" : " ", letter, factor->offset);
    if (repeats > 1) text += fmt::format("^{}", repeats);
    factor += repeats;
  }
  return text.empty() ? "1" : text;
}

std::string to_string(const Polynomial& polynomial, Letters letters) {
  std::string text;
  for (const auto& [monomial, amount] : polynomial.terms()) {
    if (!text.empty()) {
      text += amount.sign() < 0 ? " - " : " + ";
    } else if (amount.sign() < 0) {
      text += "-";
    }
    if (monomial.empty()) {
      text += to_short_string(abs(amount));
    } else {
      text += (abs(amount) == 1 ? "" : to_short_string(abs(amount)) + " ") + to_string(monomial, letters);
    }
  }
  return text.empty() ? "0" : text;
}

}  // namespace wenobench
