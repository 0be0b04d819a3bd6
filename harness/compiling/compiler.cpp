#include "harness/compiling/compiler.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <system_error>

#include "harness/compiling/source_text.hpp"
#include "schemes/cpu.hpp"
#include "support/atomic_file.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"
#include "support/process.hpp"
#include "support/temporary_folder.hpp"

namespace wenobench {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words = split(text, ' ');
  std::erase(words, "");
  return words;
}

/// A text with blanks is one word if it is the path of a program.
std::vector<std::string> command_named(const std::string& text) {
  return find_program(text) ? std::vector{text} : words_of(text);
}

std::vector<std::string> chosen_command() {
  if (const std::string named = environment_variable("CXX"); !named.empty()) return command_named(named);
  if (!find_program(WENOBENCH_BUILD_COMPILER)) return {"c++"};
  std::vector<std::string> command = words_of(WENOBENCH_BUILD_COMPILER_WORDS);
  command.insert(command.begin(), WENOBENCH_BUILD_COMPILER);
  return command;
}

std::string include_variables() {
  return environment_variable("CPATH") + '\n' + environment_variable("CPLUS_INCLUDE_PATH") + '\n';
}

/// Changes whenever the command, the flags or the compiler's own file does. Checkpoints of the first release
/// hold a hash of this text, so its layout must stay.
std::string identity_of(const std::vector<std::string>& command, std::string_view flags) {
  std::string text;
  for (const std::string& word : command) {
    if (const auto file = find_program(word)) {
      text += fmt::format("{} {} {}\n", fs::canonical(*file).string(), fs::file_size(*file),
                          static_cast<long long>(fs::last_write_time(*file).time_since_epoch().count()));
    }
  }
  return text + fmt::format("{} {}\n{}", fmt::join(command, " "), fmt::join(words_of(flags), " "),
                            include_variables());
}

/// What every scheme file needs of the language and of the standard library. Clang 14 claims C++20, but fails
/// on the consteval operator in a template.
constexpr std::string_view trial_source = R"(#if __cplusplus < 202002L
#error the compiler lacks parts of C++20
#endif
#include <concepts>
#include <cstdint>

struct Ratio { std::int64_t top, bottom; };
consteval Ratio operator/(Ratio ratio, int divisor) { return {ratio.top, ratio.bottom * divisor}; }
auto scaled(std::integral auto number) { return (Ratio{1, 2} / 3).bottom * number; }
std::int64_t twelve() { return scaled(2); }
)";

/// A function that is declared and never defined must fail when the library is linked, not when it is used.
/// Apple's linker sees to that unasked.
#ifdef __APPLE__
constexpr std::string_view library_flags = "-shared";
#else
constexpr std::string_view library_flags = "-shared -Wl,-z,defs";
#endif

/// The built-in schemes' flags, and more: hidden symbols keep a copy of a built-in from calling the
/// built-in's code in place of its own, and one error is easier to read than all that follow from it.
std::string flags() {
  const InstructionSet set = active_instruction_set();
  return fmt::format(
      "-std=c++20 -O3 -DNDEBUG {} -DWENOBENCH_LOADED -DWENOBENCH_ISA={} -fPIC -fvisibility=hidden "
      "-Wfatal-errors -Werror=return-type",
      compiler_flags(set), to_string(set));
}

/// The folders of a variable such as CPATH, where an empty one is the working folder.
std::vector<std::string> folders_in(const char* name) {
  const std::string list = environment_variable(name);
  std::vector<std::string> folders = list.empty() ? std::vector<std::string>{} : split(list, ':');
  std::ranges::replace(folders, "", ".");
  return folders;
}

/// The folders that the user has put on the search path, in the environment or in the words of $CXX.
std::set<fs::path> search_folders(const std::vector<std::string>& command) {
  std::set<fs::path> folders;
  for (const char* name : {"CPATH", "CPLUS_INCLUDE_PATH"}) {
    for (const std::string& folder : folders_in(name)) folders.insert(folder);
  }
  for (std::size_t k = 0; k < command.size(); ++k) {
    for (const std::string_view flag : {"-I", "-isystem", "-iquote", "-idirafter"}) {
      if (!command[k].starts_with(flag)) continue;
      folders.insert(command[k] == flag && k + 1 < command.size() ? command[k + 1]
                                                                  : command[k].substr(flag.size()));
    }
  }
  return folders;
}

std::string first_error(std::string_view output) {
  const std::vector<std::string> lines = split(trimmed(output), '\n');
  for (const std::string& line : lines) {
    if (const std::size_t at = line.find("error"); at != std::string::npos) return printable(line.substr(at));
  }
  return printable(lines.front());
}

bool is_below(const fs::path& file, const fs::path& folder) {
  std::error_code ignored;
  const fs::path relative = fs::relative(file, folder, ignored);
  return !relative.empty() && *relative.begin() != "..";
}

}  // namespace

Compiler::Compiler() : command_(chosen_command()) {}

std::string Compiler::identity() const { return identity_of(command_, flags()); }

std::string Compiler::first_release_identity(std::string_view its_flags) {
  return identity_of(command_named(environment_variable("CXX", "c++")), its_flags);
}

std::string Compiler::options() const {
  if (environment_variable("CXX").empty()) return flags() + '\n' + include_variables();
  const auto first = std::ranges::find_if(command_, [](const std::string& word) { return word[0] == '-'; });
  std::string text;
  for (auto word = first; word != command_.end(); ++word) text += *word + ' ';
  return text + flags() + '\n' + include_variables();
}

std::optional<std::string> Compiler::obstacle() const {
  const std::string& name = command_.front();
  if (!find_program(name)) return fmt::format("'{}' is not found", name);
  const TemporaryFolder scratch;
  write_file(scratch.path() / "trial.cpp", trial_source);
  std::vector<std::string> command = command_with_flags();
  for (const std::string& flag : words_of(library_flags)) command.push_back(flag);
  command.insert(command.end(), {scratch.path() / "trial.cpp", "-o", scratch.path() / "trial.so"});
  try {
    const ProcessResult trial = run_process(command);
    if (trial.status == 0) return std::nullopt;
    command = command_;
    command.emplace_back("--version");
    return fmt::format("'{}' ({}) is too old or incomplete, for it fails on a few lines of plain C++20 ({})",
                       name, printable(split(run_process(command).output, '\n').front()),
                       first_error(trial.output));
  } catch (const std::system_error& error) {
    return fmt::format("'{}' cannot start: {}", name, error.code().message());
  }
}

Compiler::Includes Compiler::includes(const Job& job) const {
  // A rule for make would be shorter, but it cannot spell every file name, nor tell what was looked for.
  const fs::path output = job.source.parent_path() / "preprocessed";
  run(job, {"-E", "-dI", "-o", output});
  const std::string preprocessed = bytes_of(output).value_or("");

  Includes includes;
  std::set<std::string> names = included_names(preprocessed);
  names.merge(included_names(bytes_of(job.source).value_or("")));
  std::set<fs::path> folders = search_folders(command_);
  folders.insert(fs::absolute(job.original).parent_path());
  const std::vector<std::string> include_path = folders_in("CPLUS_INCLUDE_PATH");
  for (const EnteredFile& file : entered_files(preprocessed)) {
    if (file.path.starts_with(job.headers.string()) || !includes.watched.insert(file.path).second) continue;
    const auto holds_it = [&](const std::string& folder) { return is_below(file.path, folder); };
    if (file.is_system_header && std::ranges::none_of(include_path, holds_it)) {
      includes.of_the_system.insert(file.path);
      continue;
    }
    (file.is_system_header ? includes.on_include_path : includes.own).push_back(file.path);
    folders.insert(fs::path(file.path).parent_path());
    names.merge(included_names(bytes_of(file.path).value_or("")));
  }
  for (const fs::path& folder : folders) {
    for (const std::string& name : names) includes.watched.insert(folder / name);
  }
  for (const std::string& file : includes.of_the_system) includes.watched.erase(file);
  return includes;
}

void Compiler::build_library(const Job& job, const fs::path& library) const {
  std::vector<std::string> arguments = words_of(library_flags);
  arguments.insert(arguments.end(), {"-o", library});
  run(job, arguments);
}

std::vector<std::string> Compiler::command_with_flags() const {
  std::vector<std::string> command = command_;
  for (const std::string& flag : words_of(flags())) command.push_back(flag);
  return command;
}

void Compiler::run(const Job& job, const std::vector<std::string>& arguments) const {
  std::vector<std::string> command = command_with_flags();
  // Our headers come first, lest a checkout of another version beside the file take their place.
  command.insert(command.end(), {"-iquote", job.headers, "-iquote", fs::absolute(job.original).parent_path(),
                                 "-I", job.headers, job.source});
  command.insert(command.end(), arguments.begin(), arguments.end());
  ProcessResult result;
  try {
    result = run_process(command);
  } catch (const std::system_error& error) {
    result = {127, error.code().message()};
  }
  if (result.status == 0) return;
  if (const std::optional<std::string> cause = obstacle()) {
    throw InputError(fmt::format(
        "the file '{}' needs a C++20 compiler, and {}; set CXX to one such as GCC 12 or Clang 19. Or "
        "use the file once, with WENOBENCH_ISA={}, on a machine that has one and shares the cache folder",
        job.original.string(), *cause, to_string(active_instruction_set())));
  }

  std::string message(trimmed(result.output));
  const std::string ours = job.headers.string() + '/';
  for (auto at = message.find(ours); at != std::string::npos; at = message.find(ours, at))
    message.erase(at, ours.size());
  throw InputError(fmt::format("the file '{}' does not compile; {} ends with status {}:\n{}",
                               job.original.string(), command.front(), result.status,
                               first_mistake(message)));
}

}  // namespace wenobench
