// `show` and `new-case`: the two ways to start a case file.

#include "cases/catalog.hpp"
#include "harness/commands/shared_flags.hpp"

namespace wenobench {
namespace {

class ShowRequest final : public Request {
  void declare_arguments(Flags& flags) override { flags.required("case", "CASE", case_help, case_); }

  Result execute(Context& context) override { return {context.load_case(case_).source}; }

  std::string case_;
};

class NewCaseRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.required("name", "NAME", "The file is NAME.toml; it is never overwritten", name_);
  }

  Result execute(Context& /*context*/) override { return {write_starter_file(name_, starter_case()) + "\n"}; }

  std::string name_;
};

const bool has_case_commands =
    register_command<NewCaseRequest>(
        {"new-case", "Write a commented case file to start from", "new-case my-wave", 110}) &&
    register_command<ShowRequest>(
        {"show", "Print a case file, to read or to edit", "show sod > my-tube.toml", 115});

}  // namespace
}  // namespace wenobench
