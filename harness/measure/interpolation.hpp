#pragma once

#include "harness/measure/field.hpp"

namespace wenobench {

/// A field between its points, linear along each axis.
ReferenceProfile linear_profile(Field field);

/// The same at eighth order. The grid may be stretched.
ReferenceProfile polynomial_profile(const Case& problem, Field field);

/// A quicker way to a profile's values on a grid: from its x and its y to the value at each point, where x
/// runs fastest.
using ProfileOnGrid =
    std::function<std::function<double(std::size_t point)>(std::vector<double> x, std::vector<double> y)>;

/// The field with the mean of the profile over each of its cells.
Field cell_averages(const Case& problem, const Field& field, const ReferenceProfile& profile,
                    const ProfileOnGrid& on_grid = {});

/// The same from the averages of a finer field. It is exact where the cells nest, and otherwise of eighth
/// order. Throws InputError if they do not nest and the case has solids.
Field cell_averages(const Case& problem, const Field& field, const Field& finer);

}  // namespace wenobench
