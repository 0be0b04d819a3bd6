#include "harness/solver/pieces/pieces.hpp"

#include <algorithm>
#include <stdexcept>

namespace wenobench {
namespace {

struct PieceKind {
  PieceMaker* make;
  std::size_t saved_numbers;
};

/// A checkpoint has room for the numbers of each row, up to the last piece of its run that saves any. So a
/// new piece goes at the end, and older checkpoints keep their layout.
constexpr std::array piece_kinds{PieceKind{make_positivity_limiter, 1}, PieceKind{make_source, 1},
                                 PieceKind{make_corner_fix, 0}};

/// Format 1 has either none of the pieces' numbers, or at least these.
constexpr std::size_t fewest_saved_numbers = 2;

}  // namespace

Pieces::Pieces(const PieceSetup& setup) {
  std::size_t place = 0;
  for (const auto& [make, room] : piece_kinds) {
    if (std::unique_ptr<Piece> piece = make(setup)) {
      const std::span<double> state = all.emplace_back(std::move(piece))->saved_state();
      if (state.size() != room)
        throw std::logic_error("a piece saves other numbers than its row in piece_kinds");
      if (room > 0) saved_numbers.resize(std::max(place + room, fewest_saved_numbers));
      for (std::size_t k = 0; k < room; ++k) saved_numbers[place + k] = &state[k];
    }
    place += room;
  }
}

}  // namespace wenobench
