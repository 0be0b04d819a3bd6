#include "harness/loading/load_scheme.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/compiling/riemann_file.hpp"
#include "harness/loading/scheme_file.hpp"
#include "harness/loading/scheme_identity.hpp"
#include "harness/loading/scheme_parameters.hpp"
#include "harness/solver/setting_table.hpp"
#include "schemes/registry.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

Scheme built_in_scheme(std::string_view name) {
  std::vector<std::string> known;
  for (const Scheme& scheme : registered_schemes()) {
    if (scheme.name() == lower_case(trimmed(name))) return scheme;
    known.push_back(scheme.name());
  }
  std::error_code ignored;
  if (const std::string file = std::string(name) + ".cpp"; std::filesystem::exists(file, ignored))
    known = {file};
  throw InputError(fmt::format("unknown scheme '{}'; did you mean {}? `wenobench list` shows them all", name,
                               nearest_name(name, known)));
}

/// No built-in name holds a dot or a slash.
bool is_path(std::string_view name) { return name.find_first_of("./") != std::string_view::npos; }

/// A path may hold colons too, but the parameters never do.
std::size_t colon_before_parameters(std::string_view specification) {
  std::error_code ignored;
  if (is_path(specification) && std::filesystem::exists(specification, ignored))
    return std::string_view::npos;
  return is_path(specification.substr(0, specification.rfind(':'))) ? specification.rfind(':')
                                                                    : specification.find(':');
}

}  // namespace

std::string_view typed_parameters(std::string_view specification) {
  return specification.substr(std::min(colon_before_parameters(specification), specification.size()));
}

std::string with_parameter(std::string_view specification, std::string_view name, std::string_view value) {
  const std::string_view parameters = typed_parameters(specification);
  std::string text = fmt::format("{}:", specification.substr(0, specification.size() - parameters.size()));
  for (const std::string& other : assignments_in(parameters.substr(parameters.empty() ? 0 : 1))) {
    if (!trimmed(other).empty() && lower_case(split(other, '=')[0]) != name) text += other + ",";
  }
  return fmt::format("{}{}={}", text, name, value);
}

std::string with_paths_changed(std::string_view specification,
                               const std::function<std::string(const std::string&)>& change) {
  const std::size_t colon = specification.find(':');
  std::string name(specification.substr(0, colon));
  if (is_path(name) && name.find('=') == std::string::npos) name = change(name);
  if (colon == std::string_view::npos) return name;
  std::vector<std::string> assignments = assignments_in(specification.substr(colon + 1));
  for (std::string& assignment : assignments) {
    const std::vector<std::string> sides = split(assignment, '=');
    const Setting* const setting = sides.size() == 2 ? find_setting(sides[0]) : nullptr;
    // A number such as 0.5 may belong to a parameter of the scheme that hides the setting.
    if (setting != nullptr && setting->takes_files && names_a_file(sides[1]) &&
        sides[1].find_first_not_of("0123456789.eE+-*/^") != std::string::npos)
      assignment = sides[0] + '=' + change(sides[1]);
  }
  return fmt::format("{}:{}", name, fmt::join(assignments, ","));
}

Scheme load_scheme(std::string_view specification) { return load_scheme_among(specification, {}); }

Scheme load_scheme_among(std::string_view specification, const std::vector<std::string>& all) {
  std::vector<std::filesystem::path> others;
  for (const std::string& other : is_path(specification) ? all : std::vector<std::string>())
    others.emplace_back(other.substr(0, colon_before_parameters(other)));
  const std::size_t colon = colon_before_parameters(specification);
  const std::string_view name = specification.substr(0, colon);
  Scheme scheme = is_path(name) ? load_scheme_file(name, others) : built_in_scheme(name);
  if (colon != std::string_view::npos) set_parameters(scheme, specification.substr(colon + 1));
  return scheme;
}

}  // namespace wenobench
