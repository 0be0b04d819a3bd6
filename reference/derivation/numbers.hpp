#pragma once
// Exact rationals and 100-digit floats. Both are Boost.Multiprecision's, behind a pointer, so that only
// numbers.cpp pays for compiling that library.

#include <concepts>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>

namespace wenobench {

/// An operation has no result in its number type: a division by zero, or the root of a polynomial.
class Undefined : public std::domain_error {
 public:
  using std::domain_error::domain_error;
};

/// An immutable number, cheap to copy.
template <class Held>
class BigNumber {
 public:
  BigNumber() : BigNumber(0) {}
  BigNumber(std::integral auto whole) : BigNumber(whole, 1) {}
  BigNumber(std::int64_t numerator, std::int64_t denominator);
  explicit BigNumber(Held held);

  /// The very value of a finite double.
  static BigNumber exactly(double value);

  const Held& held() const { return *held_; }
  double rounded() const;
  int sign() const;

  friend BigNumber operator+(const BigNumber& a, const BigNumber& b) { return a.plus(b); }
  friend BigNumber operator-(const BigNumber& a, const BigNumber& b) { return a.minus(b); }
  friend BigNumber operator*(const BigNumber& a, const BigNumber& b) { return a.times(b); }
  friend BigNumber operator/(const BigNumber& a, const BigNumber& b) { return a.over(b); }
  friend BigNumber operator-(const BigNumber& a) { return 0 - a; }
  friend BigNumber abs(const BigNumber& a) { return a.sign() < 0 ? -a : a; }
  BigNumber& operator+=(const BigNumber& other) { return *this = plus(other); }
  BigNumber& operator-=(const BigNumber& other) { return *this = minus(other); }
  BigNumber& operator*=(const BigNumber& other) { return *this = times(other); }

  friend bool operator==(const BigNumber& a, const BigNumber& b) { return a.equals(b); }
  friend bool operator<(const BigNumber& a, const BigNumber& b) { return a.is_below(b); }

 private:
  BigNumber plus(const BigNumber& other) const;
  BigNumber minus(const BigNumber& other) const;
  BigNumber times(const BigNumber& other) const;
  BigNumber over(const BigNumber& other) const;
  bool equals(const BigNumber& other) const;
  bool is_below(const BigNumber& other) const;

  std::shared_ptr<const Held> held_;
};

using Rational = BigNumber<struct HeldRational>;
using LongFloat = BigNumber<struct HeldFloat>;

/// `exponent` is not negative.
template <class Number>
Number power(const Number& base, int exponent) {
  Number product = 1;
  for (int k = 0; k < exponent; ++k) product = product * base;
  return product;
}

/// "13/12" or "-2".
std::string to_string(const Rational& number);

/// The same, but a fraction too long to read, as tuned weights give, becomes "0.428074212384428...".
std::string to_short_string(const Rational& number);

Rational floor(const Rational& number);

/// The largest rational of which both are whole multiples.
Rational common_measure(const Rational& a, const Rational& b);

/// The fraction with the smallest denominator within `tolerance` of `value`.
Rational simplest_fraction(double value, double tolerance);

/// The fraction with the smallest denominator that rounds to `value`: 13/12 for 13.0 / 12.
Rational simplest_fraction(double value);

LongFloat to_long_float(const Rational& number);
LongFloat sqrt(const LongFloat& number);
LongFloat exp(const LongFloat& number);
LongFloat tanh(const LongFloat& number);
LongFloat log(const LongFloat& number);
LongFloat floor(const LongFloat& number);
LongFloat pow(const LongFloat& base, const LongFloat& exponent);

}  // namespace wenobench
