#include <cmath>

#include "cases/formula/graph.hpp"

namespace wenobench::formula {

double apply(Operation operation, double a, double b, double c) {
  using enum Operation;
  // clang-format off
  switch (operation) {
    case add:           return a + b;
    case subtract:      return a - b;
    case multiply:      return a * b;
    case divide:        return a / b;
    case power:         return std::pow(a, b);
    case atan2:         return std::atan2(a, b);
    case chain:         return b == 0 ? 0 : a * b;
    case sin:           return std::sin(a);
    case cos:           return std::cos(a);
    case tan:           return std::tan(a);
    case asin:          return std::asin(a);
    case acos:          return std::acos(a);
    case atan:          return std::atan(a);
    case sinh:          return std::sinh(a);
    case cosh:          return std::cosh(a);
    case tanh:          return std::tanh(a);
    case exp:           return std::exp(a);
    case log:           return std::log(a);
    case sqrt:          return std::sqrt(a);
    case erf:           return std::erf(a);
    case abs:           return std::abs(a);
    case floor:         return std::floor(a);
    case min:           return a < b || std::isnan(a) ? a : b;
    case max:           return a > b || std::isnan(a) ? a : b;
    case less:          return a < b;
    case less_or_equal: return a <= b;
    case equal:         return a == b;
    case both:          return a != 0 && b != 0;
    case either:        return a != 0 || b != 0;
    case select:        return a != 0 ? b : c;
    case constant:
    case variable:      break;
  }
  // clang-format on
  return NAN;
}

const double* evaluate(const Nodes& nodes, std::span<const double> inputs) {
  thread_local std::vector<double> scratch;
  if (scratch.size() < nodes.size()) scratch.resize(nodes.size());
  double* const values = scratch.data();
  for (double* result = values; const auto& [operation, operands, number] : nodes) {
    *result++ = operation == Operation::constant ? number
                : operation == Operation::variable
                    ? inputs[static_cast<std::size_t>(number)]
                    : apply(operation, values[operands[0]], values[operands[1]], values[operands[2]]);
  }
  return values;
}

}  // namespace wenobench::formula
