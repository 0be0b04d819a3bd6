#pragma once

#include "harness/studies/cost/cost.hpp"

inline wenobench::CostPoint cost_point(int n, double l1, std::vector<double> seconds) {
  return {{.grid = {n}, .errors = {.l1 = l1}}, std::move(seconds)};
}
