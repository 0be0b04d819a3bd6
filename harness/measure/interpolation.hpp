#pragma once

#include "harness/measure/field.hpp"

namespace wenobench {

/// A field between its points, linear along each axis.
ReferenceProfile linear_profile(Field field);

/// The same at eighth order. The grid may be stretched.
ReferenceProfile polynomial_profile(const Case& problem, Field field);

/// The field with the mean of the profile over each of its cells.
Field cell_averages(const Case& problem, const Field& field, const ReferenceProfile& profile);

/// The same from the averages of a finer field. It is exact where the cells nest, and otherwise of eighth
/// order. Throws InputError if they do not nest and the case has solids.
Field cell_averages(const Case& problem, const Field& field, const Field& finer);

}  // namespace wenobench
