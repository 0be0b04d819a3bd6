#pragma once
// The twelve examples of Zhang and Zhao's paper. Its paper file has its tables and its figures.

#include <array>
#include <string>
#include <vector>

#include "harness/studies/paper/reproduction.hpp"

namespace wenobench::zhang_zhao {

inline constexpr const char* l_hweno = "l-hweno";
inline constexpr const char* m_hweno = "m-hweno";
inline constexpr const char* weno_js = "weno-js";
inline constexpr const char* no_limiter = "hweno-no-limiter";

/// The same with split mixed fluxes. On the paper's grids the weights of third-order WENO are still on their
/// way to the linear ones, which hides the order, so a large epsilon takes them there.
inline constexpr const char* split_mixed = "hweno-split-mixed:epsilon=1e6";

/// L-HWENO with the linear weights that the paper calls G1 with D1 to D3, and G1 to G3 with D1.
inline constexpr std::array limiter_weight_sets{"l-hweno:gamma0=0.99,d0=0.99", "l-hweno:gamma0=0.99,d0=1/3",
                                                "l-hweno:gamma0=0.99,d0=0.01"};
inline constexpr std::array flux_weight_sets{limiter_weight_sets[0], "l-hweno:gamma0=1/3,d0=0.99",
                                             "l-hweno:gamma0=0.01,d0=0.99"};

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

}  // namespace wenobench::zhang_zhao
