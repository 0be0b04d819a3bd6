#pragma once
// Errors, references and orders, as the library offers them to other programs.

#include <cmath>
#include <functional>
#include <optional>

#include "harness/solver/time/run_record.hpp"

namespace wenobench {

/// One variable at (x, y), at one fixed time.
using ReferenceProfile = std::function<double(double x, double y)>;

/// The run behind a case's numerical reference at a given time; nothing if the reference is another kind.
std::optional<RunRequest> reference_request(const Case& problem, double time);

/// The exact solution, or the numerical reference, run through `runner` and interpolated. Throws InputError
/// if the case has neither, and Breakdown if the reference run broke down.
ReferenceProfile reference_profile(const Case& problem, double time, const Runner& runner);

/// The same for another of variable_names(), by its index.
ReferenceProfile reference_profile(const Case& problem, double time, const Runner& runner,
                                   std::size_t variable);

/// Interpolates a solution's first variable linearly along each axis.
ReferenceProfile interpolated_profile(Solution solution);

/// "exact solution", or "numerical reference (weno-js, N = 2000)".
std::string reference_label(const Case& problem);

/// An estimate of a numerical reference's own errors; infinite if the runs for it could not be made.
struct ReferenceError {
  double l1 = 0, l2 = 0, linf = 0;
};

/// The sums of the initial data on a grid, against those of what its solution is compared with.
struct DataGap {
  std::vector<double> held, wanted;  ///< by conserved quantity, and from the fifth on, by its source
  int component = 0;                 ///< the one that is farthest off
  double share = 0;                  ///< how far that is off, as a share of its variation
  double l1 = 0;                     ///< roughly what that adds to the L1 error
  bool is_from_finer_grid = false;   ///< `wanted` is that of the next grid in the table
};

/// Means run over all fluid points, so over N + 1 per axis on nodes. Another norm puts integrals in their
/// place.
struct Errors {
  double l1 = 0;  ///< the mean of |error|
  double l2 = 0;  ///< the root of the mean of error^2
  double linf = 0;
  std::array<double, 2> worst_point{};  ///< where |error| is largest
  double reference_size = 0;            ///< the largest |reference|, which sets the round-off
  double total_weight = 1;              ///< the size of the domain, if l1 and l2 are integrals over it

  std::optional<ReferenceError> of_reference;  ///< if that is numerical
  std::optional<DataGap> data_gap;             ///< unless the grid surely holds the case's data

  double mean() const { return l1 / total_weight; }
  double root_mean_square() const { return l2 / std::sqrt(total_weight); }
};

/// Of the first variable.
Errors measure_errors(const Solution& solution, const ReferenceProfile& reference);

/// log(coarse_error / fine_error) / log(refinement), or nothing where an error is 0 or the grids are equal.
std::optional<double> observed_order(double coarse_error, double fine_error, double refinement);

/// How many times finer the cells are, along the axis that changes most. An error a dx^p + b dy^p falls by at
/// most that ratio to the power p, so the order is never overstated. It is 1, which gives no order, if one
/// axis is refined and the other coarsened.
double refinement_ratio(GridSize coarse, GridSize fine);

}  // namespace wenobench
