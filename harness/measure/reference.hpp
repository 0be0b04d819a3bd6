#pragma once
// What a field should hold.

#include <memory>

#include "cases/exact/exact_solution.hpp"
#include "harness/measure/field.hpp"

namespace wenobench {

/// False if the case has neither an exact solution nor a numerical reference.
inline bool has_reference(const Case& problem) { return problem.reference != ReferenceKind::none; }

/// A case's exact solution or its numerical reference, at one time, for any quantity.
class Reference {
 public:
  /// Throws InputError if the case has neither, and Breakdown if the run of the reference breaks down.
  Reference(const Case& problem, double time, const Runner& runner);

  /// From the finished run of reference_request().
  Reference(const Case& problem, Solution fine);

  /// Anywhere in the domain. A numerical reference is interpolated at eighth order if the case is smooth, and
  /// otherwise linearly, since a polynomial would ring at a shock.
  ReferenceProfile profile(const Quantity& quantity) const;

  /// The field with the values that it should hold: point values or averages, as its own are.
  Field expected(const Field& field) const;

  Errors errors_of(const Solution& solution, const ErrorMetric& metric) const;

 private:
  std::shared_ptr<const Case> problem_;
  ExactSolution exact_;
  std::shared_ptr<const Solution> fine_;
};

/// A velocity or a pressure that is computed from averages of conserved quantities differs from its own
/// average by O(dx^2). On a smooth case that would hide the order, so the reference is then treated in the
/// same way.
inline bool expects_mean_state(const Case& problem, const Field& field) {
  return field.holds_averages && field.is_from_conserved && problem.smooth && has_reference(problem);
}

/// Without a reference, the same quantity on a finer grid stands in for it.
Field expected_from_finer(const Case& problem, const Field& field, const Field& finer);

}  // namespace wenobench
