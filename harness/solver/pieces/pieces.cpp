#include "harness/solver/pieces/pieces.hpp"

namespace wenobench {
namespace {

/// A new piece goes at the end, so that older checkpoints keep their layout.
constexpr std::array piece_makers{make_positivity_limiter, make_source, make_corner_fix, make_dry_film,
                                  make_hybrid};

/// Format 1 began with one number before the arrays for each of the first two pieces, if a run had either.
constexpr std::size_t leading_count = 2;

}  // namespace

Pieces::Pieces(const PieceSetup& setup) {
  for (std::size_t kind = 0; kind < piece_makers.size(); ++kind) {
    std::unique_ptr<Piece> piece = piece_makers[kind](setup);
    if (!piece) continue;
    std::span<double> state = all.emplace_back(std::move(piece))->saved_state();
    if (kind < leading_count) {
      leading_numbers.resize(leading_count);
      leading_numbers[kind] = state.data();
      state = state.subspan(1);
    }
    for (double& number : state) trailing_numbers.push_back(&number);
  }
}

}  // namespace wenobench
