#include "cases/formula/code.hpp"

#include <algorithm>

#include "schemes/cpu.hpp"

namespace wenobench::formula {
namespace {

/// The same values in fewer and cheaper steps. The chain rule with a constant is a plain product, and so is a
/// division by a power of two. Sums and products that differ only in their order become one.
Nodes cheapened(const Nodes& nodes, std::span<NodeId> roots) {
  Graph graph;
  std::vector<NodeId> moved(nodes.size());
  const std::vector<bool> needed = needed_by(nodes, roots);
  const auto is_ordinary = [&](NodeId id) {
    return graph.nodes()[id].operation == Operation::constant && std::isnormal(graph.nodes()[id].number);
  };
  for (std::size_t id = 1; id < nodes.size(); ++id) {
    if (!needed[id]) continue;
    auto [operation, operands, number] = nodes[id];
    for (NodeId& operand : operands) operand = moved[operand];
    auto& [a, b, c] = operands;
    int exponent = 0;
    if (operation == Operation::chain && (is_ordinary(a) || is_ordinary(b))) operation = Operation::multiply;
    if (operation == Operation::divide && is_ordinary(b) &&
        std::abs(std::frexp(graph.nodes()[b].number, &exponent)) == 0.5) {
      operation = Operation::multiply;
      b = graph.constant(1 / graph.nodes()[b].number);
    }
    if ((operation == Operation::add || operation == Operation::multiply) && a < b) std::swap(a, b);
    moved[id] = graph.shared({operation, operands, number});
  }
  for (NodeId& root : roots) root = moved[root];
  return pruned(graph, roots);
}

class Compiler {
 public:
  Compiler(const Nodes& nodes, std::span<const NodeId> roots)
      : roots_(roots.begin(), roots.end()),
        nodes_(cheapened(nodes, roots_)),
        places_(nodes_.size()),
        uses_(nodes_.size()) {
    for (const Node& node : nodes_) {
      for (const NodeId operand : node.operands) ++uses_[operand];
    }
    for (const NodeId root : roots_) uses_[root] += 2;  // so that it is neither freed nor merged into a sum
  }

  Code compiled(std::span<const Variable> uniform) {
    // All loads come before the steps, so none may take a register that a step has left.
    for (NodeId id = 0; id < std::ssize(nodes_); ++id) {
      const auto& [operation, operands, number] = nodes_[id];
      if (operation == Operation::constant) places_[id] = new_uniform(number);
      if (operation != Operation::variable) continue;
      const int variable = static_cast<int>(number);
      places_[id] =
          std::ranges::count(uniform, Variable::x + variable) > 0 ? new_uniform(NAN) : free_register();
      code_.loads.push_back({variable, places_[id]});
    }
    is_done_.resize(nodes_.size());
    for (const NodeId root : roots_) add_steps(root);
    for (const NodeId root : roots_) {
      if (places_[root].varies == 0) {
        const Code::Place copy = free_register();
        code_.steps.push_back({Operation::variable, {places_[root]}, copy.index});
        places_[root] = copy;
      }
      code_.roots.push_back(places_[root].index);
    }
    code_.is_plain = code_.registers <= Code::plain_registers &&
                     std::ranges::all_of(code_.steps, [](const Code::Step& step) {
                       return is_ring_operation(step.operation) || step.operation == Operation::divide;
                     });
    return std::move(code_);
  }

 private:
  Code::Place new_uniform(double number) {
    code_.uniforms.insert(code_.uniforms.end(), batch_multiple, number);
    return {0, static_cast<int>(code_.uniforms.size() / batch_multiple) - 1};
  }

  /// The one that was left last is still in the cache.
  Code::Place free_register() {
    if (free_.empty()) return {1, code_.registers++};
    const int index = free_.back();
    free_.pop_back();
    return {1, index};
  }

  /// Depth first, which keeps few results alive. A product that only one sum reads goes into that sum's step.
  void add_steps(NodeId root) {
    for (std::vector open{root}; !open.empty();) {
      const NodeId id = open.back();
      if (is_done(id)) {
        open.pop_back();
        continue;
      }
      auto [operation, operands, number] = nodes_[id];
      bool adds = false;
      for (int k = 0; k < 2 && operation == Operation::add; ++k) {
        const Node& term = nodes_[operands[k]];
        if (uses_[operands[k]] > 1 || is_done(operands[k]) ||
            (term.operation != Operation::multiply && term.operation != Operation::chain))
          continue;
        operation = term.operation;
        operands = {term.operands[0], term.operands[1], operands[1 - k]};
        adds = true;
      }
      const auto waiting =
          std::ranges::find_if_not(operands, [&](NodeId operand) { return is_done(operand); });
      waiting != operands.end() ? open.push_back(*waiting) : add_step(id, operation, operands, adds);
    }
  }

  bool is_done(NodeId id) const { return nodes_[id].operation <= Operation::variable || is_done_[id]; }

  void add_step(NodeId id, Operation operation, const std::array<NodeId, 3>& operands, bool adds) {
    Code::Step step{operation, {places_[operands[0]], places_[operands[1]], places_[operands[2]]}, 0, adds};
    follow_last_result(step);
    for (const NodeId operand : operands) {
      if (--uses_[operand] == 0 && places_[operand].varies != 0) free_.push_back(places_[operand].index);
    }
    const bool varies = std::ranges::any_of(step.operands, &Code::Place::varies);
    places_[id] = varies ? free_register() : new_uniform(NAN);
    step.result = places_[id].index;
    (varies ? code_.steps : code_.uniform_steps).push_back(step);
    is_done_[id] = true;
  }

  void follow_last_result(Code::Step& step) const {
    const int last = code_.steps.empty() ? 0 : code_.steps.back().result;
    const auto is_last = [&](Code::Place place) { return place.varies != 0 && place.index == last; };
    const bool commutes = step.operation == Operation::add || step.operation == Operation::multiply;
    if (commutes && is_last(step.operands[1])) std::swap(step.operands[0], step.operands[1]);
    step.goes_on = is_last(step.operands[0]);
  }

  std::vector<NodeId> roots_;
  Nodes nodes_;
  std::vector<Code::Place> places_;
  std::vector<int> uses_;  ///< that are still to come
  std::vector<bool> is_done_;
  std::vector<int> free_;
  Code code_;
};

}  // namespace

Code compile(const Nodes& nodes, std::span<const NodeId> roots, std::span<const Variable> uniform) {
  return Compiler(nodes, roots).compiled(uniform);
}

void run(std::span<const Code::Step> steps, const double* uniforms, double* registers, int pitch, int count,
         Functions functions) {
  static const auto in_set = in_active_set([]<InstructionSet set>() { return &run_in_set<set>; });
  in_set(steps, uniforms, registers, pitch, count, functions);
}

void run_on_values(const Code& code, std::span<const double> values, double* results) {
  thread_local std::vector<double> registers;
  registers.resize(std::max(registers.size(), std::size_t{points_at_once} * code.registers));
  for (std::size_t first = 0; first < values.size(); first += points_at_once) {
    const int count = static_cast<int>(std::min<std::size_t>(points_at_once, values.size() - first));
    std::copy_n(&values[first], count, registers.begin());
    run(code.steps, code.uniforms.data(), registers.data(), points_at_once, count, Functions::fastest);
    std::copy_n(&registers[std::size_t{points_at_once} * code.roots[0]], count, results + first);
  }
}

}  // namespace wenobench::formula
