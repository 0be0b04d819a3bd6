#pragma once

#include <array>
#include <cmath>

#include "schemes/interface/declarations.hpp"

namespace wenobench {

/// A double with its derivatives by each candidate of a blend.
struct Dual {
  double value = 0;
  std::array<double, max_candidates> slopes{};

  Dual(double number = 0) : value(number) {}

  /// The chain rule. What does not depend on a candidate gains no slope, even where its function has none.
  static Dual chained(double result, double by_a, const Dual& a, double by_b = 0, const Dual& b = {}) {
    Dual sum(result);
    for (std::size_t k = 0; k < sum.slopes.size(); ++k)
      sum.slopes[k] =
          (a.slopes[k] == 0 ? 0 : by_a * a.slopes[k]) + (b.slopes[k] == 0 ? 0 : by_b * b.slopes[k]);
    return sum;
  }

  friend bool operator<(const Dual& a, const Dual& b) { return a.value < b.value; }
  friend bool operator==(const Dual& a, const Dual& b) { return a.value == b.value; }
  friend Dual operator+(const Dual& a, const Dual& b) { return chained(a.value + b.value, 1, a, 1, b); }
  friend Dual operator-(const Dual& a, const Dual& b) { return chained(a.value - b.value, 1, a, -1, b); }
  friend Dual operator*(const Dual& a, const Dual& b) {
    return chained(a.value * b.value, b.value, a, a.value, b);
  }
  friend Dual operator/(const Dual& a, const Dual& b) {
    return chained(a.value / b.value, 1 / b.value, a, -a.value / b.value / b.value, b);
  }
  friend Dual sqrt(const Dual& a) { return chained(std::sqrt(a.value), 0.5 / std::sqrt(a.value), a); }
  friend Dual exp(const Dual& a) { return chained(std::exp(a.value), std::exp(a.value), a); }
  friend Dual tanh(const Dual& a) { return chained(std::tanh(a.value), std::pow(std::cosh(a.value), -2), a); }
  friend Dual log(const Dual& a) { return chained(std::log(a.value), 1 / a.value, a); }
  friend Dual floor(const Dual& a) { return std::floor(a.value); }
  friend Dual pow(const Dual& a, const Dual& b) {
    const double power = std::pow(a.value, b.value);
    return chained(power, b.value * std::pow(a.value, b.value - 1), a, power * std::log(a.value), b);
  }
};

}  // namespace wenobench
