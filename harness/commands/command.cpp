#include "harness/commands/command.hpp"

#include <fmt/format.h>

#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {

const Command& command_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : registered_commands()) {
    if (names.emplace_back(command.name) == name) return command;
  }
  throw InputError(fmt::format("unknown command '{}'; did you mean {}? `wenobench --help` shows them all",
                               name, nearest_name(name, names)));
}

}  // namespace wenobench
