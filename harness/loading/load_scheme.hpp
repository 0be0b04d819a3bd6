#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "schemes/configured_scheme.hpp"

namespace wenobench {

/// A built-in name or the path of a scheme file, with optional parameters: "l-hweno:gamma0=0.99,d0=1/2".
/// Linear weights that are not given share the rest equally. Any other name is one of the solver's settings,
/// as in "weno-z:form=volume". Throws InputError.
Scheme load_scheme(std::string_view specification);

/// A scheme's specification with this value for the parameter, in the place of any that it has.
std::string with_parameter(std::string_view specification, std::string_view name, std::string_view value);

/// The same specification with each path in it changed: that of a scheme file, and that of a Riemann solver.
std::string with_paths_changed(std::string_view specification,
                               const std::function<std::string(const std::string&)>& change);

/// As load_scheme(), for one of several schemes that are shown together, so that its label tells it from all
/// of them.
Scheme load_scheme_among(std::string_view specification, const std::vector<std::string>& all);

}  // namespace wenobench
