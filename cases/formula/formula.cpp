#include "cases/formula/formula.hpp"

#include <algorithm>
#include <mutex>

#include "cases/formula/code.hpp"

namespace wenobench {

using formula::NodeId;
using formula::Operation;
using formula::Tape;

struct Formula::Program::Derived {
  std::array<std::once_flag, 4> has_tape;
  std::array<Tape, 4> tapes;
  std::once_flag has_flux_code;
  std::array<formula::Code, 2> flux_code;
};

namespace {

constexpr int first_state = static_cast<int>(Variable::state);
using Inputs = std::array<double, first_state + 4>;

Inputs inputs_at(const Formula::Program& program, const Arguments& at, std::span<const double> state = {}) {
  Inputs inputs{at.x, at.y, at.t, at.u, program.spacing[0], program.spacing[1], NAN, NAN, NAN, NAN};
  for (std::size_t k = 0; k < state.size(); ++k) inputs.at(first_state + k) = state[k];
  return inputs;
}

}  // namespace

const Tape& Formula::Program::with_derivative(Variable variable) const {
  const int k = static_cast<int>(variable);
  std::call_once(derived->has_tape.at(k), [&] {
    formula::Graph graph;
    const NodeId value = graph.insert(plain.nodes, plain.value);
    derived->tapes[k] = record(graph, value, differentiate(graph, value, variable));
  });
  return derived->tapes[k];
}

const std::array<formula::Code, 2>& Formula::Program::flux_code() const {
  std::call_once(derived->has_flux_code, [&] {
    const Tape& tape = with_derivative(Variable::u);
    derived->flux_code = {compile(tape.nodes, std::array{tape.value}),
                          compile(tape.nodes, std::array{tape.derivative})};
  });
  return derived->flux_code;
}

Formula formula::make_formula(const Graph& graph, NodeId root) {
  using Program = Formula::Program;
  return Formula(std::make_shared<Program>(
      Program{.plain = record(graph, root), .derived = std::make_shared<Program::Derived>()}));
}

Formula::Formula(double constant) {
  formula::Graph graph;
  const NodeId root = graph.constant(constant);
  program_ = make_formula(graph, root).program_;
}

Formula::Formula(std::shared_ptr<const Program> program) : program_(std::move(program)) {}

double Formula::operator()(const Arguments& at) const {
  const Tape& tape = program_->plain;
  const formula::Node& root = tape.nodes[tape.value];
  return root.operation == Operation::constant ? root.number : (*this)(at, {});
}

double Formula::operator()(const Arguments& at, std::span<const double> state) const {
  return evaluate(program_->plain.nodes, inputs_at(*program_, at, state))[program_->plain.value];
}

/// Each node's size is its own, or more if a change of its operands by a share of theirs moves it by more.
double Formula::size_of_terms(const Arguments& at, std::span<const double> state) const {
  constexpr double share = 0x1p-44;
  const formula::Nodes& nodes = program_->plain.nodes;
  const double* const values = evaluate(nodes, inputs_at(*program_, at, state));
  std::vector<double> sizes(nodes.size());
  for (std::size_t id = 0; id < nodes.size(); ++id) {
    const auto& [operation, operands, number] = nodes[id];
    sizes[id] = std::abs(values[id]);
    if (operation == Operation::constant || operation == Operation::variable || is_switch(operation))
      continue;
    for (int k = operation == Operation::select ? 1 : 0; k < 3; ++k) {
      std::array moved{values[operands[0]], values[operands[1]], values[operands[2]]};
      moved[k] += share * sizes[operands[k]];
      const double value = formula::apply(operation, moved[0], moved[1], moved[2]);
      if (const double size = std::abs(value - values[id]) / share; std::isfinite(size))
        sizes[id] = std::max(sizes[id], size);
    }
  }
  return sizes[program_->plain.value];
}

Formula Formula::with_spacing(double dx, double dy) const {
  if (!depends_on(Variable::dx) && !depends_on(Variable::dy)) return *this;
  auto program = std::make_shared<Program>(*program_);
  program->spacing = {dx, dy};
  return Formula(std::move(program));
}

double Formula::derivative(Variable variable, const Arguments& at) const {
  const Tape& tape = program_->with_derivative(variable);
  return tape.derivative == 0 ? 0 : evaluate(tape.nodes, inputs_at(*program_, at))[tape.derivative];
}

Formula Formula::differentiated(Variable variable) const {
  const Tape& tape = program_->with_derivative(variable);
  formula::Graph graph;
  return make_formula(graph, graph.insert(tape.nodes, tape.derivative))
      .with_spacing(program_->spacing[0], program_->spacing[1]);
}

void Formula::values_and_derivatives(std::span<const double> u, double* values, double* derivatives) const {
  const std::array<formula::Code, 2>& code = program_->flux_code();
  formula::run_on_values(code[0], u, values);
  formula::run_on_values(code[1], u, derivatives);
}

bool Formula::depends_on(Variable variable) const {
  return std::ranges::any_of(program_->plain.nodes, [&](const formula::Node& node) {
    return node.operation == Operation::variable && node.number == static_cast<int>(variable);
  });
}

bool Formula::is_smooth() const {
  return std::ranges::all_of(program_->plain.nodes,
                             [](const formula::Node& node) { return node.operation < Operation::abs; });
}

bool Formula::is_condition() const {
  const formula::Node& root = program_->plain.nodes[program_->plain.value];
  if (root.operation == Operation::constant) return root.number == 0 || root.number == 1;
  return root.operation >= Operation::select;
}

}  // namespace wenobench
