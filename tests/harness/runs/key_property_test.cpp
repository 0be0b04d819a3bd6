// A stored run must be the same run: an edit either changes the key, or changes no bit of the result.

#include <fmt/format.h>

#include <map>
#include <random>

#include "harness/runs/run_key.hpp"
#include "harness/solver/setting_table.hpp"
#include "support/input_error.hpp"
#include "tests/catch.hpp"
#include "tests/harness/runs/requests.hpp"

using namespace wenobench;

namespace {

/// For each key of a case file, the values to choose from; an empty one leaves the key out.
using Choices = std::map<std::string, std::vector<std::string>>;

Choices choices_for(bool is_system) {
  Choices choices{{"title", {"", "'Another'"}},
                  {"x", {"[0, 2]", "[0, 40]", "[-1, 1]"}},
                  {"t_end", {"0.1", "0.3", "8"}},
                  {"points", {"", "'nodes'"}},
                  {"smooth", {"", "true"}},
                  {"length_scale", {"", "0.5"}},
                  {"grid", {"", "'30x10'", "'10x30'"}},
                  {"grids", {"", "[8, 16]"}},
                  {"y", {"", "[0, 1]", "[0, 2]"}},
                  {"reference", {"", "{ scheme = 'muscl', grid = 64 }"}},
                  {"close_view", {"", "{ of = 'it', x = [0, 0.5] }"}},
                  {"compare", {"", "{ position = 3 }"}},
                  {"define.a", {"0.1", "0.2", "'dx'"}},
                  {"define.unused", {"", "1"}}};
  choices.merge(
      is_system
          ? Choices{{"equation", {"'euler'"}},
                    {"gamma", {"", "1.6"}},
                    {"positivity", {"", "true"}},
                    {"gravity", {"", "[-0.5]", "[0.2, 0.1]"}},
                    {"solid", {"", "[{ x = [0, 0.5], y = [0, 0.5] }]"}},
                    {"source", {"", "{ E = 'cos(30*t)/9' }", "{ E = 'p > 0.99 ? -3 : 0' }"}},
                    {"boundary", {"'periodic'", "'wall'", "'outflow'"}},
                    {"initial",
                     {"[{ rho = '1 + a*sin(x)', u = 0, p = 1 }]",
                      "[{ rho = '1 + a*sin(x)', u = 0, v = 0, p = 1 }]"}}}
          : Choices{{"equation", {"'advection'", "'burgers'", "'scalar'"}},
                    {"velocity", {"", "0.01", "-1", "[0.02, 0.01]"}},
                    {"flux", {"", "'u^3/30'", "'u^2/30'"}},
                    {"source", {"", "'cos(9*t) - u'", "'t < a'"}},
                    {"boundary", {"'periodic'", "'outflow'", "{ left = { u = 'a*t' }, right = 'outflow' }"}},
                    {"initial", {"[{ u = 'a*sin(x)' }]", "[{ u = 'x < a' }]"}}});
  return choices;
}

const Choices setting_choices{{"cfl", {"", "0.4"}},
                              {"dt_power", {"", "1", "1.5"}},
                              {"t_end", {"0.1", "0.2"}},
                              {"splitting", {"", "per-field", "local", "roe"}},
                              {"integrator", {"", "rk4", "ssp-rk104"}},
                              {"alpha_margin", {"", "1.2"}},
                              {"positivity", {"", "on", "off"}},
                              {"fields", {"", "component"}},
                              {"form", {"", "", "split", "volume", "interpolated"}},
                              {"riemann", {"", "", "rusanov", "hll"}},
                              {"faces", {"", "", "converted", "midpoint"}},
                              {"hybrid", {"", "", "0", "0.03"}},
                              {"threads", {"", "1"}}};

struct Draft {
  std::map<std::string, std::string> keys, settings;

  /// Nothing if these choices do not go together.
  std::optional<RunRequest> request() const {
    std::string text;
    for (const auto& [key, value] : keys) text += value.empty() ? "" : fmt::format("{} = {}\n", key, value);
    try {
      RunRequest request{parse_case(text, "drawn.toml"), load_scheme("weno-js"), {12}};
      for (const Setting& setting : setting_table()) {
        if (const std::string& value = settings.at(setting.key); !value.empty())
          setting.read(request.settings, value, setting.key);
      }
      start_simulation(request);
      return request;
    } catch (const InputError&) {
      return std::nullopt;
    }
  }
};

/// The edits of one random run that keep its key, but change its result.
std::vector<std::string> unkeyed_edits(unsigned seed,
                                       const std::function<std::string(const RunRequest&)>& key_of) {
  std::mt19937 random(seed);
  const Choices choices = choices_for(seed % 2 == 1);
  Draft draft;
  do {
    for (const auto& [key, values] : choices) draft.keys[key] = values[random() % values.size()];
    for (const auto& [key, values] : setting_choices) draft.settings[key] = values[random() % values.size()];
  } while (!draft.request());

  const RunRequest original = *draft.request();
  const RunRecord record = solve(original);
  std::vector<std::string> faults;
  for (const auto& [part, all] : {std::pair{&Draft::keys, &choices}, {&Draft::settings, &setting_choices}}) {
    for (const auto& [key, values] : *all) {
      for (const std::string& value : values) {
        Draft edited = draft;
        if (std::exchange((edited.*part)[key], value) == value) continue;
        const std::optional<RunRequest> request = edited.request();
        if (request && key_of(*request) == key_of(original) && !same_bits(solve(*request), record))
          faults.push_back(fmt::format("{} = {}", key, value));
      }
    }
  }
  return faults;
}

}  // namespace

TEST_CASE("no edit of a case or a setting changes a result and keeps its key", "[property]") {
  const unsigned seed = GENERATE(range(0U, 16U));
  const std::vector<std::string> faults = unkeyed_edits(seed, run_key);
  CAPTURE(seed, faults);
  CHECK(faults.empty());
}

TEST_CASE("that property sees a key that lacks a fact", "[property]") {
  const std::string lost = GENERATE("case.t_end", "cfl");
  const auto faulty_key = [&](const RunRequest& request) {
    Facts facts = run_facts(request);
    facts.erase(lost);
    return facts_to_text(facts);
  };
  unsigned seed = 0;
  while (seed < 16 && unkeyed_edits(seed, faulty_key).empty()) ++seed;
  CHECK(seed < 16);
}
