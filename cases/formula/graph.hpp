#pragma once
// Formulas as graphs of elementary operations, in which every node comes after its operands.

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "cases/formula/formula.hpp"

namespace wenobench::formula {

// clang-format off
enum class Operation : std::uint8_t {
  constant, variable,
  add, subtract, multiply, divide, power, atan2,
  chain,  ///< a b, but 0 wherever b is 0, even if a is infinite: the product in the chain rule
  sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, exp, log, sqrt, erf,
  abs, floor, min, max,  // from here on: sources of kinks and jumps
  select,                ///< a ? b : c
  less, less_or_equal, equal, both, either,
};
// clang-format on

/// A sum, a difference or a product, which is as smooth as its operands.
inline bool is_ring_operation(Operation operation) {
  using enum Operation;
  return operation == add || operation == subtract || operation == multiply || operation == chain;
}

/// A condition or a floor, which is constant between its jumps.
inline bool is_switch(Operation operation) {
  return operation == Operation::floor || operation >= Operation::less;
}

using NodeId = int;

struct Node {
  Operation operation = Operation::constant;
  std::array<NodeId, 3> operands{};  ///< those that the operation does not use are 0
  double number = 0;                 ///< the constant, or the index of the variable
};

/// Node 0 is always the constant 0.
using Nodes = std::vector<Node>;

/// For any operation but `constant` and `variable`.
double apply(Operation operation, double a, double b, double c);

constexpr Variable operator+(Variable first, int count) {
  return static_cast<Variable>(static_cast<int>(first) + count);
}

/// The values of all nodes at one point, from a number for each Variable. They last until this thread's next
/// call. For many points, see Evaluator.
const double* evaluate(const Nodes& nodes, std::span<const double> inputs);

/// Builds a graph, folding constants and sharing equal nodes.
class Graph {
 public:
  Graph();

  NodeId constant(double value);
  NodeId variable(Variable variable);
  NodeId node(Operation operation, NodeId a, NodeId b = 0, NodeId c = 0);

  /// Adds another graph's nodes, and returns where its node `root` went.
  NodeId insert(const Nodes& nodes, NodeId root);

  /// The same for a formula, but each variable for which `replacement` gives a node becomes that node.
  NodeId insert(const Formula& formula, const std::function<std::optional<NodeId>(Variable)>& replacement);

  /// The same for a formula with its own dx and dy.
  NodeId insert(const Formula& formula);

  const Nodes& nodes() const { return nodes_; }

  /// Adds a node as it is, unless the graph has it already.
  NodeId shared(const Node& node);

 private:
  bool is_constant(NodeId id) const { return nodes_[id].operation == Operation::constant; }
  bool equals(NodeId id, double value) const { return is_constant(id) && nodes_[id].number == value; }

  Nodes nodes_;
  std::map<std::tuple<Operation, std::array<NodeId, 3>, std::uint64_t>, NodeId> known_;
};

/// Forward-mode differentiation: adds the nodes of d root / d variable.
NodeId differentiate(Graph& graph, NodeId root, Variable variable);

/// For each node, whether one of the roots depends on it. Node 0 always counts.
std::vector<bool> needed_by(const Nodes& nodes, std::span<const NodeId> roots);

/// For each node, whether it depends on one of `count` variables, from `first` on.
std::vector<bool> dependents_of(const Nodes& nodes, Variable first, int count = 1);

/// The nodes that the roots need, and no others. The roots get their new numbers.
Nodes pruned(const Graph& graph, std::span<NodeId> roots);

/// The nodes of a value and a derivative.
struct Tape {
  Nodes nodes;
  NodeId value = 0;
  NodeId derivative = 0;
};

Tape record(const Graph& graph, NodeId value, NodeId derivative = 0);

Formula make_formula(const Graph& graph, NodeId root);

struct Code;

}  // namespace wenobench::formula

struct wenobench::Formula::Program {
  formula::Tape plain;
  std::array<double, 2> spacing{NAN, NAN};  ///< the values of dx and dy

  /// By x, y, t or u.
  const formula::Tape& with_derivative(Variable variable) const;

  /// Of a flux: f(u) and f'(u).
  const std::array<formula::Code, 2>& flux_code() const;

  /// What those two have made. Most formulas never need it, so it is made on first use.
  struct Derived;
  std::shared_ptr<Derived> derived;
};
