#include "harness/loading/scheme_parameters.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "cases/formula/formula.hpp"
#include "harness/solver/setting_table.hpp"
#include "schemes/parameter_range.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"
#include "support/numbers.hpp"

namespace wenobench {
namespace {

using Given = std::map<std::string, double>;

/// The scheme's own spelling of a parameter's name, or nothing if the name is a setting's.
std::optional<std::string> known_name(const Scheme& scheme, const std::string& typed) {
  std::vector<std::string> known;
  for (const NamedValue& parameter : parameter_values(scheme)) {
    if (lower_case(parameter.name) == lower_case(typed)) return parameter.name;
    known.push_back(parameter.name);
  }
  if (find_setting(typed) != nullptr) return std::nullopt;
  std::vector<std::string> all = known;
  std::ranges::copy(setting_keys(), std::back_inserter(all));
  const std::string settings =
      fmt::format("a setting may follow the colon too: {}", fmt::join(setting_keys(), ", "));
  if (known.empty())
    throw InputError(
        fmt::format("{} has no parameters; leave out '{}', though {}", scheme.label, typed, settings));
  throw InputError(fmt::format("{} has no parameter '{}' (did you mean {}?); its parameters are {}, and {}",
                               scheme.label, typed, nearest_name(typed, all), fmt::join(known, ", "),
                               settings));
}

/// Returns the assignment as a label shows it.
std::string set_setting(Scheme& scheme, const Setting& setting, const std::string& text) {
  const std::string what = fmt::format("the setting {} of {}", setting.key, scheme.label);
  SolverSettings settings;
  const std::string pinned = setting.pinned(text);
  setting.read(settings, pinned, what);
  if (!scheme.settings.emplace(setting.key, pinned).second)
    throw InputError(what + " is given twice; keep one");
  return setting.key + "=" + (setting.kind == Setting::Kind::number ? text : setting.text(settings));
}

/// The weights that are not given share the rest equally, but the first keeps its default if it can.
void set_weights(const Scheme& scheme, const LinearWeights& declared, const Given& given,
                 std::array<double, max_candidates>& weights) {
  std::vector<int> open;
  double rest = 1;
  for (int k = 0; k < declared.values.count; ++k) {
    if (const auto found = given.find(declared.name + std::to_string(k)); found != given.end()) {
      rest -= weights[k] = found->second;
    } else {
      open.push_back(k);
    }
  }
  if (std::ssize(open) == declared.values.count) return;
  constexpr double round_off = 1e-14;
  if (open.size() > 1 && open.front() == 0 && rest - weights[0] > round_off) {
    rest -= weights[0];
    open.erase(open.begin());
  }
  if (open.empty() ? std::abs(rest) > weight_sum_tolerance + round_off : rest <= round_off) {
    throw InputError(
        fmt::format("the given weights {}* of {} sum to {:.15g}; all {} must be positive and sum to 1 within "
                    "1e-6 (write 1/3 for a third, or leave some out)",
                    declared.name, scheme.label, 1 - rest, declared.values.count));
  }
  for (const int k : open) weights[k] = rest / open.size();
  normalise_weights(weights);
}

/// The result's variable x stands for dx.
Formula formula_in_dx(const std::string& text, const std::string& what) {
  const std::string refusal = fmt::format(
      "{} is '{}'; give a finite number, such as 1e-6 or 1/3, or a formula in dx, such as dx^2", what, text);
  Formula without_dx;
  try {
    without_dx = parse_formula(text, {{"dx", "1"}});
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} ({})", refusal, error.what()));
  }
  for (const Variable variable : {Variable::x, Variable::y, Variable::t, Variable::u}) {
    if (without_dx.depends_on(variable)) throw InputError(refusal);
  }
  return parse_formula(text, {{"dx", "x"}});
}

void set_parameter(Scheme& scheme, int number, const std::string& text, const std::string& what) {
  std::erase_if(scheme.spacing_formulas, [&](const SpacingFormula& old) { return old.parameter == number; });
  const Formula formula = formula_in_dx(text, what);
  if (formula.depends_on(Variable::x)) {
    scheme.spacing_formulas.push_back({number, text, [formula](double dx) { return formula({.x = dx}); }});
  } else {
    scheme.tuning.parameters[number] = formula({});
  }
}

}  // namespace

std::vector<std::string> assignments_in(std::string_view text) {
  std::vector<std::string> assignments(1);
  int depth = 0;
  for (const char letter : text) {
    depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
    if (letter == ',' && depth <= 0) {
      assignments.emplace_back();
    } else {
      assignments.back() += letter;
    }
  }
  return assignments;
}

void set_parameters(Scheme& scheme, std::string_view assignments) {
  const Parameters& parameters = scheme.module->parameters;
  Given given;
  std::set<std::string> names;
  std::vector<std::string> tidy;
  for (const std::string& assignment : assignments_in(assignments)) {
    const std::vector<std::string> sides = split(assignment, '=');
    if (sides.size() != 2) {
      throw InputError(fmt::format("'{}' after {}: is no parameter; write NAME=VALUE, as in epsilon=1e-8",
                                   trimmed(assignment), scheme.label));
    }
    const std::optional<std::string> own_name = known_name(scheme, sides[0]);
    if (!own_name) {
      tidy.push_back(set_setting(scheme, *find_setting(sides[0]), sides[1]));
      continue;
    }
    const std::string& name = *own_name;
    const std::string what = fmt::format("the parameter {} of {}", name, scheme.label);
    if (!names.insert(name).second) throw InputError(what + " is given twice; keep one");
    const auto parameter = std::ranges::find(parameters, name, &Parameter::name);
    if (parameter != parameters.end()) {
      set_parameter(scheme, static_cast<int>(parameter - parameters.begin()), sides[1], what);
    } else {
      given[name] = parse_positive_number(sides[1], what);
    }
    tidy.push_back(name + "=" + sides[1]);
  }
  check_parameters(scheme, nominal_spacing);
  scheme.tuning = scheme.tuning_at(nominal_spacing);
  for (int role = 0; role < role_count; ++role) {
    set_weights(scheme, scheme.module->formulas[role].weights, given, scheme.tuning.weights[role]);
  }
  if (const auto nonsense = nonsense_from_parameters(scheme)) {
    std::vector<std::string> defaults;
    for (const auto& [name, value] : parameter_values(default_scheme(*scheme.module))) {
      if (names.contains(name)) defaults.push_back(fmt::format("{}={:g}", name, value));
    }
    throw InputError(fmt::format("with {}, the formulas of {} give {}; stay nearer to the default, {}",
                                 fmt::join(tidy, ","), scheme.label, *nonsense, fmt::join(defaults, ",")));
  }
  const std::string suffix = fmt::format(":{}", fmt::join(tidy, ","));
  scheme.label += suffix;
  scheme.specification += suffix;
}

}  // namespace wenobench
