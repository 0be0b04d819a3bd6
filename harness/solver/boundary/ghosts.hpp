#pragma once
// The one ghost fill. Periodic sides, walls, outflow, the cuts between blocks and the halos between ranks
// are all copies in a plan that is made once.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "harness/mesh/ghost_source.hpp"
#include "harness/solver/boundary/prescribed_ghost.hpp"
#include "harness/solver/state/subdomain.hpp"

namespace wenobench {

class Ghosts {
 public:
  Ghosts(const Subdomain& subdomain, int threads);

  /// Brings the prescribed states to a stage, and merges their extremes: a wave may come in from outside.
  void update_prescribed(const StageTime& when, Extremes& extremes);

  /// The extremes, at any time, of the prescribed states next to the boundary that depend on time.
  Extremes changing_extremes(double time);

  /// What is wrong with the first prescribed state that is not physical, and where.
  std::optional<std::string> prescribed_fault() const;

  /// Fills the ghosts of the arrays from `first_array` on. All ranks call it together.
  void fill(const Arrays& arrays, int first_array = 0);

 private:
  /// A factor, 1, -1 or 0, for each array and component.
  using Signs = std::array<State, 3>;

  /// Neighbouring points along x.
  struct Copy {
    Address from;
    Address to;
    int length = 1;
    const Signs* signs = nullptr;
    int row = 0;  ///< of `to`
  };

  struct Prescribed {
    const std::vector<Region>* regions;
    Index point;
    Address to;
    const Signs* signs;
    int layer;  ///< 1 for the nearest ghost on its grid line, and 0 in a corner, which is on none
  };

  /// With one other rank, in the same order on both sides.
  struct Halo {
    std::vector<Copy> sent;
    std::vector<Copy> received;
  };

  void plan_side(const Block& block, int axis, int direction);
  void plan_corner(const Block& block, Index direction);
  void plan_ghost(const Block& block, Index ghost, const GhostSource& source, const Signs& signs, int layer);
  void start_prescribed();
  Halo& halo_with(int peer);
  void exchange_halos(const Arrays& arrays, int first_array);
  void fill_prescribed(const Arrays& arrays) const;

  const Subdomain& subdomain_;
  int threads_;
  std::array<std::array<std::array<Signs, 2>, 2>, 2> signs_{};  ///< [axis][mirrored][flat]
  std::array<std::array<Signs, 2>, 2> corner_signs_{};          ///< [mirrored along x][along y]
  std::map<const std::vector<Region>*, PrescribedStretch> stretches_;
  std::vector<Copy> copies_;
  std::vector<Prescribed> prescribed_;
  std::vector<PrescribedGhost> prescribed_states_;  ///< of those
  std::vector<Halo> halos_;
  std::vector<Communicator::Parcel> parcels_;  ///< one per halo
};

}  // namespace wenobench
