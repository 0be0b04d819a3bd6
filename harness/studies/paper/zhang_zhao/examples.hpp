#pragma once
// The twelve examples of Zhang and Zhao's paper. The rows of its tables are planned from its paper file.

#include <array>
#include <string>
#include <vector>

#include "harness/studies/paper/reproduction.hpp"
#include "reports/figures/figure.hpp"

namespace wenobench::zhang_zhao {

inline constexpr const char* l_hweno = "l-hweno";
inline constexpr const char* m_hweno = "m-hweno";
inline constexpr const char* weno_js = "weno-js";
inline constexpr const char* no_limiter = "hweno-no-limiter";

struct WeightSet {
  const char* name;  ///< G for the flux's linear weights, D for the limiter's
  const char* scheme;
};

inline constexpr std::array<WeightSet, 3> limiter_weight_sets{{{"G1, D1", "l-hweno:gamma0=0.99,d0=0.99"},
                                                               {"G1, D2", "l-hweno:gamma0=0.99,d0=1/3"},
                                                               {"G1, D3", "l-hweno:gamma0=0.99,d0=0.01"}}};
inline constexpr std::array<WeightSet, 3> flux_weight_sets{{limiter_weight_sets[0],
                                                            {"G2, D1", "l-hweno:gamma0=1/3,d0=0.99"},
                                                            {"G3, D1", "l-hweno:gamma0=0.01,d0=0.99"}}};

/// In an accuracy test, the grids are the finest of a scheme that is in no table.
struct Example {
  std::string case_name;
  GridSize full_grid;
  GridSize default_grid;  ///< what fits in a few minutes
  std::vector<std::string> schemes;
};

/// In the paper's order.
const std::vector<Example>& examples();

/// Adds the trials that no table asks for, and puts all into the paper's order.
void add_example_trials(Reproduction& reproduction);

/// The figures of one of the paper's examples.
std::vector<Figure> example_figures(const Example& example, const CaseTrials& results);

}  // namespace wenobench::zhang_zhao
