#pragma once
// What goes on inside a scheme's formulas: on an array of numbers, or in the last state of a 1D run.

#include <span>

#include "harness/proofs/replay.hpp"
#include "harness/runs/run.hpp"

namespace wenobench {

/// The formula for the face values of the scheme's form, at the face after each point of a periodic array.
/// `slopes` are times dx, and only a Hermite scheme takes them. Throws InputError.
std::vector<BlendParts> reconstruct(const Scheme& scheme, std::span<const double> values,
                                    std::span<const double> slopes, double dx);

/// From which side a face is reconstructed. `upwind` follows the sign of the field's speed at each face.
enum class FaceSide { upwind, left, right };

struct WeightsAt {
  double x = 0;
  std::vector<double> weights;  ///< by candidate; from the right, the candidates are mirrored
};

struct LineWeights {
  /// A hybrid's quiet faces have the linear weights, or are left out if it has a quiet formula of its own.
  std::vector<WeightsAt> of_faces;
  std::vector<WeightsAt> of_limiter;  ///< at the points; empty unless the scheme's limiter is a blend

  /// The points at which the limiter's weights, in any field, are more than a tenth from the linear ones in
  /// sum.
  std::vector<double> limited_points;
  std::vector<double> positivity_faces;  ///< whose flux the positivity limiter would change in the next stage
  std::vector<double> rough_faces;       ///< of a hybrid
};

/// Whether the formula for the face values is a blend.
bool has_weights(const RunRequest& request);

/// The weights that the solver would use in its next stage, in one characteristic field, counted from 0. The
/// request is settled.
LineWeights weights_on_line(const RunRequest& request, const LineState& line, int field, FaceSide side);

}  // namespace wenobench
