#pragma once
// Finding a case: in the embedded catalog, or in a user's file. All throw InputError.

#include <string>
#include <string_view>
#include <vector>

#include "cases/case.hpp"

namespace wenobench {

std::vector<std::string> catalog_names();

/// A catalog name, or the path of a case file.
Case load_case(std::string_view name_or_path);

/// The text of a commented case file to start from.
std::string_view starter_case();

/// Reads the text of a case file. `origin` names it in messages, and its stem is the case's name.
Case parse_case(std::string_view text, std::string_view origin);

/// The same without sampling the data for faults, which takes longer than a small run does. It is for our own
/// cases, which the tests check.
Case parse_trusted_case(std::string_view text, std::string_view origin);

}  // namespace wenobench
