#include "python/keywords.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench::python {
namespace {

std::string keyword_of(std::string flag) {
  flag.erase(0, flag.find_first_not_of('-'));
  std::ranges::replace(flag, '-', '_');
  return flag;
}

}  // namespace

/// A flag may have several spellings, as in "--time,--t-end".
std::vector<std::string> Keywords::take(const std::string& flags, const std::string& help) {
  std::vector<std::string> values;
  for (const std::string& flag : split(flags, ',')) {
    help_[keyword_of(flag)] = help;
    const auto found = given_.find(keyword_of(flag));
    if (found == given_.end()) continue;
    if (!values.empty()) throw InputError(fmt::format("{} are one setting; give it once", flags));
    values = found->second;
  }
  return values;
}

void Keywords::required(const std::string& name, const std::string& /*value_name*/, const std::string& help,
                        std::string& value) {
  const std::vector<std::string> given = take(name, help);
  if (given.empty()) throw InputError(fmt::format("{} is missing", keyword_of(name)));
  value = given[0];
}

void Keywords::optional(const std::string& name, const std::string& /*value_name*/, const std::string& help,
                        std::optional<std::string>& value) {
  for (const std::string& given : take(name, help)) value = given;
}

void Keywords::repeated(const std::string& name, const std::string& /*value_name*/, const std::string& help,
                        std::vector<std::string>& values) {
  values = take(name, help);
}

void Keywords::toggle(const std::string& name, const std::string& help, bool& value) {
  for (const std::string& given : take(name, help)) {
    if (given != "on" && given != "off") {
      throw InputError(fmt::format("{} is '{}'; give True or False", keyword_of(name), given));
    }
    value = given == "on";
  }
}

void Keywords::refuse_unknown(std::vector<std::string> known) const {
  for (const auto& entry : help_) known.push_back(entry.first);
  for (const auto& entry : given_) {
    if (help_.contains(entry.first)) continue;
    if (known.empty()) throw InputError(fmt::format("unknown setting '{}'; leave it out", entry.first));
    throw InputError(fmt::format("unknown setting '{}'; did you mean {}? There are {}", entry.first,
                                 nearest_name(entry.first, known), fmt::join(known, ", ")));
  }
}

}  // namespace wenobench::python
