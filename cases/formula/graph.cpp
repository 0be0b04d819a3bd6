#include "cases/formula/graph.hpp"

#include <bit>

namespace wenobench::formula {

Graph::Graph() { constant(0); }

NodeId Graph::constant(double value) { return shared({Operation::constant, {}, value}); }

NodeId Graph::variable(Variable variable) {
  return shared({Operation::variable, {}, static_cast<double>(static_cast<int>(variable))});
}

NodeId Graph::node(Operation operation, NodeId a, NodeId b, NodeId c) {
  if (is_constant(a) && is_constant(b) && is_constant(c))
    return constant(apply(operation, nodes_[a].number, nodes_[b].number, nodes_[c].number));
  const bool is_sum = operation == Operation::add || operation == Operation::subtract;
  const bool is_product = operation == Operation::multiply || operation == Operation::chain;
  if ((is_sum && equals(b, 0)) || (is_product && equals(b, 1))) return a;
  if ((operation == Operation::add && equals(a, 0)) || (is_product && equals(a, 1))) return b;
  if (operation == Operation::chain && equals(b, 0)) return 0;
  if (operation == Operation::select && b == c) return b;
  if (operation == Operation::power) {  // the common powers are far cheaper as products
    if (equals(b, 0)) return constant(1);
    for (int exponent = 1; exponent <= 4; ++exponent) {
      if (!equals(b, exponent)) continue;
      return node(Operation::multiply, node(Operation::power, a, constant(exponent - 1)), a);
    }
  }
  return shared({operation, {a, b, c}});
}

NodeId Graph::insert(const Nodes& nodes, NodeId root) {
  std::vector<NodeId> moved(root + 1);
  for (NodeId id = 1; id <= root; ++id) {
    Node copy = nodes[id];
    for (NodeId& operand : copy.operands) operand = moved[operand];
    moved[id] = shared(copy);
  }
  return moved[root];
}

NodeId Graph::insert(const Formula& formula,
                     const std::function<std::optional<NodeId>(Variable)>& replacement) {
  const Tape& tape = formula.program().plain;
  std::vector<NodeId> moved(tape.nodes.size());
  for (std::size_t id = 1; id < moved.size(); ++id) {
    const auto& [operation, operands, number] = tape.nodes[id];
    if (operation == Operation::constant) {
      moved[id] = constant(number);
    } else if (operation == Operation::variable) {
      const Variable name = Variable::x + static_cast<int>(number);
      const std::optional<NodeId> replaced = replacement(name);
      moved[id] = replaced ? *replaced : variable(name);
    } else {
      moved[id] = node(operation, moved[operands[0]], moved[operands[1]], moved[operands[2]]);
    }
  }
  return moved[tape.value];
}

NodeId Graph::insert(const Formula& formula) {
  return insert(formula, [&](Variable variable) -> std::optional<NodeId> {
    if (variable != Variable::dx && variable != Variable::dy) return std::nullopt;
    return constant(formula.program().spacing[variable == Variable::dx ? 0 : 1]);
  });
}

NodeId Graph::shared(const Node& node) {
  const auto [entry, is_new] =
      known_.try_emplace({node.operation, node.operands, std::bit_cast<std::uint64_t>(node.number)},
                         static_cast<NodeId>(nodes_.size()));
  if (is_new) nodes_.push_back(node);
  return entry->second;
}

std::vector<bool> needed_by(const Nodes& nodes, std::span<const NodeId> roots) {
  std::vector<bool> needed(nodes.size());
  needed[0] = true;
  for (const NodeId root : roots) needed[root] = true;
  for (std::size_t id = nodes.size(); id-- > 0;) {
    if (!needed[id]) continue;
    for (const NodeId operand : nodes[id].operands) needed[operand] = true;
  }
  return needed;
}

std::vector<bool> dependents_of(const Nodes& nodes, Variable first, int count) {
  std::vector<bool> depends(nodes.size());
  for (std::size_t id = 0; id < nodes.size(); ++id) {
    const auto& [operation, operands, number] = nodes[id];
    const double place = number - static_cast<int>(first);
    depends[id] = operation == Operation::variable
                      ? 0 <= place && place < count
                      : depends[operands[0]] || depends[operands[1]] || depends[operands[2]];
  }
  return depends;
}

Nodes pruned(const Graph& graph, std::span<NodeId> roots) {
  const Nodes& nodes = graph.nodes();
  const std::vector<bool> needed = needed_by(nodes, roots);
  Nodes kept;
  std::vector<NodeId> moved(nodes.size());
  for (std::size_t id = 0; id < nodes.size(); ++id) {
    if (!needed[id]) continue;
    moved[id] = static_cast<NodeId>(kept.size());
    for (NodeId& operand : kept.emplace_back(nodes[id]).operands) operand = moved[operand];
  }
  for (NodeId& root : roots) root = moved[root];
  return kept;
}

Tape record(const Graph& graph, NodeId value, NodeId derivative) {
  std::array roots{value, derivative};
  Nodes nodes = pruned(graph, roots);
  return {std::move(nodes), roots[0], roots[1]};
}

}  // namespace wenobench::formula
