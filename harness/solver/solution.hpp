#pragma once

#include <optional>
#include <string>
#include <vector>

namespace wenobench {

/// The primitive variables at every point of a grid; x runs fastest. On nodes, an axis has N + 1 points.
struct Solution {
  double time = 0;
  std::vector<double> x;
  std::vector<double> y;                    ///< empty in 1D
  std::vector<std::string> variables;       ///< u, or rho, u, (v), p
  std::vector<std::vector<double>> values;  ///< [variable][point]
  std::vector<bool> solid;                  ///< [point], or empty if none is; a solid point's values are 0

  /// The share of all faces, over all stages, whose flux the positivity limiter changed; nothing if it was
  /// off.
  std::optional<double> limited_share;

  /// Whether the values are computed from the averages of the conserved quantities over each point's cell.
  bool holds_averages = false;

  /// The share of all faces, over all stages, that a hybrid's sensor called rough.
  std::optional<double> rough_share;

  std::size_t point_count() const { return values.front().size(); }
  bool is_solid(std::size_t point) const { return !solid.empty() && solid[point]; }
  double x_of(std::size_t point) const { return x[point % x.size()]; }
  double y_of(std::size_t point) const { return y.empty() ? 0 : y[point / x.size()]; }
};

}  // namespace wenobench
