#include "cases/equations/sources.hpp"

#include "cases/equations/conservation_law.hpp"
#include "cases/formula/pieces.hpp"
#include "cases/formula/symbol.hpp"

namespace wenobench {
namespace {

using namespace formula;

auto with_symbols(const Case& problem, int axis, auto function) {
  return equations::with_physics<Symbol>(ConservationLaw(problem).along(axis), problem.dimensions, function);
}

/// The variables from `first` on.
template <class Vector>
Vector variables(Graph& graph, Variable first) {
  Vector vector;
  for (int k = 0; k < std::ssize(vector); ++k) vector[k] = {graph, graph.variable(first + k)};
  return vector;
}

/// A formula in which the law's variables are the given symbols, and dx and dy are numbers if they are given.
Symbol inserted(Graph& graph, const Formula& formula, std::span<const Symbol> state = {},
                std::span<const double> spacing = {}) {
  return {graph, graph.insert(formula, [&](Variable variable) -> std::optional<NodeId> {
            for (int k = 0; k < std::ssize(state); ++k) {
              if (variable == Variable::state + k) return state[k].in(graph);
            }
            for (int k = 0; k < std::ssize(spacing); ++k) {
              if (variable == Variable::dx + k) return graph.constant(spacing[k]);
            }
            return std::nullopt;
          })};
}

void add_to_source(Case& problem, Graph& graph, std::span<const Symbol> terms) {
  problem.source_terms.resize(terms.size());
  for (std::size_t c = 0; c < terms.size(); ++c) {
    const Symbol sum = inserted(graph, problem.source_terms[c]) + terms[c];
    problem.source_terms[c] = make_formula(graph, sum.in(graph));
  }
}

/// What one region of the stated solution leaves of the equation.
template <class P>
typename P::Vector residual_of(const Case& problem, const P& law, const Region& region, Graph& graph) {
  using Vector = typename P::Vector;
  Vector w, residual;
  for (int c = 0; c < P::components; ++c) w[c] = inserted(graph, region.state[c]);
  const Vector q = law.conserved(w);
  for (int c = 0; c < P::components; ++c) {
    residual[c] = q[c].derivative(Variable::t);
    if (problem.has_source()) residual[c] -= inserted(graph, problem.source_terms[c], w);
  }
  for (int axis = 0; axis < P::dimensions; ++axis) {
    const P along{std::get<typename P::Law>(ConservationLaw(problem).along(axis))};
    const Vector flux = equations::turned<P>(along.point(equations::turned<P>(q, axis)).flux, axis);
    for (int c = 0; c < P::components; ++c)
      residual[c] += flux[c].derivative(axis == 0 ? Variable::x : Variable::y);
  }
  return residual;
}

Variable input_variable(int array, int component) {
  return static_cast<Variable>(SourceProgram::input_of(array, component));
}

Symbol input_symbol(Graph& graph, int array, int component) {
  return {graph, graph.variable(input_variable(array, component))};
}

/// A number that changes whenever one of the source's conditions on the state does. In a source that has any,
/// abs, min and max count too, for they make windows such as abs(u - 1) < 0.01.
Formula setting_of_switches(const Case& problem) {
  const auto has_condition = [](const Formula& term) {
    const Nodes& nodes = term.program().plain.nodes;
    const std::vector<bool> has_state = dependents_of(nodes, Variable::state, max_components);
    for (std::size_t id = 0; id < nodes.size(); ++id) {
      if (has_state[id] && is_switch(nodes[id].operation)) return true;
    }
    return false;
  };
  return std::ranges::any_of(problem.source_terms, has_condition)
             ? label_of_pieces(problem.source_terms, Variable::state, max_components)
             : Formula();
}

/// The source and its Jacobian at the state that one array of a SourceProgram's inputs holds.
struct SourceAtState {
  SourceAtState(const Case& problem, Graph& graph, int array, std::span<const double> spacing)
      : primitive(with_symbols(problem, 0,
                               [&]<class P>(const P& law) {
                                 const auto w = law.primitive(
                                     variables<typename P::Vector>(graph, input_variable(array, 0)));
                                 return std::vector(w.begin(), w.end());
                               })),
        setting(inserted(graph, setting_of_switches(problem), primitive, spacing)) {
    for (int c = 0; c < std::ssize(primitive); ++c) {
      source[c] = inserted(graph, problem.source_terms.at(c), primitive, spacing);
      for (int k = 0; k < std::ssize(primitive); ++k)
        jacobian[c][k] = source[c].derivative(input_variable(array, k));
    }
  }

  std::vector<Symbol> primitive;
  Symbol setting;
  std::array<Symbol, max_components> source{};
  std::array<std::array<Symbol, max_components>, max_components> jacobian{};
};

/// The three roots of a passage for each variable, one after the other.
std::vector<NodeId> passage_roots(const SourceAtState& before, const SourceAtState& now, bool is_close,
                                  Graph& graph) {
  const int count = static_cast<int>(now.primitive.size());
  std::array<Symbol, max_components> changes, explained;
  for (int c = 0; c < count; ++c) {
    changes[c] = now.source[c] - before.source[c];
    for (int k = 0; is_close && k < count; ++k) {
      const Symbol way = input_symbol(graph, 0, k) - input_symbol(graph, SourceProgram::start_array, k);
      explained[c] += call(Operation::chain, way, (now.jacobian[c][k] + before.jacobian[c][k]) / 2);
    }
  }
  std::vector<NodeId> roots;
  for (int k = 0; k < count; ++k) {
    Symbol rate, change, rest;
    for (int c = 0; c < count; ++c) {
      const Symbol factor = now.primitive[k].derivative(input_variable(0, c));
      rate += call(Operation::chain, now.source[c], factor);
      change += call(Operation::chain, changes[c], factor);
      rest += call(Operation::chain, changes[c] - explained[c], factor);
    }
    change = call(Operation::abs, change);
    // Past a switch the source may be as it was before, and quite another in between.
    const Symbol past_switch = call(Operation::max, change, call(Operation::abs, rate));
    if (is_close) change = call(Operation::min, change, call(Operation::abs, rest));
    if (!now.setting.is_zero())
      change =
          call(Operation::select, call(Operation::equal, now.setting, before.setting), change, past_switch);
    roots.insert(roots.end(), {before.primitive[k].in(graph), now.primitive[k].in(graph), change.in(graph)});
  }
  return roots;
}

SourceProgram::Part part_of(const Graph& graph, std::vector<NodeId> roots) {
  Nodes nodes = pruned(graph, roots);
  return {std::move(nodes), std::move(roots)};
}

/// Such a source has no jump and no plateau, so a stage that overshoots shows in its Jacobian.
bool is_polynomial_in_state(const Formula& term) {
  const Nodes& nodes = term.program().plain.nodes;
  const std::vector<bool> has_state = dependents_of(nodes, Variable::state, max_components);
  return std::ranges::all_of(nodes, [&](const Node& node) {
    const auto [a, b, c] = node.operands;
    if (node.operation == Operation::select) return !has_state[a];
    if (node.operation == Operation::divide) return !has_state[b];
    return is_ring_operation(node.operation) || !(has_state[a] || has_state[b]);
  });
}

}  // namespace

bool add_gravity(Case& problem, const std::array<double, 2>& acceleration) {
  return with_symbols(problem, 0, [&]<class P>(const P& law) {
    using Vector = typename P::Vector;
    if constexpr (requires { law.body_force(Vector(), acceleration); }) {
      Graph graph;
      if (acceleration != std::array{0.0, 0.0})
        add_to_source(problem, graph,
                      law.body_force(variables<Vector>(graph, Variable::state), acceleration));
      return true;
    }
    return false;
  });
}

void add_manufactured_source(Case& problem) {
  with_symbols(problem, 0, [&]<class P>(const P& law) {
    Graph graph;
    // The first region that holds a point wins, so the choices nest from the last region outward.
    typename P::Vector source = residual_of(problem, law, problem.exact.back(), graph);
    for (auto region = problem.exact.rbegin() + 1; region != problem.exact.rend(); ++region) {
      const typename P::Vector own = residual_of(problem, law, *region, graph);
      for (int c = 0; c < P::components; ++c)
        source[c] = call(Operation::select, inserted(graph, region->where), own[c], source[c]);
    }
    add_to_source(problem, graph, source);
  });
}

bool source_is_linear(const Case& problem) {
  const ConservationLaw law(problem);
  const auto primitive = [](double seed) {
    return State{1 + seed / 3, 0.7 * seed, 0.3 + seed, 2 - seed / 7};
  };
  const State a = primitive(0.61), b = primitive(1.37);
  State middle{};
  for (int c = 0; c < law.components(); ++c) middle[c] = (law.conserved(a)[c] + law.conserved(b)[c]) / 2;
  middle = law.primitive(middle);
  return std::ranges::all_of(problem.source_terms, [&](const Formula& term) {
    if (term.depends_on(Variable::x) || term.depends_on(Variable::y)) return false;
    if (!dependents_of(term.program().plain.nodes, Variable::state,
                       max_components)[term.program().plain.value])
      return true;
    // A polynomial in the variables is rational in the conserved quantities, so odd states tell all.
    return !term.depends_on(Variable::t) && is_polynomial_in_state(term) &&
           std::abs(term({}, a) + term({}, b) - 2 * term({}, middle)) <=
               1e-14 * term.size_of_terms({}, middle);
  });
}

SourceProgram::SourceProgram(const Case& problem, const std::array<double, 2>& spacing,
                             std::optional<double> slope_scale) {
  Graph graph;
  const SourceAtState now(problem, graph, 0, spacing);
  const int components = static_cast<int>(now.primitive.size());

  std::vector<NodeId> results(first_passage);
  Symbol stiffness;
  for (int c = 0; c < components; ++c) {
    results[c] = now.source[c].in(graph);
    for (int axis = 0; slope_scale && axis < problem.dimensions; ++axis) {
      const Variable along = axis == 0 ? Variable::x : Variable::y;
      Symbol slope;
      if (*slope_scale != 0)
        slope = call(Operation::chain, *slope_scale * spacing[axis], now.source[c].derivative(along));
      for (int k = 0; k < components; ++k) {
        if (now.jacobian[c][k].is_zero()) continue;
        slope += call(Operation::chain, now.jacobian[c][k], input_symbol(graph, 1 + axis, k));
      }
      results[rate(1 + axis, c)] = slope.in(graph);
    }
    for (int k = 0; k < components; ++k) {
      if (!now.jacobian[c][k].is_zero() && !now.jacobian[k][c].is_zero())
        stiffness += call(Operation::abs, now.jacobian[c][k] * now.jacobian[k][c]);
    }
  }
  results[stiffness_squared] = stiffness.in(graph);
  values = part_of(graph, {results.begin(), results.begin() + max_components});

  std::vector<NodeId> close_roots;
  if (!std::ranges::all_of(problem.source_terms, is_polynomial_in_state)) {
    const SourceAtState before(problem, graph, start_array, spacing);
    std::ranges::copy(passage_roots(before, now, false, graph), std::back_inserter(results));
    close_roots = passage_roots(before, now, true, graph);
  }
  close_look = part_of(graph, std::move(close_roots));
  whole = part_of(graph, std::move(results));
}

}  // namespace wenobench
