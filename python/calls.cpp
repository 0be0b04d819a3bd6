#include "python/calls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "cases/exact/exact_solution.hpp"
#include "harness/commands/shared_flags.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/loading/scheme_identity.hpp"
#include "harness/loading/scheme_parameters.hpp"
#include "harness/measure/reference.hpp"
#include "schemes/registry.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"
#include "support/text_file.hpp"

namespace wenobench::python {
namespace {

ExactSolution numerical_reference(Context& context, const Case& problem, double time) {
  if (!std::isfinite(time) || time < 0) throw InputError(fmt::format("t is {}; give a time from 0 on", time));
  if (!has_reference(problem))
    throw InputError(
        fmt::format("{} has no reference; add `exact` or [reference] to its case file", problem.name));
  const Reference reference(problem, time, context.runner(0));
  std::vector<ReferenceProfile> profiles;
  for (const std::string& name : variable_names(problem))
    profiles.push_back(reference.profile(quantity_named(problem, name)));
  return [problem, profiles](double x, double y) {
    const auto is_outside = [&](int axis, double at) {
      return axis < problem.dimensions &&
             (at < problem.domain[axis].at(-1e-9) || at > problem.domain[axis].at(1 + 1e-9));
    };
    if (is_outside(0, x) || is_outside(1, y))
      throw InputError(fmt::format("{} is outside the domain, where a numerical reference has no value",
                                   place_in_words(problem, x, y)));
    std::vector<double> state;
    state.reserve(profiles.size());
    for (const ReferenceProfile& profile : profiles) state.push_back(profile(x, y));
    return state;
  };
}

}  // namespace

std::vector<std::string> move_parameters(KeywordValues& keywords, std::vector<std::string>& schemes,
                                         const std::map<std::string, std::string>& options) {
  std::set<std::string> known, moved;
  for (const auto& [keyword, values] : keywords) {
    if (options.contains(keyword)) continue;
    const auto is_named = [&, name = lower_case(keyword)](const std::string& other) {
      return lower_case(other) == name;
    };
    for (std::string& specification : schemes) {
      std::vector<std::string> names;
      for (const NamedValue& parameter : parameter_values(load_scheme(specification)))
        names.push_back(parameter.name);
      known.insert(names.begin(), names.end());
      if (std::ranges::none_of(names, is_named)) continue;
      moved.insert(keyword);
      if (assignments_in(values.at(0)).size() > 1)
        throw InputError(
            fmt::format("{} is {}; give one number, or one formula in dx", keyword, excerpt(values[0])));
      // As with a setting, what follows the colon wins.
      const std::string_view typed = typed_parameters(specification);
      const std::vector<std::string> own = assignments_in(typed.substr(typed.empty() ? 0 : 1));
      if (std::ranges::none_of(own, [&](const std::string& each) { return is_named(split(each, '=')[0]); }))
        specification = with_parameter(specification, lower_case(keyword), values[0]);
    }
  }
  for (const std::string& keyword : moved) keywords.erase(keyword);
  return {known.begin(), known.end()};
}

Result execute(Context& context, const std::string& command, KeywordValues arguments,
               KeywordValues keywords) {
  const std::unique_ptr<Request> request = command_named(command).new_request();
  Keywords options(keywords);
  request->declare_options(options);
  const std::size_t count = keywords.size();
  std::vector<std::string> known;
  if (const auto schemes = arguments.find("scheme"); schemes != arguments.end())
    known = move_parameters(keywords, schemes->second, options.help());
  if (keywords.size() < count) return execute(context, command, std::move(arguments), std::move(keywords));
  if (const auto schemes = arguments.find("scheme"); schemes != arguments.end() && schemes->second.empty()) {
    std::vector<std::string> all;
    for (const Scheme& scheme : registered_schemes()) all.push_back(scheme.name());
    move_parameters(keywords, all, options.help());
    if (keywords.size() < count)
      throw InputError("a scheme's parameter goes only to schemes that are named; give those that have it");
  }
  options.refuse_unknown(known);
  Keywords given(std::move(arguments));
  request->declare_arguments(given);
  return request->execute(context);
}

Solution exact(Context& context, const std::string& case_name, std::vector<double> x,
               std::optional<std::vector<double>> y, std::optional<double> time, bool may_be_numerical) {
  const Case problem = context.load_case(case_name);
  if (y.has_value() != (problem.dimensions == 2)) {
    throw InputError(fmt::format("{} is a case in {}D; give {}", problem.name, problem.dimensions,
                                 y ? "x alone, and the time as t=" : "both x and y"));
  }
  Solution solution{.time = time.value_or(problem.t_end),
                    .x = std::move(x),
                    .y = std::move(y).value_or(std::vector<double>()),
                    .variables = variable_names(problem)};
  solution.values.resize(solution.variables.size());
  const ExactSolution exact_at = may_be_numerical && !has_exact_solution(problem)
                                     ? numerical_reference(context, problem, solution.time)
                                     : exact_solution(problem, solution.time);
  for (std::size_t point = 0; point < solution.x.size(); ++point) {
    context.throw_if_stopped();
    const double at_x = solution.x[point], at_y = problem.dimensions == 2 ? solution.y.at(point) : 0;
    if (!std::isfinite(at_x) || !std::isfinite(at_y)) {
      throw InputError(
          fmt::format("a point lies at {}; give finite numbers", place_in_words(problem, at_x, at_y)));
    }
    const std::vector<double> state = exact_at(at_x, at_y);
    for (std::size_t k = 0; k < solution.values.size(); ++k) solution.values[k].push_back(state[k]);
  }
  return solution;
}

std::map<std::string, std::string> setting_help() {
  Keywords keywords({});
  SolverFlags flags;
  flags.declare(keywords);
  return keywords.help();
}

}  // namespace wenobench::python
