#pragma once
// What a field should hold.

#include <map>
#include <memory>

#include "cases/exact/exact_solution.hpp"
#include "harness/measure/initial_sums.hpp"
#include "harness/measure/interpolation.hpp"

namespace wenobench {

/// False if the case has neither an exact solution nor a numerical reference.
inline bool has_reference(const Case& problem) { return problem.reference != ReferenceKind::none; }

/// The run behind a numerical reference, and the same on grids half and a quarter as fine, which measure its
/// own error. None for another kind of reference.
std::vector<RunRequest> reference_requests(const Case& problem, double time);

/// A case's exact solution or its numerical reference, at one time, for any quantity.
class Reference {
 public:
  /// Throws InputError if the case has neither, and Breakdown if the run of the reference breaks down.
  Reference(const Case& problem, double time, const Runner& runner);

  /// From the records of reference_requests(), of which the first has finished. With that one alone, its own
  /// error is not asked for.
  Reference(const Case& problem, std::vector<RunRecord> records);

  /// Anywhere in the domain. A numerical reference is interpolated at eighth order if the case is smooth, and
  /// otherwise linearly, since a polynomial would ring at a shock.
  ReferenceProfile profile(const Quantity& quantity) const;

  /// The field with the values that it should hold: point values or averages, as its own are.
  Field expected(const Field& field) const;

  DryPlaces dry_places() const;

  /// With what is known of their other causes: the reference's own error, and the data that the grid holds.
  Errors errors_of(const Field& found, const Field& expected, ErrorNorm norm) const;
  Errors errors_of(const Solution& solution, const ErrorMetric& metric) const;

 private:
  /// What copies share. The measures are made once, when they are first needed.
  struct Runs {
    std::vector<RunRecord> records;
    std::map<std::pair<std::string, ErrorNorm>, ReferenceError> own_errors;
    std::optional<InitialSums> sums;
  };

  /// Empty unless formulas state the solution.
  ProfileOnGrid on_grid(const Quantity& quantity) const;
  Field values_for(const Field& field) const;
  ReferenceProfile profile_of(const Solution& solution, const Quantity& quantity) const;
  ReferenceError own_error(const Quantity& quantity, ErrorNorm norm) const;
  InitialSums wanted_sums(const Field& field) const;

  std::shared_ptr<const Case> problem_;
  double time_ = 0;
  ExactSolution exact_;
  std::shared_ptr<Runs> runs_ = std::make_shared<Runs>();
};

/// A velocity or a pressure that is computed from averages of conserved quantities differs from its own
/// average by O(dx^2). On a smooth case that would hide the order, so the reference, or the finer grid, is
/// then treated in the same way.
inline bool expects_mean_state(const Case& problem, const Field& field) {
  return field.holds_averages && field.is_from_conserved && problem.smooth;
}

/// Without a reference, the same quantity on a finer grid stands in for it.
Field expected_from_finer(const Case& problem, const Field& field, const Field& finer);
Errors errors_from_finer(const Case& problem, const Field& found, const Field& expected, const Field& finer,
                         ErrorNorm norm);

}  // namespace wenobench
