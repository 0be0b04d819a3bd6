#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "harness/commands/shared_flags.hpp"
#include "harness/compiling/riemann_file.hpp"
#include "harness/inputs/file_patterns.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/solver/setting_table.hpp"
#include "harness/studies/gate/gate_report.hpp"
#include "support/atomic_file.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::error_code absent;
  return std::filesystem::equivalent(a, b, absent);
}

/// Whether a CI system would take the file for a report. A link such as /dev/stdout may lead to a log.
bool is_older_report(const std::filesystem::path& path) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(path, absent)) return false;
  return lower_case(path.extension().string()) == ".xml" ||
         (!std::filesystem::is_symlink(path, absent) && std::ifstream(path).peek() == '<');
}

class CheckRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.optional("gate", "GATE.toml", "The gate (default: the built-in one; with --record, gate.toml)",
                   path_);
    flags.optional("--junit", "FILE", "Also write JUnit XML", junit_);
    flags.optional("--format", "F", std::string(format_help) + "; markdown suits a pull request", format_);
    flags.repeated("--scheme", "S", "In place of all built-in schemes, for the built-in gate or --record",
                   schemes_);
    flags.toggle("--record", "Write the gate from today's results", record_);
    flags.toggle("--force", "With --record: renew the bounds of a gate that exists, or replace it", force_);
    flags.repeated("--case", "C", "With --record: in place of the built-in gate's cases", cases_);
    flags.optional("--n", "LIST", "With --record and --case: the grids (default: the case's)", grids_);
    flags.repeated(
        "--file", "FILE",
        "With --record and --case: another solver's solution, once for each grid, or a pattern in quotes",
        files_);
    metric_.declare(flags);
    scoring_.declare(flags);
  }

  void declare_options(Flags& flags) override { solver_.declare(flags); }

  void refused(const std::string& reason) override {
    if (junit_ && is_older_report(*junit_) && !is_same_file(*junit_, target()))
      write_file(*junit_, unfinished_gate_junit(reason));
  }

  /// An older report is replaced first, so that not even a killed check leaves it looking current.
  Result execute(Context& context) override {
    refused("The check was stopped before it had results.");
    const Format format = parse_format(format_.value_or("text"));
    check_usage();
    Gate gate = chosen_gate(context);
    apply_flags(gate, context);
    if (junit_) protect_inputs(gate);

    const Runner runner = context.runner(solver_.settings().threads);
    const std::vector<EntryResult> results = record_ ? record_gate(gate, runner) : check_gate(gate, runner);
    const bool passed = std::ranges::all_of(results, &EntryResult::passed);
    for (const EntryResult& result : results) context.warn(result.measured.warnings);
    if (is_for_programs(format)) context.warn(gate_notes(results));
    const auto write_files = [this, &context, gate, results, passed] {
      if (junit_) write_file(*junit_, gate_junit(results));
      if (record_ && passed) (force_ ? write_file : write_new_file)(target(), gate_text(gate, target()));
      if (record_)
        context.remark((passed ? "Wrote " : "An entry cannot be judged, so nothing was written to ") +
                       target());
      return "";
    };
    return {
        .text = render(gate_table(results, format), format), .passed = passed, .write_files = write_files};
  }

  std::string target() const { return path_.value_or("gate.toml"); }

  void check_usage() const {
    const auto refuse_if = [](bool wrong, const std::string& message) {
      if (wrong) throw InputError(message);
    };
    refuse_if(!record_ && (force_ || !cases_.empty()),
              "--force and --case need --record; to check some cases, list them in a gate file");
    refuse_if(!record_ && path_ && !schemes_.empty(),
              "a gate names its own schemes; leave out --scheme, or the gate");
    refuse_if((grids_ || !files_.empty()) && cases_.empty(), "--n and --file need --record and --case");
    refuse_if(!files_.empty() && (grids_ || !schemes_.empty() || cases_.size() > 1),
              "--file takes one --case, and no --scheme or --n");
    refuse_if(scoring_.any_given() && files_.empty(),
              "--columns, --cell-averages and the other flags on how to read files need --file; in a gate "
              "file, they are keys");
    refuse_if(metric_.any_given() && cases_.empty(),
              "--variable and --norm need --record and --case; in a gate file, they are keys");
    refuse_if(solver_.settings().t_end == 0.0,
              "--t-end is 0, where there is no error to judge; give a later time");
    refuse_if(record_ && !force_ && std::filesystem::exists(target()),
              fmt::format("{} exists; give another name, or --force to overwrite it", target()));
    if (record_) check_writable_file(target());
    if (!junit_) return;
    refuse_if(
        (path_ || record_) && std::filesystem::weakly_canonical(std::filesystem::absolute(*junit_)) ==
                                  std::filesystem::weakly_canonical(std::filesystem::absolute(target())),
        "--junit would overwrite the gate; give another name");
    check_writable_file(*junit_);
  }

  /// A fault in an entry's scheme is left for the check, which names its place.
  void apply_flags(Gate& gate, Context& context) const {
    solver_.settings();  // A wrong value is refused even if no entry takes it.
    const SettingFlags flags = solver_.given();
    std::vector<std::pair<Scheme, SolverSettings>> runs;
    for (GateEntry& entry : gate) {
      const std::optional<Scheme> scheme = flags.empty() ? std::nullopt : scheme_if_sound(entry, gate);
      entry.settings =
          scheme ? under_flags(*scheme, entry.settings, flags) : solver_.settings(entry.settings);
      // The colon wins, so a recorded entry must not state another value beside it.
      for (const auto& [key, text] : scheme ? scheme->settings : SettingFlags())
        find_setting(key)->reset(entry.settings);
      if (scheme) runs.emplace_back(*scheme, entry.settings);
    }
    context.warn(check_flags_taken(runs, flags));
  }

  static std::optional<Scheme> scheme_if_sound(const GateEntry& entry, const Gate& gate) {
    std::vector<std::string> all(gate.size());
    std::ranges::transform(gate, all.begin(), &GateEntry::scheme);
    try {
      return entry.files.empty() ? std::optional(load_scheme_among(entry.scheme, all)) : std::nullopt;
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  /// Without the cases that a scheme's Riemann solver does not suit. Its recorded bounds are for the recorded
  /// form, so under --form a scheme gets those of a new one.
  Gate suited_builtin_gate(std::vector<Scheme> schemes, Context& context) const {
    Gate gate;
    for (Scheme& scheme : schemes) {
      const SolverSettings settings = under_flags(scheme, {}, solver_.given());
      if (settings.form && form_of(scheme, settings) != form_of(scheme))
        scheme.specification = with_parameter(scheme.specification, "form", to_string(*settings.form));
      warn_of_those_without_2d({scheme}, context);
      for (GateEntry& entry : builtin_gate({scheme})) {
        const auto obstacle = obstacle_in_case({context.load_case(entry.problem), scheme, {}, settings});
        if (obstacle) context.warn({fmt::format("{} is left out: {}.", entry.problem, *obstacle)});
        if (!obstacle) gate.push_back(std::move(entry));
      }
    }
    return gate;
  }

  void protect_inputs(const Gate& gate) const {
    for (const GateEntry& entry : gate) {
      std::vector<std::string> inputs = expand_patterns(entry.files);
      inputs.push_back(entry.problem);
      with_paths_changed(entry.scheme, [&](const std::string& path) { return inputs.emplace_back(path); });
      if (const RiemannFile* file = entry.settings.riemann_file) inputs.push_back(file->absolute_path);
      if (std::ranges::any_of(inputs, [&](const std::string& input) { return is_same_file(input, *junit_); }))
        throw InputError(
            fmt::format("--junit would overwrite {}, which the gate reads; give another name", *junit_));
    }
  }

  Gate chosen_gate(Context& context) const {
    if (context.document && path_) return parse_gate(*context.document, *path_);
    const ScoreOptions scoring = scoring_.options(metric_.metric());
    if (!files_.empty()) return {{.problem = cases_[0], .files = files_, .scoring = scoring}};
    const bool has_file = record_ ? std::filesystem::exists(target()) : path_.has_value();
    if (has_file && cases_.empty() && schemes_.empty()) return read_gate(target());
    const std::vector<Scheme> schemes = schemes_under_flags(schemes_, solver_.given(), context);
    if (cases_.empty()) return suited_builtin_gate(schemes, context);

    Gate gate;
    for (const std::string& name : cases_) {
      const Case problem = context.load_case(name);
      const std::vector<GridSize> grids = grids_from_flag(problem, grids_);
      for (const Scheme& scheme :
           schemes_.empty() ? schemes_in_dimensions(schemes, problem.dimensions, context) : schemes)
        gate.push_back({.problem = name, .scheme = scheme.specification, .grids = grids, .scoring = scoring});
    }
    return gate;
  }

  std::optional<std::string> path_, junit_, format_, grids_;
  std::vector<std::string> schemes_, cases_, files_;
  bool record_ = false, force_ = false;
  ScoreFlags scoring_;
  MetricFlags metric_;
  SolverFlags solver_;
};

const bool has_check = register_command<CheckRequest>(
    {"check", "Fail if an order falls or an error grows, and say why: a gate for CI",
     "check --record gate.toml --case euler-1d --scheme weno-js --n 40,80,160\n  wenobench check gate.toml "
     "--junit gate.xml",
     85});

}  // namespace
}  // namespace wenobench
