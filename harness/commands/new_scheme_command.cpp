#include <fmt/format.h>

#include "harness/commands/shared_flags.hpp"
#include "harness/loading/new_scheme.hpp"
#include "support/escape.hpp"

namespace wenobench {
namespace {

class NewSchemeRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.required("name", "NAME", "The scheme's name; the file is NAME.cpp", name_);
    flags.toggle("--hermite", "Start from a scheme that also evolves the slopes", hermite_);
  }

  Result execute(Context& /*context*/) override {
    const std::string file = write_new_scheme(name_, hermite_);
    return {fmt::format("Wrote {}. Edit its formulas, and check them with: wenobench verify --scheme {}\n",
                        file, quote_shell(file))};
  }

  std::string name_;
  bool hermite_ = false;
};

const bool has_new_scheme = register_command<NewSchemeRequest>(
    {"new-scheme", "Write a short, working scheme file to edit", "new-scheme my-weno", 110});

}  // namespace
}  // namespace wenobench
