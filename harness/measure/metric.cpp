#include "harness/measure/metric.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "harness/measure/quantity.hpp"
#include "support/names.hpp"
#include "support/text_file.hpp"
#include "support/toml_value.hpp"

namespace wenobench {

constexpr std::array norm_names{"mean", "integral", "normalised-integral", "l2"};

std::string_view to_string(ErrorNorm norm) { return norm_names[static_cast<int>(norm)]; }

ErrorNorm parse_error_norm(std::string_view name) {
  std::string plain = plain_name(trimmed(name));
  std::ranges::replace(plain, 'z', 's');
  const auto match = std::ranges::find(norm_names, plain, plain_name);
  if (match != norm_names.end()) return static_cast<ErrorNorm>(match - norm_names.begin());
  throw InputError(
      fmt::format("unknown norm {}; give one of {}", excerpt(name), fmt::join(norm_names, ", ")));
}

ErrorMetric read_error_metric(const TomlValue& table, ErrorMetric metric) {
  if (const TomlValue* variable = table.find("variable")) metric.variable = trimmed(variable->text());
  if (const TomlValue* norm = table.find("norm")) {
    const std::string& name = norm->text();
    metric.norm = norm->blame([&] { return parse_error_norm(name); });
  }
  return metric;
}

}  // namespace wenobench
