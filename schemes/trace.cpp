#include "schemes/trace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "support/checksum.hpp"

namespace wenobench {
namespace {

Trace recorded(int (*run)(Recorder&)) {
  ListRecorder recorder;
  const int result = run(recorder);
  return {std::move(recorder.operations), result};
}

}  // namespace

int ListRecorder::record(const Operation& operation) {
  operations.push_back(operation);
  return static_cast<int>(operations.size()) - 1;
}

Trace trace(const FormulaModule& formula) { return recorded(formula.trace); }
Trace trace(const DetectorModule& detector) { return recorded(detector.trace); }

/// Each operation is hashed with the hashes of its operands, not with their positions, because compilers
/// evaluate the operands of an expression in different orders.
std::string trace_hash(const Trace& traced) {
  std::vector<std::string> hashes;
  for (const Operation& operation : traced.operations) {
    std::string text =
        fmt::format("{} {} {}/{} {}", static_cast<int>(operation.kind), operation.index,
                    operation.fraction.numerator, operation.fraction.denominator, operation.decimal);
    if (operation.name != nullptr) text += operation.name;
    for (const int operand : operation.operands) text += operand < 0 ? " -" : ' ' + hashes[operand];
    hashes.push_back(digest(text));
  }
  return hashes[traced.result];
}

int Reach::radius() const {
  int radius = 0;
  for (const int offset : values) radius = std::max(radius, std::abs(offset));
  for (const int offset : slopes) radius = std::max(radius, std::abs(offset));
  return radius;
}

Reach reach(const FormulaModule& formula) {
  Reach offsets;
  if (formula.trace == nullptr) return offsets;
  for (const Operation& operation : trace(formula).operations) {
    if (operation.kind == Operation::Kind::value) offsets.values.insert(operation.index);
    if (operation.kind == Operation::Kind::slope) offsets.slopes.insert(operation.index);
  }
  return offsets;
}

}  // namespace wenobench
