#include "harness/runs/run_key.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "harness/loading/scheme_identity.hpp"
#include "harness/solver/fingerprint.hpp"
#include "harness/solver/named_inputs.hpp"
#include "harness/solver/setting_table.hpp"
#include "schemes/cpu.hpp"
#include "support/checksum.hpp"
#include "support/old_files.hpp"

namespace wenobench {
namespace {

namespace fs = std::filesystem;

std::string grid_text(const RunRequest& request) {
  return to_string(complete_grid(request.problem, request.grid));
}

std::string safe_in_file_name(const std::string& name) {
  constexpr std::size_t longest = 40;
  std::string safe = name.substr(0, longest);
  std::ranges::replace_if(
      safe, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '-');
  return safe;
}

/// What stands before the hash in the name of a run's file.
std::string readable_start(const RunRequest& request) {
  return fmt::format("{}_{}_{}_", safe_in_file_name(request.problem.name),
                     safe_in_file_name(request.scheme.name()), grid_text(request));
}

}  // namespace

Facts case_facts(const RunRequest& request) {
  Facts facts = canonical_form(holds_averages(request.form()) ? settled(request).problem : request.problem);
  // These are the defaults of settings. But with a source, a longer time of the case also decides the step.
  facts.erase("case.positivity");
  if (!request.problem.has_source() || request.duration() == request.t_end()) facts.erase("case.t_end");
  return facts;
}

Facts run_facts(const RunRequest& request) {
  const Scheme& scheme = request.scheme;

  Facts facts{{"build.program", std::string(program_fingerprint())},
              {"build.instructions", std::string(to_string(active_instruction_set()))},
              {"build.scheme", origin_of(scheme).code + scheme.source_hash},
              {"scheme", scheme.name()},
              {"scheme.formulas", formulas_hash(scheme, request.form())},
              {"grid", grid_text(request)}};
  const SolverSettings settings = request.effective_settings();
  for (const Setting& setting : setting_table()) {
    if (setting.in_key == Setting::InKey::always ||
        (setting.decides_results() && setting.is_changed(settings)))
      facts[setting.flag().substr(2)] = setting.text(settings);
  }
  if (const RiemannFile* file = settings.riemann_file) {
    facts["riemann"] = "a file with the formulas " + BoundSolver(*file, request.problem).formulas_hash;
    facts["build.riemann"] = file->source_hash;
  }
  for (const NamedValue& parameter : parameter_values(scheme)) {
    // The weights of two formulas may share a name.
    std::string& values = facts["parameter." + parameter.name];
    values += (values.empty() ? "" : " ") +
              spacing_formula_of(scheme, parameter.name).value_or(fmt::format("{}", parameter.value));
  }
  const Observation& observation = request.observation;
  if (observation.history) facts["history"] = "on";
  if (observation.final_line) facts["final-line"] = "on";
  if (!observation.times.empty()) facts["times"] = fmt::format("{}", fmt::join(observation.times, ","));
  facts.merge(case_facts(request));
  return facts;
}

std::string run_key(const RunRequest& request) { return facts_to_text(run_facts(request)); }

fs::path run_file(const fs::path& folder, const RunRequest& request, std::string_view ending) {
  const std::string end = digest(run_key(request)).append(ending);
  fs::path usual = folder / (readable_start(request) + end);
  if (std::error_code absent; fs::exists(usual, absent)) return usual;
  const std::vector<fs::path> found = files_named(folder, "", end);
  return found.empty() ? usual : std::ranges::min(found);
}

std::vector<fs::path> similar_run_files(const fs::path& folder, const RunRequest& request,
                                        std::string_view ending) {
  return files_named(folder, readable_start(request), ending);
}

std::string run_title(const RunRequest& request) {
  return fmt::format("{}, {}, {}", request.problem.name, request.scheme.label, grid_text(request));
}

}  // namespace wenobench
