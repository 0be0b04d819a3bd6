#include <numbers>

#include "cases/formula/symbol.hpp"

namespace wenobench::formula {
namespace {

Symbol choose(Symbol condition, Symbol yes, Symbol no) { return call(Operation::select, condition, yes, no); }

/// The partial derivatives of f(a, b) for a and for b.
std::array<Symbol, 2> partials(Operation operation, Symbol f, Symbol a, Symbol b) {
  using enum Operation;
  // clang-format off
  switch (operation) {
    case add:      return {1, 1};
    case subtract: return {1, -1};
    case multiply:
    case chain:    return {b, a};
    case divide:   return {1 / b, -f / b};
    case power:    return {b * call(power, a, b - 1), call(chain, call(log, a), f)};
    case atan2:    return {b / (a * a + b * b), -a / (a * a + b * b)};
    case sin:      return {call(cos, a), 0};
    case cos:      return {-call(sin, a), 0};
    case tan:      return {1 + f * f, 0};
    case asin:     return {1 / call(sqrt, 1 - a * a), 0};
    case acos:     return {-1 / call(sqrt, 1 - a * a), 0};
    case atan:     return {1 / (1 + a * a), 0};
    case sinh:     return {call(cosh, a), 0};
    case cosh:     return {call(sinh, a), 0};
    case tanh:     return {1 - f * f, 0};
    case exp:      return {f, 0};
    case log:      return {1 / a, 0};
    case sqrt:     return {0.5 / f, 0};
    case erf:      return {2 * std::numbers::inv_sqrtpi * call(exp, -(a * a)), 0};
    case abs:      return {(0 < a) - (a < 0), 0};
    default:       return {0, 0};  // constant between its jumps
  }
  // clang-format on
}

Symbol tangent(Graph& graph, NodeId id, const std::vector<NodeId>& tangents) {
  const Node node = graph.nodes()[id];
  const auto operand = [&](int k) { return Symbol(graph, node.operands[k]); };
  const auto slope = [&](int k) { return Symbol(graph, tangents[node.operands[k]]); };
  const Symbol a = operand(0), b = operand(1), da = slope(0), db = slope(1);

  if (node.operation == Operation::select) return choose(a, db, slope(2));
  if (da.is_zero() && db.is_zero()) return da;
  if (node.operation == Operation::min || node.operation == Operation::max) {
    // Where both pieces hold the point, the flatter one keeps sqrt(max(0, .)) finite.
    const Symbol flatter = choose(call(Operation::abs, da) < call(Operation::abs, db), da, db);
    return node.operation == Operation::min ? choose(a < b, da, choose(b < a, db, flatter))
                                            : choose(b < a, da, choose(a < b, db, flatter));
  }
  const auto [by_a, by_b] = partials(node.operation, {graph, id}, a, b);
  const auto times = [](Symbol partial, Symbol inner) {
    return partial.is_zero() ? partial : call(Operation::chain, partial, inner);
  };
  const Symbol through_a = times(by_a, da);
  return through_a + times(by_b, db);
}

}  // namespace

NodeId differentiate(Graph& graph, NodeId root, Variable variable) {
  const NodeId seed = graph.variable(variable);
  const std::vector<bool> needed = needed_by(graph.nodes(), std::array{root});
  std::vector<NodeId> tangents(root + 1);
  for (NodeId id = 1; id <= root; ++id) {
    if (needed[id]) tangents[id] = id == seed ? graph.constant(1) : tangent(graph, id, tangents).in(graph);
  }
  return tangents[root];
}

}  // namespace wenobench::formula
