#include "reference/derivation/numbers.hpp"

#include <fmt/format.h>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>

namespace wenobench {

namespace mp = boost::multiprecision;

struct HeldRational {
  mp::number<mp::cpp_rational_backend, mp::et_off> value;
};

struct HeldFloat {
  mp::cpp_bin_float_100 value;
};

template <class Held>
BigNumber<Held>::BigNumber(Held held) : held_(std::make_shared<const Held>(std::move(held))) {}

template <class Held>
BigNumber<Held>::BigNumber(std::int64_t numerator, std::int64_t denominator) : BigNumber(Held{numerator}) {
  if (denominator != 1) *this = over(BigNumber(Held{denominator}));
}

template <class Held>
BigNumber<Held> BigNumber<Held>::exactly(double value) {
  if (!std::isfinite(value)) throw Undefined("it holds a number that is not finite");
  return BigNumber(Held{decltype(Held::value)(value)});
}

template <class Held>
double BigNumber<Held>::rounded() const {
  return held_->value.template convert_to<double>();
}

template <class Held>
int BigNumber<Held>::sign() const {
  return held_->value.sign();
}

template <class Held>
BigNumber<Held> BigNumber<Held>::plus(const BigNumber& other) const {
  return BigNumber(Held{held_->value + other.held_->value});
}

template <class Held>
BigNumber<Held> BigNumber<Held>::minus(const BigNumber& other) const {
  return BigNumber(Held{held_->value - other.held_->value});
}

template <class Held>
BigNumber<Held> BigNumber<Held>::times(const BigNumber& other) const {
  return BigNumber(Held{held_->value * other.held_->value});
}

template <class Held>
BigNumber<Held> BigNumber<Held>::over(const BigNumber& other) const {
  if (other.sign() == 0) throw Undefined("it divides by zero");
  return BigNumber(Held{held_->value / other.held_->value});
}

template <class Held>
bool BigNumber<Held>::equals(const BigNumber& other) const {
  return held_->value == other.held_->value;
}

template <class Held>
bool BigNumber<Held>::is_below(const BigNumber& other) const {
  return held_->value < other.held_->value;
}

template class BigNumber<HeldRational>;
template class BigNumber<HeldFloat>;

namespace {

/// By continued fractions; 0 < low <= high.
Rational simplest_between(const Rational& low, const Rational& high) {
  Rational whole = floor(low);
  if (whole == low) return whole;
  if (!(high < whole + 1)) return whole + 1;
  return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole));
}

LongFloat finite(const mp::cpp_bin_float_100& value, const char* complaint) {
  if (!mp::isfinite(value)) throw Undefined(complaint);
  return LongFloat(HeldFloat{value});
}

}  // namespace

std::string to_string(const Rational& number) { return number.held().value.str(); }

std::string to_short_string(const Rational& number) {
  constexpr std::size_t longest = 30;
  const std::string exact = to_string(number);
  return exact.size() <= longest ? exact : fmt::format("{:.15g}...", number.rounded());
}

Rational floor(const Rational& number) {
  const mp::cpp_int quotient = numerator(number.held().value) / denominator(number.held().value);
  const Rational towards_zero(HeldRational{decltype(HeldRational::value)(quotient)});
  return number < towards_zero ? towards_zero - 1 : towards_zero;
}

Rational common_measure(const Rational& a, const Rational& b) {
  return b.sign() == 0 ? abs(a) : common_measure(b, a - floor(a / b) * b);
}

Rational simplest_fraction(double value, double tolerance) {
  const Rational size = Rational::exactly(std::abs(value)), slack = Rational::exactly(tolerance);
  if (!(slack < size)) return 0;
  return simplest_between(size - slack, size + slack) * (value < 0 ? -1 : 1);
}

Rational simplest_fraction(double value) {
  if (value == std::floor(value)) return Rational::exactly(value);
  const double size = std::abs(value);
  return simplest_fraction(value, (size - std::nextafter(size, 0.0)) / 2);
}

LongFloat to_long_float(const Rational& number) {
  const auto& value = number.held().value;
  return LongFloat(
      HeldFloat{mp::cpp_bin_float_100(numerator(value)) / mp::cpp_bin_float_100(denominator(value))});
}

LongFloat sqrt(const LongFloat& number) {
  return finite(mp::sqrt(number.held().value), "it takes the root of a negative number");
}

LongFloat exp(const LongFloat& number) { return finite(mp::exp(number.held().value), "exp overflows"); }

LongFloat tanh(const LongFloat& number) {
  // Beyond 200, it is 1 to all its digits, and the exponential might overflow.
  if (LongFloat(200) < abs(number)) return number.sign();
  return LongFloat(HeldFloat{mp::tanh(number.held().value)});
}

LongFloat log(const LongFloat& number) {
  if (number.sign() <= 0) throw Undefined("it takes the logarithm of a number that is not positive");
  return LongFloat(HeldFloat{mp::log(number.held().value)});
}

LongFloat floor(const LongFloat& number) { return LongFloat(HeldFloat{mp::floor(number.held().value)}); }

LongFloat pow(const LongFloat& base, const LongFloat& exponent) {
  return finite(mp::pow(base.held().value, exponent.held().value), "pow has no finite result");
}

}  // namespace wenobench
