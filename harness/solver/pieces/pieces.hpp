#pragma once

#include <vector>

#include "harness/solver/pieces/piece.hpp"

namespace wenobench {

/// One for each file of this folder. It gives null if the run has no such piece, and may throw InputError.
using PieceMaker = std::unique_ptr<Piece>(const PieceSetup& setup);
PieceMaker make_positivity_limiter, make_source, make_corner_fix, make_dry_film, make_hybrid;

/// Throws InputError if a run asks for the limiter, and its law or its integrator gives that no hold.
void check_positivity(const RunRequest& request);

struct Pieces {
  explicit Pieces(const PieceSetup& setup);

  auto begin() const { return all.begin(); }
  auto end() const { return all.end(); }

  std::vector<std::unique_ptr<Piece>> all;

  /// The pieces' numbers, as a checkpoint lists them before the arrays and after them.
  std::vector<double*> leading_numbers;  ///< null for those of an absent piece
  std::vector<double*> trailing_numbers;
};

}  // namespace wenobench
