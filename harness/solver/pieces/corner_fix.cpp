// Woodward and Colella's treatment of a step's corner (J. Comput. Phys. 54:115, 1984), which would otherwise
// shed a numerical boundary layer. Six cells just past the corner keep their pressure and flow direction,
// and take the entropy and total enthalpy of the cell left of and below it.

#include <fmt/format.h>

#include <algorithm>

#include "harness/solver/pieces/pieces.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

class CornerFix final : public Piece {
 public:
  explicit CornerFix(const Subdomain& subdomain) : subdomain_(subdomain) {
    const Grid& grid = subdomain.grid;
    const auto [x, y] = *subdomain.problem.corner_fix;
    const int i = grid.first_point_from(0, x), j = grid.first_point_from(1, y);
    upstream_ = {i - 1, j - 1};
    cells_ = {{{i, j}, {i + 1, j}, {i + 2, j}, {i + 3, j}, {i, j + 1}, {i + 1, j + 1}}};

    if (!subdomain.law.corner_state({}, {}))
      throw InputError(
          fmt::format("the equation of {} has no corner fix; remove it", subdomain.problem.name));
    const auto is_fluid = [&](Index point) {
      return IndexBox{{0, 0}, grid.points}.holds(point) && !grid.is_solid(point);
    };
    if (!is_fluid(upstream_) || !std::ranges::all_of(cells_, is_fluid)) {
      throw InputError(
          fmt::format("the corner fix of {} needs fluid cells around the corner; use a finer grid",
                      subdomain.problem.name));
    }
  }

  bool after_step(const Arrays& state, Extremes& extremes) override {
    const ConservationLaw& law = subdomain_.law;
    State upstream{};
    if (const auto address = subdomain_.address_if_owned(upstream_))
      upstream = subdomain_.read(state[0], *address);
    subdomain_.ranks.sum(upstream);

    for (const Index cell : cells_) {
      const auto address = subdomain_.address_if_owned(cell);
      if (!address) continue;
      const State fixed = *law.corner_state(upstream, subdomain_.read(state[0], *address));
      subdomain_.write(state[0], *address, fixed);
      extremes.merge(law.extremes(fixed));
    }
    return true;
  }

 private:
  const Subdomain& subdomain_;
  Index upstream_;
  std::array<Index, 6> cells_;
};

}  // namespace

std::unique_ptr<Piece> make_corner_fix(const PieceSetup& setup) {
  return setup.request.problem.corner_fix ? std::make_unique<CornerFix>(setup.subdomain) : nullptr;
}

}  // namespace wenobench
