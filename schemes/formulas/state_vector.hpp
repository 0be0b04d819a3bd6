#pragma once
// A state or a flux, as a Riemann solver in a file computes with it.

#include <concepts>

#include "schemes/formulas/minmod.hpp"
#include "schemes/interface/pack.hpp"
#include "schemes/interface/riemann_module.hpp"
#include "schemes/interface/traced.hpp"

namespace wenobench::inline WENOBENCH_ISA {

template <class Number, int count>
class StateVector {
 public:
  /// Component c is component_at(c).
  StateVector(const riemann::Places& places, const auto& component_at) : places_(&places) {
#pragma GCC unroll 4
    for (int c = 0; c < count; ++c) items_[c] = component_at(c);
    items_[count] = 0;
  }

  static constexpr int size() { return count; }

  Number& operator[](int c) { return items_[checked(c)]; }
  Number& operator[](named::Name name) { return items_[place_of(name)]; }
  Number operator[](int c) const { return items_[checked(c)]; }
  Number operator[](named::Name name) const { return items_[place_of(name)]; }

  friend StateVector operator+(const StateVector& a, const StateVector& b) {
    return a.each([&](int c) { return a.items_[c] + b.items_[c]; });
  }
  friend StateVector operator-(const StateVector& a, const StateVector& b) {
    return a.each([&](int c) { return a.items_[c] - b.items_[c]; });
  }
  friend StateVector operator-(const StateVector& a) {
    return a.each([&](int c) { return -a.items_[c]; });
  }
  friend StateVector operator*(const std::convertible_to<Number> auto& factor, const StateVector& a) {
    return a.each([&, number = Number(factor)](int c) { return number * a.items_[c]; });
  }
  friend StateVector operator*(const StateVector& a, const std::convertible_to<Number> auto& factor) {
    return factor * a;
  }
  /// One division serves all components.
  friend StateVector operator/(const StateVector& a, const std::convertible_to<Number> auto& divisor) {
    return Number(1) / Number(divisor) * a;
  }
  StateVector& operator+=(const StateVector& other) { return *this = *this + other; }
  StateVector& operator-=(const StateVector& other) { return *this = *this - other; }
  StateVector& operator*=(Number factor) { return *this = *this * factor; }
  StateVector& operator/=(Number divisor) { return *this = *this / divisor; }

  friend StateVector select(typename Number::Condition condition, const StateVector& a,
                            const StateVector& b) {
    return a.each([&](int c) { return select(condition, a.items_[c], b.items_[c]); });
  }
  friend StateVector min(const StateVector& a, const StateVector& b) {
    return a.each([&](int c) { return min(a.items_[c], b.items_[c]); });
  }
  friend StateVector max(const StateVector& a, const StateVector& b) {
    return a.each([&](int c) { return max(a.items_[c], b.items_[c]); });
  }
  friend StateVector minmod(const StateVector& a, const StateVector& b) {
    return a.each([&](int c) { return minmod(a.items_[c], b.items_[c]); });
  }
  friend StateVector abs(const StateVector& a) {
    return a.each([&](int c) { return abs(a.items_[c]); });
  }

 private:
  StateVector each(const auto& component_at) const { return {*places_, component_at}; }

  // The trace notes what is picked, so that the solver can refuse a law that lacks it.
  static int checked(int c) {
    if constexpr (std::same_as<Number, Traced>)
      Traced::recorder->record({.kind = Operation::Kind::component, .index = c});
    return 0 <= c && c < count ? c : count;
  }
  int place_of(named::Name name) const {
    if constexpr (std::same_as<Number, Traced>)
      Traced::recorder->record({.kind = Operation::Kind::component, .name = name.text});
    return (*places_)[name.slot];
  }

  const riemann::Places* places_;
  std::array<Number, count + 1> items_;  ///< the last stands for a component that the run lacks
};

}  // namespace wenobench::inline WENOBENCH_ISA
