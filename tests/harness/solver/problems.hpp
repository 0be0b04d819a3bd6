#pragma once
// Small problems, and ways to compare their solutions.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "cases/catalog.hpp"
#include "harness/solver/integrator.hpp"
#include "harness/studies/convergence/convergence.hpp"
#include "schemes/registry.hpp"

namespace wenobench {

inline Case case_of(const std::string& text) { return parse_case(text, "test.toml"); }

inline std::vector<Integrator> all_integrators() {
  std::vector<Integrator> all;
  for (const RungeKutta& method : runge_kutta_methods()) all.push_back(method.integrator);
  return all;
}

inline std::vector<Scheme> schemes_in_2d() {
  std::vector<Scheme> schemes = registered_schemes();
  std::erase_if(schemes, [](const Scheme& scheme) { return scheme.has_moments(); });
  return schemes;
}

/// What may follow a scheme's colon, for each way to find the states at a face.
inline const std::vector<std::string> state_forms{"form=volume", "form=volume,faces=midpoint",
                                                  "form=interpolated"};

inline Solution solved(const Case& problem, const Scheme& scheme, GridSize grid,
                       const SolverSettings& settings = {.threads = 1}) {
  RunRecord record = solve({problem, scheme, grid, settings});
  if (record.breakdown) throw Breakdown(*record.breakdown);
  return std::move(record.solution);
}

/// The finer of two rows.
inline ConvergenceRow refined(const Case& problem, const Scheme& scheme, GridSize coarse, GridSize fine,
                              const SolverSettings& settings = {.threads = 1}) {
  return study_convergence(problem, {scheme}, {coarse, fine}, settings).front().rows.back();
}

/// The largest |a[point] - b(point)|.
inline double largest_gap(const std::vector<double>& a, auto b) {
  double gap = 0;
  for (std::size_t point = 0; point < a.size(); ++point) gap = std::max(gap, std::abs(a[point] - b(point)));
  return gap;
}

inline double largest_gap(const std::vector<double>& a, const std::vector<double>& b) {
  return largest_gap(a, [&](std::size_t point) { return b.at(point); });
}

/// The sums of mass, of momentum along x and of energy, for gamma = 1.4.
inline std::array<double, 3> euler_sums(const Solution& solution) {
  std::array<double, 3> sums{};
  for (std::size_t point = 0; point < solution.point_count(); ++point) {
    const double rho = solution.values[0][point], u = solution.values[1][point];
    const double v = solution.y.empty() ? 0 : solution.values[2][point];
    sums[0] += rho;
    sums[1] += rho * u;
    sums[2] += solution.values.back()[point] / 0.4 + rho * (u * u + v * v) / 2;
  }
  return sums;
}

}  // namespace wenobench
