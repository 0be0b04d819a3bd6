#pragma once
// Polynomials in the data of a stencil, with exact coefficients. A formula that runs on them shows what it
// is for all data at once: a linear form, a quadratic form, or neither.

#include <compare>
#include <map>
#include <string>
#include <vector>

#include "reference/derivation/numbers.hpp"

namespace wenobench {

/// One input: the value, or the slope times dx, at `offset` cells from x_i.
struct Datum {
  enum class Kind { value, slope };

  Kind kind = Kind::value;
  int offset = 0;

  auto operator<=>(const Datum&) const = default;
};

/// The sorted factors of a product; none for the constant term.
using Monomial = std::vector<Datum>;

/// Operations whose result is no polynomial throw Undefined.
class Polynomial {
 public:
  Polynomial() = default;
  Polynomial(std::integral auto whole) : Polynomial(Rational(whole)) {}
  Polynomial(const Rational& constant);
  explicit Polynomial(Datum datum);

  /// No coefficient is zero.
  const std::map<Monomial, Rational>& terms() const { return terms_; }
  Rational coefficient(const Monomial& monomial) const;
  int degree() const;

  Polynomial& operator+=(const Polynomial& other);
  friend Polynomial operator+(Polynomial a, const Polynomial& b) { return a += b; }
  friend Polynomial operator-(Polynomial a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator/(const Polynomial& a, const Polynomial& b);
  friend bool operator<(const Polynomial& a, const Polynomial& b);
  bool operator==(const Polynomial&) const = default;

 private:
  void add(const Monomial& monomial, const Rational& amount);

  std::map<Monomial, Rational> terms_;
};

/// These take constants alone, except for a small whole power. An irrational result is rounded; equal
/// arguments give equal results, so a factor common to all the weights of a blend still cancels exactly.
Polynomial sqrt(const Polynomial& argument);
Polynomial exp(const Polynomial& argument);
Polynomial tanh(const Polynomial& argument);
Polynomial log(const Polynomial& argument);
Polynomial floor(const Polynomial& argument);
Polynomial pow(const Polynomial& base, const Polynomial& exponent);

/// How values and slopes are written.
struct Letters {
  char value = 'f';
  char slope = 'h';
};

/// "f[-1] h[0]", "f[1]^2", or "1".
std::string to_string(const Monomial& monomial, Letters letters = {});

/// "-1/6 f[-1] + 5/6 f[0] + 1/3 f[1]".
std::string to_string(const Polynomial& polynomial, Letters letters = {});

}  // namespace wenobench
