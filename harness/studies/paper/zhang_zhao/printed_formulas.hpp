#pragma once
// The formulas that Zhang and Zhao print, as data to check.

#include <map>
#include <string>
#include <vector>

#include "reference/derivation/polynomial.hpp"

namespace wenobench::zhang_zhao {

struct PrintedCandidate {
  std::string formula;  ///< "flux", "slope flux", "mixed flux" or "limiter"
  int number = 0;
  std::vector<Datum> stencil;
  std::map<std::string, Polynomial> symbols;  ///< "value", "beta", and "a1", "a2", ... where they are printed
};

std::vector<PrintedCandidate> printed_candidates();

}  // namespace wenobench::zhang_zhao
