#pragma once

#include <map>
#include <string_view>

namespace wenobench {

/// The headers that a scheme file may include, by their paths below the project's root.
const std::map<std::string_view, std::string_view>& scheme_headers();

/// The schemes in examples/, from which `new-scheme` starts.
const std::map<std::string_view, std::string_view>& example_schemes();

}  // namespace wenobench
