#include "harness/runs/checkpoint_key.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/catalog.hpp"
#include "harness/loading/scheme_file.hpp"
#include "harness/loading/scheme_identity.hpp"
#include "harness/runs/run_key.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"
#include "support/sealed_file.hpp"

namespace wenobench {
namespace {

/// In a key, the text of the case file follows this line.
constexpr std::string_view case_heading = "\ncase\n";

std::optional<Case> readable_case(std::string_view text) {
  try {
    return parse_case(text, "case");
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string value_of(const Facts& facts, const std::string& name) {
  const auto found = facts.find(name);
  return found == facts.end() ? "" : found->second;
}

Facts checkpoint_facts(const RunRequest& request) {
  Facts facts = run_facts(request);
  facts["scheme.text"] = origin_of(request.scheme).text;
  return facts;
}

/// The first release wrote lines "name value", with "scheme NAME HASH" and then the parameters, indented.
Facts facts_of_first_release(std::string_view lines, const Scheme& scheme) {
  Facts facts;
  for (std::size_t start = 0, end = 0; end != std::string_view::npos; start = end + 1) {
    end = lines.find('\n', start);
    const std::string line(lines.substr(start, end - start));
    const std::size_t blank = line.rfind(' ');
    const std::string name(trimmed(line.substr(0, blank))), value = line.substr(blank + 1);
    if (line.starts_with(' ')) {
      std::string& values = facts["parameter." + name];
      values += (values.empty() ? "" : " ") + value;
    } else if (constexpr std::string_view word = "scheme "; name.starts_with(word)) {
      facts["scheme"] = name.substr(word.size());
      facts["scheme.text"] = value.empty() ? built_in_origin : value;
    } else {
      facts[name == "program" || name == "instructions" ? "build." + name : name] = value;
    }
  }
  const auto file = loaded_file_of(scheme);
  if (file && facts["scheme.text"] == first_release_hash(*file, facts["build.instructions"])) {
    facts["scheme.text"] = file->text_hash;
  }
  return facts;
}

/// Puts the case of the saved text, as this build reads it, in place of the saved one.
void read_case_again(Facts& saved, std::string_view text, const RunRequest& request, bool first_release) {
  std::optional<Case> problem = readable_case(text);
  if (!problem) return;
  // The first release had no length scale, and so stepped as with a stated scale of 1.
  if (first_release && request.problem.length_scale == 1) problem->length_scale = 1;
  std::erase_if(saved, [](const auto& fact) { return fact.first.starts_with("case."); });
  saved.merge(case_facts({*problem, request.scheme, request.grid, request.effective_settings()}));
}

/// A parameter that the other build's scheme lacked had, in effect, its default.
void add_default_parameters(Facts& saved, const RunRequest& request) {
  RunRequest untuned = settled(request);
  untuned.scheme = default_scheme(*request.scheme.module);
  for (const auto& fact : run_facts(untuned)) {
    if (fact.first.starts_with("parameter.")) saved.insert(fact);
  }
}

/// The name of a fact under `prefix` that is not the same in both.
std::optional<std::string> differing(const Facts& saved, const Facts& own, std::string_view prefix) {
  Facts unshared;
  std::ranges::set_symmetric_difference(saved, own, std::inserter(unshared, unshared.end()));
  for (const auto& fact : unshared) {
    if (fact.first.starts_with(prefix)) return fact.first;
  }
  return std::nullopt;
}

void require_same_scheme(const Facts& saved, const Facts& own) {
  if (differing(saved, own, "scheme.formulas") == std::nullopt) return;
  // Another build may have regrouped the formulas that the same source inherits.
  if (differing(saved, own, "build.program") && !differing(saved, own, "scheme.text")) return;
  throw ForeignFile(saved.contains("scheme.formulas")
                        ? "it is of another run, whose scheme has other formulas"
                        : "it is of another scheme, or the scheme's file, its headers or the compiler have "
                          "changed since the first release wrote it");
}

void require_same_run(Facts saved, Facts own) {
  if (value_of(saved, "scheme") == value_of(own, "scheme") &&
      value_of(saved, "form") == value_of(own, "form"))
    require_same_scheme(saved, own);
  for (Facts* facts : {&saved, &own}) {
    std::erase_if(*facts, [](const auto& fact) {
      return fact.first.starts_with("build.") || fact.first.starts_with("scheme.");
    });
  }
  // Another scheme or case is the cause of most other differences, so it is named first.
  for (const char* prefix : {"scheme", "form", "case.", ""}) {
    const auto name = differing(saved, own, prefix);
    if (!name) continue;
    if (name->starts_with("case.")) {
      throw ForeignFile(
          fmt::format("it is of another run, whose case differs in `{}`", split(*name, '.')[1]));
    }
    const auto shown = [&](const Facts& facts) {
      return facts.contains(*name) ? facts.at(*name) : "the default";
    };
    throw ForeignFile(fmt::format("it is of another run, whose {} is {}, and here it is {}", *name,
                                  shown(saved), shown(own)));
  }
}

}  // namespace

std::string checkpoint_key(const RunRequest& request, bool several_builds) {
  Facts facts = checkpoint_facts(request);
  if (several_builds) facts["build.several"] = "true";
  std::string key = facts_to_text(facts);
  // The text of a case that was edited in memory describes another run.
  const std::optional<Case> as_written = readable_case(request.problem.source);
  if (as_written && canonical_form(*as_written) == canonical_form(request.problem)) {
    key.append(case_heading).append(request.problem.source);
  }
  return key;
}

std::optional<std::string> check_checkpoint_key(std::string_view key, const RunRequest& request) {
  const std::size_t heading = key.find(case_heading);
  const std::string_view lines = key.substr(0, heading);
  const bool first_release = key.starts_with("program ");
  const Facts own = checkpoint_facts(request);
  Facts saved = first_release ? facts_of_first_release(lines, request.scheme) : facts_from_text(lines);
  if (heading != std::string_view::npos && differing(saved, own, "case.")) {
    read_case_again(saved, key.substr(heading + case_heading.size()), request, first_release);
  }
  // Without the text, the key of an older release does not tell the case's own final time.
  if (heading == std::string_view::npos && differing(saved, own, "build.program") &&
      own.contains("case.t_end"))
    saved.emplace("case.t_end", own.at("case.t_end"));
  add_default_parameters(saved, request);
  require_same_run(saved, own);

  if (!differing(saved, own, "build.")) return std::nullopt;
  if (first_release && request.dt_power() != 1 && step_length_scale(request.problem) != 1) {
    return "the first release began this run, so the last bits may differ; it also took time steps of "
           "another length on a domain of this size, so the error in time is not that of an unbroken run. "
           "Remove the checkpoint to start again, or state length_scale = 1 in the case to keep those steps";
  }
  const bool rewritten = !first_release && differing(saved, own, "scheme.formulas");
  return fmt::format(
      "another build or instruction set began this run, so the last bits may differ from those of an "
      "unbroken run{}",
      rewritten ? "; that build wrote the scheme's formulas in another way, so remove the checkpoint if you "
                  "have changed them"
                : "");
}

}  // namespace wenobench
