#pragma once

#include <set>
#include <string>
#include <vector>

#include "schemes/interface/module.hpp"

namespace wenobench {

/// Every operation that a formula's own code performs, in order.
struct Trace {
  std::vector<Operation> operations;
  int result = 0;  ///< the position of the formula's value
};

struct ListRecorder final : Recorder {
  std::vector<Operation> operations;

  int record(const Operation& operation) override;
};

Trace trace(const FormulaModule& formula);
Trace trace(const DetectorModule& detector);

/// Of what the result computes. It does not depend on the compiler or the instruction set.
std::string trace_hash(const Trace& traced);

/// The offsets at which a formula reads its inputs, whatever its stencils declare.
struct Reach {
  std::set<int> values;
  std::set<int> slopes;

  int radius() const;
};

/// Empty for a formula that the scheme lacks.
Reach reach(const FormulaModule& formula);

}  // namespace wenobench
