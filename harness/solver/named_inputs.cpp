#include "harness/solver/named_inputs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cases/equations/conservation_law.hpp"
#include "cases/equations/named_values.hpp"
#include "schemes/trace.hpp"
#include "support/checksum.hpp"
#include "support/text_file.hpp"

namespace wenobench {
namespace {

using Names = std::vector<std::string_view>;

consteval bool have_own_slots(auto names) {
  for (const std::string_view first : names) {
    const auto shares_slot = [&](std::string_view other) {
      return other != first && named::slot_of(other) == named::slot_of(first);
    };
    if (std::ranges::any_of(names, shares_slot) || shares_slot("slowest") || shares_slot("fastest"))
      return false;
  }
  return true;
}

/// What a file may name in a run of this case.
struct Vocabulary {
  explicit Vocabulary(const Case& problem) : case_name(problem.name) {
    equations::with_physics<double>(
        ConservationLaw(problem).along(0), problem.dimensions, [&]<class P>(const P&) {
          static_assert(have_own_slots(equations::value_names<P>), "change named::slot_count");
          for (const std::string_view name : equations::value_names<P>) {
            if (std::ranges::count(values, name) == 0) values.push_back(name);
          }
          for (const equations::Unknown& unknown : P::unknowns)
            components.emplace_back(unknown.conserved_name);
        });
  }

  std::optional<std::string> lack_of(std::string_view name, const Names& known,
                                     std::string_view reader) const {
    if (std::ranges::count(known, name) > 0) return std::nullopt;
    return fmt::format("{} asks for the {} {}, which the law of {} lacks; that law has {}", reader,
                       &known == &values ? "variable" : "component", excerpt(name), case_name,
                       fmt::join(known, ", "));
  }

  std::string case_name;
  Names values, components;
};

/// By position, whether one of the results depends on an operation.
std::vector<bool> needed_for(const std::vector<Operation>& operations, std::span<const int> results) {
  std::vector<bool> needed(operations.size());
  for (const int result : results) needed[result] = true;
  for (std::size_t position = operations.size(); position-- > 0;) {
    for (const int operand : operations[position].operands) {
      if (needed[position] && operand >= 0) needed[operand] = true;
    }
  }
  return needed;
}

}  // namespace

BoundDetector::BoundDetector(const Scheme& scheme, const Case& problem) {
  const Vocabulary law(problem);
  const std::string reader = "the Detector of " + scheme.label;
  for (const Operation& operation : trace(scheme.module->detector).operations) {
    if (operation.kind == Operation::Kind::slope && !obstacle)
      obstacle = reader + " reads a slope, and has none; read the variables, as in q[\"rho\"][0]";
    if (operation.kind != Operation::Kind::variable) continue;
    if (!obstacle) obstacle = law.lack_of(operation.name, law.values, reader);
    wanted[named::slot_of(operation.name)] = true;
    radius = std::max(radius, std::abs(operation.index));
  }
  if (!obstacle && radius + std::max(1, scheme.module->detector.points_per_side) > max_radius + 1) {
    obstacle = fmt::format("{} reads too far; its largest offset and its points_per_side may sum to {}",
                           reader, max_radius + 1);
  }
}

BoundSolver::BoundSolver(const RiemannFile& file, const Case& problem) {
  static_assert(riemann::most_components >= max_components);
  const Vocabulary vocabulary(problem);
  const ConservationLaw law(problem);
  const int count = law.components();
  code = file.module.by_size.at(count - 1);
  places.fill(count);
  for (int c = 0; c < count; ++c) places[named::slot_of(law.unknowns()[c].conserved_name)] = c;

  ListRecorder recorder;
  const auto all_results = code.trace(recorder, places);
  const std::span results = std::span(all_results).first(count);
  const std::vector<bool> needed = needed_for(recorder.operations, results);
  const std::string reader = "the Riemann solver " + file.path;
  for (std::size_t position = 0; position < needed.size() && !obstacle; ++position) {
    const Operation& operation = recorder.operations[position];
    if (operation.kind == Operation::Kind::variable) {
      const std::string_view name = operation.name;
      if (name != "slowest" && name != "fastest")
        obstacle = vocabulary.lack_of(name, vocabulary.values, reader);
      if (needed[position]) wanted[named::slot_of(name)] = true;
    } else if (operation.kind == Operation::Kind::component && operation.name != nullptr) {
      obstacle = vocabulary.lack_of(operation.name, vocabulary.components, reader);
    } else if (operation.kind == Operation::Kind::component &&
               (operation.index < 0 || operation.index >= count)) {
      obstacle = fmt::format(
          "{} asks for the component {}, and the law of {} has {}, counted from 0; pick it by name, or stay "
          "below size()",
          reader, operation.index, problem.name, count);
    }
  }
  for (const int result : results) formulas_hash += trace_hash({recorder.operations, result});
  formulas_hash = digest(formulas_hash);
}

}  // namespace wenobench
