#pragma once
// How a field leaves the range of its reference, and how it oscillates inside that range.

#include "harness/measure/field.hpp"

namespace wenobench {

/// Whether values in this range differ by more than the round-off of the field's quantity.
bool varies(Interval range, const Field& field);

/// How far the field reaches beyond the range at either end, as a share of its length if it varies().
double overshoot(const Field& field, Interval range);

/// By how much the field's total variation exceeds that of the expected one, as a share of that if it
/// varies(). The result is 0 if the field varies less.
///
/// The total variation is the sum of |u[i + 1] - u[i]| over neighbouring fluid points, across periodic sides
/// too. In 2D each difference is weighted by the width of the face between its two points, which gives the
/// integral of |u_x| + |u_y|.
double tv_excess(const Case& problem, const Field& field, const Field& expected);

}  // namespace wenobench
