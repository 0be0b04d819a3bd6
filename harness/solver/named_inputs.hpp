#pragma once
// A user's detector or Riemann solver, held against the law of a case: what it reads, and whether the law has
// that. Both come from the trace of its code.

#include <optional>
#include <string>

#include "cases/case.hpp"
#include "harness/compiling/riemann_file.hpp"
#include "schemes/configured_scheme.hpp"

namespace wenobench {

struct BoundDetector {
  BoundDetector(const Scheme& scheme, const Case& problem);

  std::array<bool, named::slot_count> wanted{};  ///< by slot, whether a name is read
  int radius = 0;                                ///< of the points that it reads
  std::optional<std::string> obstacle;           ///< with the remedy
};

struct BoundSolver {
  BoundSolver(const RiemannFile& file, const Case& problem);

  riemann::Module::Sized code;
  riemann::Places places{};
  std::array<bool, named::slot_count> wanted{};
  std::string formulas_hash;            ///< which does not depend on the compiler or on where the file lies
  std::optional<std::string> obstacle;  ///< with the remedy
};

}  // namespace wenobench
