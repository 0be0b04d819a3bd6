#pragma once

#include "harness/measure/field.hpp"

namespace wenobench {

/// A field between its points, linear along each axis.
ReferenceProfile linear_profile(Field field);

/// The same at eighth order. The grid may be stretched.
ReferenceProfile polynomial_profile(const Case& problem, Field field);

}  // namespace wenobench
