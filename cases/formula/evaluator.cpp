#include "cases/formula/evaluator.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace wenobench::formula {
namespace {

std::vector<Variable> uniform_on(const Places& places) {
  return places.is_grid ? std::vector{Variable::t, Variable::y} : std::vector{Variable::t};
}

void point_to(const Places& places, std::size_t column, std::size_t row, std::span<Input> inputs) {
  inputs[static_cast<int>(Variable::x)].values = &places.x[column];
  inputs[static_cast<int>(Variable::y)] =
      places.is_grid ? Input{places.y[row]} : Input{.values = &places.y[column]};
}

/// For each node, whether it holds more than sums and products, which cost less than reading a table does.
std::vector<bool> costly_nodes(const Nodes& nodes) {
  std::vector<bool> is_costly(nodes.size());
  for (std::size_t id = 0; id < nodes.size(); ++id) {
    const auto& [operation, operands, number] = nodes[id];
    is_costly[id] = operation > Operation::variable &&
                    (!is_ring_operation(operation) || is_costly[operands[0]] || is_costly[operands[1]]);
  }
  return is_costly;
}

}  // namespace

Evaluator::Evaluator(const Nodes& nodes, std::span<const NodeId> roots, std::span<const Variable> uniform,
                     Functions functions)
    : code_(compile(nodes, roots, uniform)),
      functions_(functions),
      registers_(std::max(code_.registers, 1)) {}

void Evaluator::run(std::span<const Input> inputs, int count) {
  bool is_stale = !std::exchange(has_run_, true);
  for (const auto& [variable, place] : code_.loads) {
    const auto& [number, values] = inputs[variable];
    if (place.varies != 0) {
      double* const to = registers_[place.index].values.data();
      values != nullptr ? std::copy_n(values, count, to) : std::fill_n(to, count, number);
    } else if (double* const to = &code_.uniforms[std::size_t{batch_multiple} * place.index];
               std::bit_cast<std::uint64_t>(*to) != std::bit_cast<std::uint64_t>(number)) {
      std::fill_n(to, batch_multiple, number);
      is_stale = true;
    }
  }
  double* const uniforms = code_.uniforms.data();
  if (is_stale) formula::run(code_.uniform_steps, uniforms, uniforms, batch_multiple, 1, functions_);
  formula::run(code_.steps, uniforms, registers_[0].values.data(), points_at_once, count, functions_);
}

struct PlacedEvaluator::Tables {
  /// Each node that gets a table becomes a variable, which reads it.
  Tables(Nodes& nodes, std::span<const NodeId> roots, Places all_places, int most, Functions functions)
      : places(std::move(all_places)) {
    const std::size_t rows = places.is_grid ? places.y.size() : 1;
    const std::vector<bool> has_x = dependents_of(nodes, Variable::x),
                            has_y = dependents_of(nodes, Variable::y),
                            changes = dependents_of(nodes, Variable::t, variable_count),
                            is_costly = costly_nodes(nodes);
    std::vector<bool> needed(nodes.size());
    for (const NodeId root : roots) needed[root] = true;
    std::array<std::vector<NodeId>, 2> kept;
    for (NodeId id = static_cast<NodeId>(nodes.size()) - 1; id > 0; --id) {
      if (!needed[id]) continue;
      const bool is_by_point = has_y[id] || rows == 1;
      if (!changes[id] && is_costly[id] && (has_x[id] || (has_y[id] && !places.is_grid)) &&
          (!is_by_point || std::ssize(kept[1]) < most)) {
        kept[is_by_point].push_back(id);
      } else {
        for (const NodeId operand : nodes[id].operands) needed[operand] = true;
      }
    }
    add(nodes, kept[0], 1, functions);
    add(nodes, kept[1], rows, functions);
    for (int variable = variable_count; const std::vector<NodeId>& of_kind : kept) {
      for (const NodeId id : of_kind) nodes[id] = {Operation::variable, {}, static_cast<double>(variable++)};
    }
  }

  void add(const Nodes& nodes, std::span<const NodeId> kept, std::size_t rows, Functions functions) {
    if (kept.empty()) return;
    const std::size_t first = tables.size(), width = places.x.size();
    tables.resize(first + kept.size(), std::vector<double>(width * rows));
    Evaluator evaluator(nodes, kept, uniform_on(places), functions);
    std::array<Input, 2> inputs;
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::size_t column = 0; column < width; column += points_at_once) {
        const int count = static_cast<int>(std::min<std::size_t>(points_at_once, width - column));
        point_to(places, column, row, inputs);
        evaluator.run(inputs, count);
        for (std::size_t k = 0; k < kept.size(); ++k)
          std::copy_n(evaluator[k], count, &tables[first + k][row * width + column]);
      }
    }
  }

  Places places;
  std::vector<std::vector<double>> tables;  ///< of all rows, or of one that serves them all
};

PlacedEvaluator::PlacedEvaluator(Nodes nodes, std::span<const NodeId> roots, Places places, int most_tables,
                                 Functions functions)
    : tables_(std::make_shared<Tables>(nodes, roots, std::move(places), most_tables, functions)),
      evaluator_(nodes, roots, uniform_on(tables_->places), functions),
      inputs_(variable_count + tables_->tables.size()) {}

void PlacedEvaluator::run(std::size_t column, std::size_t row, int count) {
  point_to(tables_->places, column, row, inputs_);
  const std::size_t width = tables_->places.x.size();
  for (int variable = variable_count; const std::vector<double>& table : tables_->tables)
    inputs_[variable++].values = &table[(table.size() > width ? row * width : 0) + column];
  evaluator_.run(inputs_, count);
}

}  // namespace wenobench::formula
