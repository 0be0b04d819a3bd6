#pragma once
// What a user chooses of an error. Every command and every kind of file takes the same two words.

#include <string>
#include <string_view>

namespace wenobench {

/// How L1 and L2 add up the points.
enum class ErrorNorm {
  mean,                 ///< over all points, so over N + 1 on each axis of nodes
  integral,             ///< over the domain
  normalised_integral,  ///< divided by the domain's size; on periodic nodes, the mean over the N distinct
                        ///< ones
  l2,                   ///< as `mean`, and L2 is shown or judged beside L1
};

std::string_view to_string(ErrorNorm norm);

/// Throws InputError, listing the names.
ErrorNorm parse_error_norm(std::string_view name);

struct ErrorMetric {
  std::string variable;  ///< a variable or a conserved quantity, by any of its names; empty for the first
  ErrorNorm norm = ErrorNorm::mean;

  bool operator==(const ErrorMetric&) const = default;
};

class TomlValue;

/// `metric`, with the keys `variable` and `norm` of a table in its place. Throws InputError.
ErrorMetric read_error_metric(const TomlValue& table, ErrorMetric metric = {});

}  // namespace wenobench
