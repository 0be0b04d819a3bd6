#pragma once

#include "harness/solver/stage/sweeper.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// A form of discretisation: how the fluxes through the faces come from the points around them. The rest of
/// the sweep is the same for every form. Each thread has its own, with its scratch data.
class Form {
 public:
  virtual ~Form() = default;

  /// Through the face after each of the line's points.
  virtual void find_fluxes(const Stage& stage, const Line& line, const FaceOutput& fluxes) = 0;
};

}  // namespace wenobench::inline WENOBENCH_ISA
