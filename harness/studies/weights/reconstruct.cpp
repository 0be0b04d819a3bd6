#include <fmt/format.h>

#include "harness/solver/scheme_settings.hpp"
#include "harness/studies/weights/weights.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

bool is_finite_number(double number) { return std::isfinite(number); }

void check_array(std::span<const double> numbers, const char* name) {
  const auto fault = std::ranges::find_if_not(numbers, is_finite_number);
  if (fault != numbers.end())
    throw InputError(fmt::format("{}[{}] is {}; give finite numbers", name, fault - numbers.begin(), *fault));
}

}  // namespace

std::vector<BlendParts> reconstruct(const Scheme& scheme, std::span<const double> values,
                                    std::span<const double> slopes, double dx) {
  check_form(scheme);
  if (values.empty()) throw InputError("the array of values is empty; give at least one");
  if (!(dx > 0) || !std::isfinite(dx))
    throw InputError(fmt::format("dx is {}; give a number above zero", dx));
  if (slopes.size() != (scheme.is_hermite() ? values.size() : 0)) {
    throw InputError(scheme.label +
                     (scheme.has_moments() ? " reads first moments; give them as slopes, one for each average"
                      : scheme.is_hermite()
                          ? " is a Hermite scheme; give slopes, with dx times the derivative for each value"
                          : " reads no slopes; leave them out"));
  }
  check_array(values, "values");
  check_array(slopes, "slopes");

  const DoubleFormula formula(scheme, scheme.roles_in(form_of(scheme)).front(), dx);
  const std::ptrdiff_t size = std::ssize(values);
  std::vector<BlendParts> faces;
  for (std::ptrdiff_t i = 0; i < size; ++i) {
    const BlendParts& face = faces.emplace_back(formula([&](Datum datum) {
      const std::span<const double> array = datum.kind == Datum::Kind::value ? values : slopes;
      if (array.empty())
        throw InputError(scheme.label + " reads slopes, but has no SlopeFlux; run verify on it");
      return array[((i + datum.offset) % size + size) % size];
    }));
    if (!std::isfinite(face.value) || !std::ranges::all_of(face.weights, is_finite_number))
      throw InputError(fmt::format("{} gives no finite value after point {}; scale the data to a size near 1",
                                   scheme.label, i));
  }
  return faces;
}

}  // namespace wenobench
