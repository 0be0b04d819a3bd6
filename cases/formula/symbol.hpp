#pragma once

#include "cases/formula/graph.hpp"

namespace wenobench::formula {

/// A node of a graph, or a plain number, with arithmetic that adds nodes. Code that is written for any number
/// type gives its formula when it runs on symbols.
class Symbol {
 public:
  Symbol(double number = 0) : number_(number) {}
  Symbol(Graph& graph, NodeId id) : graph_(&graph), id_(id) {}

  NodeId in(Graph& graph) const { return graph_ != nullptr ? id_ : graph.constant(number_); }
  bool is_zero() const { return graph_ != nullptr ? id_ == 0 : number_ == 0; }

  friend Symbol call(Operation operation, Symbol a, Symbol b, Symbol c) {
    for (Graph* graph : {a.graph_, b.graph_, c.graph_}) {
      if (graph != nullptr) return {*graph, graph->node(operation, a.in(*graph), b.in(*graph), c.in(*graph))};
    }
    return apply(operation, a.number_, b.number_, c.number_);
  }
  friend Symbol call(Operation operation, Symbol a, Symbol b) { return call(operation, a, b, 0); }
  friend Symbol call(Operation operation, Symbol a) { return call(operation, a, 0, 0); }

  friend Symbol operator+(Symbol a, Symbol b) { return call(Operation::add, a, b); }
  friend Symbol operator-(Symbol a, Symbol b) { return call(Operation::subtract, a, b); }
  friend Symbol operator*(Symbol a, Symbol b) { return call(Operation::multiply, a, b); }
  friend Symbol operator/(Symbol a, Symbol b) { return call(Operation::divide, a, b); }
  friend Symbol operator<(Symbol a, Symbol b) { return call(Operation::less, a, b); }
  friend Symbol operator-(Symbol a) { return 0 - a; }
  friend Symbol sqrt(Symbol a) { return call(Operation::sqrt, a); }
  Symbol& operator+=(Symbol other) { return *this = *this + other; }
  Symbol& operator-=(Symbol other) { return *this = *this - other; }

  Symbol derivative(Variable variable) const {
    return graph_ != nullptr ? Symbol(*graph_, differentiate(*graph_, id_, variable)) : 0;
  }

  /// A formula in u, at u = this symbol.
  Symbol put_into(const Formula& formula) const {
    if (graph_ == nullptr) return formula({.u = number_});
    return {*graph_, graph_->insert(formula, [this](Variable) { return id_; })};
  }

 private:
  Graph* graph_ = nullptr;
  NodeId id_ = 0;
  double number_ = 0;
};

}  // namespace wenobench::formula
