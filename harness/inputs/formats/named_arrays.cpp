#include "harness/inputs/formats/named_arrays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

[[noreturn]] void fail(const Dataset& data, std::string_view problem) {
  throw InputError(fmt::format("{}: {}", data.origin, problem));
}

void check_array(const NamedArray& array, const Dataset& data) {
  double count = 1;
  for (const std::size_t length : array.shape) count *= static_cast<double>(length);
  if (array.values.empty() || array.shape.size() > 2 ||
      (!array.shape.empty() && count != array.values.size())) {
    fail(data,
         fmt::format("{} is not an array of one or two axes with values; give one", excerpt(array.name)));
  }
  if (!std::ranges::all_of(array.values, [](double value) { return std::isfinite(value); })) {
    fail(data, fmt::format("{} holds a value that is no finite number; the run that gave it has failed",
                           excerpt(array.name)));
  }
}

/// Adds coordinates from the arrays of the axes, which hold points or cell edges.
void add_axes(std::array<NumberColumn, 2> axes, const NamedArray& model, bool rows_are_x, Dataset& data) {
  const auto height = [&] { return std::max<std::size_t>(axes[1].values.size(), 1); };
  if (axes[0].values.size() * height() != model.values.size()) {
    axes = {centres_between(axes[0]), centres_between(axes[1])};
    data.cell_averages = true;
    data.remarks.emplace_back("The coordinates are the edges of the cells.");
  }
  const std::vector as_y{height(), axes[0].values.size()}, as_x{as_y[1], as_y[0]};
  const bool has_rows = model.shape.size() == 2;
  if (as_y[0] * as_y[1] != model.values.size() || (has_rows && model.shape != as_y && model.shape != as_x)) {
    fail(data,
         fmt::format(
             "the sizes of x and y do not fit the {} values of {}; give a coordinate for each value, or "
             "for each point of an axis",
             model.values.size(), excerpt(model.name)));
  }
  if (has_rows && as_x != as_y) rows_are_x = model.shape == as_x;
  if (height() > 1)
    data.remarks.push_back(
        fmt::format("The first index of the values goes along {}.", rows_are_x ? 'x' : 'y'));
  if (rows_are_x && height() > 1) {
    data.add_coordinates({axes[1], axes[0]});
    std::swap(data.table.columns[0].name, data.table.columns[1].name);
  } else {
    data.add_coordinates(axes);
  }
}

}  // namespace

Dataset dataset_of(const std::vector<NamedArray>& arrays, std::string origin, bool rows_are_x) {
  Dataset data{.origin = std::move(origin), .format = "named arrays"};
  std::array<NumberColumn, 2> axes;
  const NamedArray* model = nullptr;
  for (const NamedArray& array : arrays) {
    check_array(array, data);
    const std::string name = lower_case(array.name);
    if ((array.name == "t" || name == "time") && array.values.size() == 1) {
      data.time = StatedTime(array.values[0]);
    } else if (name == "x" || name == "y") {
      axes[name == "x" ? 0 : 1] = exact_column(name, array.values);
    } else {
      if (model == nullptr) model = &array;
      if (array.values.size() != model->values.size() || array.shape != model->shape) {
        fail(data, fmt::format("{} and {} differ in shape; give them alike", excerpt(model->name),
                               excerpt(array.name)));
      }
      data.table.columns.push_back(exact_column(array.name, array.values));
    }
  }
  if (model == nullptr) fail(data, "there is no array of values; give one, named after its variable");
  if (axes[0].values.empty() && !axes[1].values.empty()) fail(data, "there is y, but no x; give both");

  const auto is_full = [&](const NumberColumn& axis) { return axis.values.size() == model->values.size(); };
  if (axes[0].values.empty()) {
    if (model->shape.size() == 2 && std::ranges::min(model->shape) > 1)
      data.matrix = {model->shape[0], model->shape[1]};
  } else if (is_full(axes[0]) && is_full(axes[1])) {
    data.table.columns.insert(data.table.columns.begin(), axes.begin(), axes.end());
  } else {
    add_axes(std::move(axes), *model, rows_are_x, data);
  }
  return data;
}

}  // namespace wenobench
