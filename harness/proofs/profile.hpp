#pragma once

#include <map>
#include <optional>
#include <vector>

#include "reference/derivation/candidate.hpp"

namespace wenobench {

/// A step between the points `after` and `after` + 1. The side without the point 0 is raised.
struct Jump {
  int after = 0;
  double height = 1;

  bool raises(Datum datum) const {
    return datum.kind == Datum::Kind::value && (after >= 0 ? datum.offset > after : datum.offset <= after);
  }
};

/// The data of f = 1 + x^m / (1 - x) = 1 + x^m + x^(m+1) + ... on a grid whose point 0 lies at x. The first
/// m - 1 derivatives of f vanish at 0, and no later one does. Nor does f: a zero would hide an order of the
/// error of weights that miss a sum of 1, and cost one to a scheme whose epsilon scales with the data.
class Profile {
 public:
  /// With moments, the values are the averages of some function, whose first moments stand in for the slopes.
  Profile(Matching matching, int m, LongFloat x, LongFloat dx, std::optional<Jump> jump = {})
      : has_moments_(matching == Matching::moments),
        m_(m),
        x_(std::move(x)),
        dx_(std::move(dx)),
        jump_(jump) {}

  /// The value of that function at so many cells from the point 0, without the jump.
  LongFloat in_cell(const Rational& place) const;

  /// Derivative number n > 0 at the point 0, without the jump.
  LongFloat derivative(int n) const { return derivative(n, x_); }

  /// From the point -1/2 to the point 1/2, without the jump.
  LongFloat rise_over_cell() const { return derivative(0, x_ + dx_ / 2) - derivative(0, x_ - dx_ / 2); }

  LongFloat operator()(Datum datum) const;

 private:
  const LongFloat& smooth(Datum datum) const;
  LongFloat derivative(int n, const LongFloat& x) const;

  /// A linear form in the values around the point `centre`, without the jump.
  LongFloat applied(const Polynomial& form, int centre) const;

  bool has_moments_;
  int m_;
  LongFloat x_, dx_;
  std::optional<Jump> jump_;
  mutable std::map<Datum, LongFloat> samples_;  ///< without the jump
};

/// Seeded data at all offsets that a formula may read. They are parabolas with noise, where each term and the
/// whole have a size of their own. So some are smooth, some are near an extremum, and some are rough.
using Sample = std::map<Datum, LongFloat>;
std::vector<Sample> seeded_samples(int count);

}  // namespace wenobench
