// The program: flags in, text and an exit status out. No other file sees the parser, which is slow to
// compile.

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <iostream>

#include "harness/cli/standard_streams.hpp"
#include "harness/commands/command.hpp"
#include "harness/parallel/ranks.hpp"
#include "harness/runs/interruption.hpp"
#include "harness/solver/simulation.hpp"
#include "support/input_error.hpp"
#include "support/launcher.hpp"

namespace wenobench {
namespace {

constexpr int failed = 1, bad_input = 2;

/// A command with its flags in the parser.
class ParsedCommand final : public Flags {
 public:
  ParsedCommand(CLI::App& program, const Command& command)
      : request_(command.new_request()), parser_(program.add_subcommand(command.name, command.summary)) {
    parser_->footer(fmt::format("Example:\n  wenobench {}", command.example));
    request_->declare_arguments(*this);
    request_->declare_options(*this);
  }

  void required(const std::string& name, const std::string& value_name, const std::string& help,
                std::string& value) override {
    parser_->add_option(name, value, help)->type_name(value_name)->required();
  }
  void optional(const std::string& name, const std::string& value_name, const std::string& help,
                std::optional<std::string>& value) override {
    const auto keep = [&value](const std::string& text) { value = text; };
    parser_->add_option_function<std::string>(name, keep, help)->type_name(value_name);
  }
  void repeated(const std::string& name, const std::string& value_name, const std::string& help,
                std::vector<std::string>& values) override {
    parser_->add_option(name, values, help)->type_name(value_name)->allow_extra_args(!name.starts_with('-'));
  }
  void toggle(const std::string& name, const std::string& help, bool& value) override {
    parser_->add_flag(name, value, help);
  }
  void others(std::vector<std::string>& arguments) override {
    parser_->allow_extras();
    others_ = &arguments;
  }

  bool chosen() const { return parser_->parsed(); }

  void refused(const std::string& reason) { request_->refused(reason); }

  int execute() try {
    if (others_ != nullptr) *others_ = parser_->remaining();
    Context context(&std::cerr);
    const Result result = request_->execute(context);
    std::cout << result.text << std::flush;
    for (const std::string& breakdown : result.breakdowns) context.remark("wenobench: " + breakdown);
    if (result.write_files) std::cout << result.write_files();
    return result.passed && result.breakdowns.empty() ? 0 : failed;
  } catch (const std::exception& error) {
    refused(error.what());
    throw;
  }

 private:
  std::unique_ptr<Request> request_;
  CLI::App* parser_;
  std::vector<std::string>* others_ = nullptr;
};

/// From version 2.5 on, CLI11 fills a footer like a paragraph, which would break an example over two lines.
void keep_footers_as_written(auto& formatter) {
  if constexpr (requires { formatter.enable_footer_formatting(false); })
    formatter.enable_footer_formatting(false);
}

int parse_and_execute(int argc, char** argv) {
  CLI::App program("Verifies and benchmarks high-order shock-capturing schemes.", "wenobench");
  program.set_version_flag("--version", "wenobench " WENOBENCH_VERSION);
  program.require_subcommand(0, 1);
  keep_footers_as_written(*program.get_formatter());
  program.footer(
      "Example:\n  wenobench converge --case burgers-1d --scheme l-hweno\n\n"
      "Exit status: 0 done, 1 a check failed or a run broke down, 2 bad usage or input;\n"
      "130 or 143 if a signal stopped a run, which then resumes from its checkpoint.");
  std::ranges::sort(registered_commands(), {}, &Command::position);
  std::vector<ParsedCommand> commands;
  for (const Command& command : registered_commands()) commands.emplace_back(program, command);

  if (argc > 1 && argv[1][0] != '-') command_named(argv[1]);  // It names the nearest to an unknown one.
  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& help_or_version) {
    return program.exit(help_or_version);
  } catch (const CLI::ParseError& error) {
    for (ParsedCommand& parsed : commands) parsed.refused(error.what());
    const std::string command = argv[1][0] == '-' ? "" : std::string(argv[1]) + " ";
    throw InputError(fmt::format("{}; see `wenobench {}--help`", error.what(), command));
  }
  const auto chosen = std::ranges::find_if(commands, &ParsedCommand::chosen);
  if (chosen != commands.end()) return chosen->execute();
  std::cerr << program.help();
  return bad_input;
}

int run_program(int argc, char** argv) {
  const int status = parse_and_execute(argc, argv);
  finish_standard_output();
  return status;
}

int reporting_errors(const std::function<int()>& work) {
  try {
    return work();
  } catch (const Breakdown& breakdown) {
    std::cerr << "wenobench: " << breakdown.what() << '\n';
    return failed;
  } catch (const Interrupted& interruption) {
    std::cerr << "wenobench: " << interruption.what() << '\n';
    return 128 + interruption.signal();
  } catch (const std::bad_alloc&) {
    std::cerr << "wenobench: out of memory; use a smaller grid, or fewer --threads\n";
  } catch (const std::exception& error) {
    std::cerr << fmt::format("wenobench: {}\n", error.what());  // in one piece, as other copies may write too
  }
  return bad_input;
}

}  // namespace

}  // namespace wenobench

int main(int argc, char** argv) {
  using namespace wenobench;
  prepare_standard_streams();
  if (const auto warning = warning_on_unconnected_tasks()) std::cerr << "warning: " + *warning + '\n';
  // The inner layer reports before the other ranks are dismissed; the outer one, if they cannot start.
  return reporting_errors([&] {
    return run_with_ranks([&] { return reporting_errors([&] { return run_program(argc, argv); }); });
  });
}
