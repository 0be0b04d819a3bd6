#pragma once

namespace wenobench {

/// How a law is discretised. docs/forms.md has the formulas.
enum class Form {
  split,         ///< finite differences: Flux reconstructs the two halves of a split flux
  volume,        ///< finite volumes: Flux takes cell averages to the states at a face
  interpolated,  ///< finite differences: Interpolation takes point values to the states at a face
  moments,       ///< finite volumes in 1D that also advance first moments: Polynomial gives a cell's states
};

constexpr bool holds_averages(Form form) { return form == Form::volume || form == Form::moments; }

}  // namespace wenobench
