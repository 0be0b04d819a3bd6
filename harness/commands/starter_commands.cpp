// The commands that give a file to edit.

#include <fmt/format.h>

#include <algorithm>

#include "cases/catalog.hpp"
#include "harness/commands/shared_flags.hpp"
#include "harness/loading/scheme_file.hpp"
#include "harness/studies/paper/paper.hpp"
#include "support/atomic_file.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

/// Writes a new file NAME.toml, and returns its path. The name may have the ending already.
std::string write_starter_file(const std::string& name, std::string_view text) {
  std::filesystem::path path = name;
  if (!path.has_filename())
    throw InputError(fmt::format("'{}' names no file; give a name, such as mine", name));
  if (lower_case(path.extension().string()) != ".toml") path += ".toml";
  write_new_file(path, text);
  return path.string();
}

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

class NewSchemeRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.required("name", "NAME", "The scheme's name; the file is NAME.cpp", name_);
    flags.toggle("--hermite", "Start from a scheme that also evolves the slopes", hermite_);
    flags.toggle("--moments", "Start from a Hermite scheme on cell averages and first moments", moments_);
    flags.toggle("--hybrid", "Start from a hybrid scheme with a detector of its own", hybrid_);
    flags.toggle("--riemann", "Start from a Riemann solver, in the place of a scheme", riemann_);
  }

  Result execute(Context& /*context*/) override {
    if (std::ranges::count(std::array{hermite_, moments_, hybrid_, riemann_}, true) > 1)
      throw InputError(
          "--hermite, --moments, --hybrid and --riemann each choose the file to start from; give one");
    using enum Starter;
    const std::string file = write_new_scheme(name_, hermite_   ? hermite
                                                     : moments_ ? moments
                                                     : hybrid_  ? hybrid
                                                     : riemann_ ? riemann
                                                                : weno);
    return {fmt::format("Wrote {}. Edit its formulas, and check them with: wenobench verify {} {}\n", file,
                        riemann_ ? "--riemann" : "--scheme", quote_shell(file))};
  }

  std::string name_;
  bool hermite_ = false, moments_ = false, hybrid_ = false, riemann_ = false;
};

class NewPaperRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.optional("name", "NAME", "The file is NAME.toml, by default paper.toml; it is never overwritten",
                   name_);
    flags.toggle("--example",
                 "Write a folder NAME with a whole short paper: a scheme, its paper file and its LaTeX",
                 example_);
  }

  static Result write_example(const std::filesystem::path& folder) {
    const auto path_of = [&](std::string_view name) {
      return folder / std::filesystem::path(name).filename();
    };
    for (const auto& [name, text] : example_paper_files()) {
      if (std::error_code ignored; exists(path_of(name), ignored))
        throw InputError(fmt::format("'{}' is there already; give another name", path_of(name).string()));
    }
    prepare_folder(folder);
    for (const auto& [name, text] : example_paper_files()) write_new_file(path_of(name), text);
    return {fmt::format("Wrote {}. In that folder, run: wenobench reproduce --paper paper.toml\n",
                        folder.string())};
  }

  Result execute(Context& /*context*/) override {
    if (example_) return write_example(name_.value_or("paper"));
    const std::string file = write_starter_file(name_.value_or("paper"), starter_paper());
    return {fmt::format("Wrote {}. Edit its tables, and judge them with: wenobench reproduce --paper {}\n",
                        file, quote_shell(file))};
  }

  std::optional<std::string> name_;
  bool example_ = false;
};

const bool has_new_case = register_command<NewCaseRequest>(
    {"new-case", "Write a commented case file to start from", "new-case my-wave", 110});
const bool has_new_scheme = register_command<NewSchemeRequest>(
    {"new-scheme", "Write a short, working scheme file to edit", "new-scheme my-weno", 111});
const bool has_new_paper = register_command<NewPaperRequest>(
    {"new-paper", "Write a commented paper file to start from", "new-paper my-paper", 112});
const bool has_show = register_command<ShowRequest>(
    {"show", "Print a case file, to read or to edit", "show sod > my-tube.toml", 114});

}  // namespace
}  // namespace wenobench
