#pragma once

#include <tuple>

#include "schemes/formulas/blends.hpp"

namespace wenobench {

/// Jiang and Shu's integral of the polynomial c[0] + c[1] xi + ... on its cell, as a sum of squares.
template <class T, std::size_t count>
T cell_indicator(const std::array<T, count>& c) {
  if constexpr (count == 1) {
    return 0;
  } else if constexpr (count == 2) {
    return square(c[1]);
  } else if constexpr (count == 3) {
    return square(c[1]) + 13_r / 3 * square(c[2]);
  } else {
    std::array<T, count> base = c;
    base[1] += c[3] / 4;
    if constexpr (count > 4) base[2] += 63_r / 130 * c[4];
    if constexpr (count > 5) base[1] += c[5] / 16, base[3] += 8825_r / 10934 * c[5];
    T sum = square(base[1]) + 13_r / 3 * square(base[2]) + 781_r / 20 * square(base[3]);
    if constexpr (count > 4) sum += 1421461_r / 2275 * square(base[4]);
    if constexpr (count > 5) sum += 21520059541_r / 1377684 * square(base[5]);
    return sum;
  }
}

/// The `indicators` of a Polynomial, from its `candidates`.
template <class... Polynomials>
auto cell_indicators(const std::tuple<Polynomials...>& candidates) {
  return std::apply([](const auto&... each) { return std::array{cell_indicator(each)...}; }, candidates);
}

}  // namespace wenobench
