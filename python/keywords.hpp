#pragma once
// Keyword arguments go through the declarations of the program's flags, so both have the same names, help and
// messages: --dt-power is dt_power.

#include <map>
#include <string>
#include <vector>

#include "harness/commands/command.hpp"

namespace wenobench::python {

/// Each value as it would be typed after its flag. True is "on", and False is "off".
using KeywordValues = std::map<std::string, std::vector<std::string>>;

class Keywords final : public Flags {
 public:
  explicit Keywords(KeywordValues given) : given_(std::move(given)) {}

  void required(const std::string& name, const std::string& value_name, const std::string& help,
                std::string& value) override;
  void optional(const std::string& name, const std::string& value_name, const std::string& help,
                std::optional<std::string>& value) override;
  void repeated(const std::string& name, const std::string& value_name, const std::string& help,
                std::vector<std::string>& values) override;
  void toggle(const std::string& name, const std::string& help, bool& value) override;
  void others(std::vector<std::string>& /*arguments*/) override {}

  /// Throws InputError if a given keyword has not been declared. It suggests those, and the `known` ones.
  void refuse_unknown(std::vector<std::string> known) const;

  /// The help of each keyword that has been declared.
  const auto& help() const { return help_; }

 private:
  std::vector<std::string> take(const std::string& flags, const std::string& help);

  KeywordValues given_;
  std::map<std::string, std::string> help_;
};

}  // namespace wenobench::python
