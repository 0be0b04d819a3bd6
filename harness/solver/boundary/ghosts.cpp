#include "harness/solver/boundary/ghosts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/solver/state/thread_team.hpp"

namespace wenobench {
namespace {

/// In a mirror, the normal slope has the opposite parity to its variable, and the other slope the same.
std::array<State, 3> ghost_signs(const ConservationLaw& law, int axis, bool mirrored, bool flat) {
  std::array<State, 3> signs{};
  for (int c = 0; c < law.components(); ++c) {
    for (State& of_array : signs) of_array[c] = mirrored ? law.parity(c, axis) : 1;
    signs[1 + axis][c] *= flat ? 0 : (mirrored ? -1 : 1);
  }
  return signs;
}

void copy_points(const double* from, int from_pitch, double* to, int to_pitch, int length, int components,
                 const State& signs) {
  for (int c = 0; c < components; ++c, from += from_pitch, to += to_pitch) {
    const double sign = signs[c];
    for (int i = 0; i < length; ++i) to[i] = sign * from[i];
  }
}

/// Lengthens the last copy where the new one carries it on.
void append(auto& copies, const auto& copy) {
  if (!copies.empty()) {
    auto& last = copies.back();
    if (last.signs == copy.signs && last.from.offset + last.length == copy.from.offset &&
        last.to.offset + last.length == copy.to.offset) {
      ++last.length;
      return;
    }
  }
  copies.push_back(copy);
}

}  // namespace

Ghosts::Ghosts(const Subdomain& subdomain, int threads) : subdomain_(subdomain), threads_(threads) {
  for (int axis = 0; axis < subdomain.grid.dimensions; ++axis) {
    for (const bool mirrored : {false, true}) {
      for (const bool flat : {false, true})
        signs_[axis][mirrored][flat] = ghost_signs(subdomain.law, axis, mirrored, flat);
    }
  }
  for (const bool along_x : {false, true}) {
    for (const bool along_y : {false, true}) {
      for (int c = 0; c < max_components; ++c)
        corner_signs_[along_x][along_y][0][c] = signs_[0][along_x][0][0][c] * signs_[1][along_y][0][0][c];
    }
  }
  for (const Block& block : subdomain.blocks.all()) {
    // Only finite volumes read across both axes at once.
    if (subdomain.holds_averages && subdomain.grid.dimensions == 2) {
      for (const Index direction : {Index{-1, -1}, {1, -1}, {-1, 1}, {1, 1}}) plan_corner(block, direction);
    }
    for (int axis = 0; axis < subdomain.grid.dimensions; ++axis) {
      for (const int direction : {-1, 1}) plan_side(block, axis, direction);
    }
  }
  // Threads share out the copies as they do the rows, and so mostly copy within their own cache.
  std::ranges::stable_sort(copies_, {}, &Copy::row);
  start_prescribed();
}

void Ghosts::start_prescribed() {
  struct Members {
    std::vector<Index> all, nearest;
    std::size_t started = 0;
  };
  std::map<const std::vector<Region>*, Members> members;
  for (const Prescribed& each : prescribed_) {
    members[each.regions].all.push_back(each.point);
    if (each.layer == 1) members[each.regions].nearest.push_back(each.point);
  }
  for (const Prescribed& each : prescribed_) {
    auto& [all, nearest, started] = members[each.regions];
    PrescribedStretch& stretch =
        stretches_
            .try_emplace(each.regions, *each.regions, subdomain_.grid, subdomain_.holds_averages,
                         subdomain_.axes_with_slopes(), all, nearest)
            .first->second;
    prescribed_states_.emplace_back(stretch, started++, subdomain_.grid, each.point);
  }
}

void Ghosts::plan_side(const Block& block, int axis, int direction) {
  const int edge = direction < 0 ? block.box.begin[axis] : block.box.end[axis] - 1;
  IndexBox ghosts = block.box;
  ghosts.begin[axis] = direction < 0 ? edge - subdomain_.ghost_layers : edge + 1;
  ghosts.end[axis] = ghosts.begin[axis] + subdomain_.ghost_layers;
  for (int j = ghosts.begin[1]; j < ghosts.end[1]; ++j) {
    for (int i = ghosts.begin[0]; i < ghosts.end[0]; ++i) {
      const Index ghost{i, j};
      Index start = ghost;
      start[axis] = edge;
      const int layer = std::abs(ghost[axis] - edge);
      const GhostSource source =
          find_ghost_source(subdomain_.problem, subdomain_.grid, start, axis, direction, layer);
      plan_ghost(block, ghost, source, signs_[axis][source.mirrored][source.flat], layer);
    }
  }
}

void Ghosts::plan_corner(const Block& block, Index direction) {
  const int layers = subdomain_.ghost_layers;
  Index start, lowest;
  for (const int axis : {0, 1}) {
    start[axis] = direction[axis] < 0 ? block.box.begin[axis] : block.box.end[axis] - 1;
    lowest[axis] = direction[axis] < 0 ? -layers : 1;
  }
  for (int j = lowest[1]; j < lowest[1] + layers; ++j) {
    for (int i = lowest[0]; i < lowest[0] + layers; ++i) {
      const auto [point, prescribed, mirrored] =
          find_corner_source(subdomain_.problem, subdomain_.grid, start, {i, j});
      plan_ghost(block, {start[0] + i, start[1] + j}, {point, prescribed},
                 corner_signs_[mirrored[0]][mirrored[1]], 0);
    }
  }
}

void Ghosts::plan_ghost(const Block& block, Index ghost, const GhostSource& source, const Signs& signs,
                        int layer) {
  const Address to = subdomain_.blocks.address(block, ghost);
  if (source.prescribed != nullptr) {
    if (subdomain_.owns(block)) prescribed_.push_back({source.prescribed, source.point, to, &signs, layer});
    return;
  }
  const Block& donor = subdomain_.blocks.at(source.point);
  const Copy copy{subdomain_.blocks.address(donor, source.point), to, 1, &signs, ghost[1]};
  if (subdomain_.owns(block)) {
    append(subdomain_.owns(donor) ? copies_ : halo_with(donor.rank).received, copy);
  } else if (subdomain_.owns(donor)) {
    append(halo_with(block.rank).sent, copy);
  }
}

Ghosts::Halo& Ghosts::halo_with(int peer) {
  const auto parcel = std::ranges::find(parcels_, peer, &Communicator::Parcel::peer);
  if (parcel != parcels_.end()) return halos_[parcel - parcels_.begin()];
  parcels_.push_back({peer});
  return halos_.emplace_back();
}

void Ghosts::update_prescribed(const StageTime& when, Extremes& extremes) {
  for (std::size_t n = 0; n < prescribed_.size(); ++n) {
    prescribed_states_[n].update(subdomain_.law, when);
    if (prescribed_[n].layer > 0) extremes.merge(prescribed_states_[n].extremes());
  }
}

Extremes Ghosts::changing_extremes(double time) {
  Extremes extremes;
  for (auto& [regions, stretch] : stretches_) {
    if (stretch.state_may_change) extremes.merge(stretch.nearest_sampler.extremes(subdomain_.law, time));
  }
  return extremes;
}

std::optional<std::string> Ghosts::prescribed_fault() const {
  for (std::size_t n = 0; n < prescribed_.size(); ++n) {
    if (const auto fault = subdomain_.law.fault(prescribed_states_[n].state().value)) {
      return fmt::format("{} in the prescribed state at {}", *fault,
                         subdomain_.describe(prescribed_[n].point));
    }
  }
  return std::nullopt;
}

void Ghosts::fill(const Arrays& arrays, int first_array) {
  exchange_halos(arrays, first_array);
  fill_prescribed(arrays);
  const int components = subdomain_.law.components();
  on_each_thread(threads_, [&](int thread) {
    const std::size_t end = copies_.size() * (thread + 1) / threads_;
    for (std::size_t n = copies_.size() * thread / threads_; n < end; ++n) {
      const Copy& copy = copies_[n];
      for (int array = first_array; array < subdomain_.array_count; ++array) {
        copy_points(arrays[array] + copy.from.offset, copy.from.pitch, arrays[array] + copy.to.offset,
                    copy.to.pitch, copy.length, components, (*copy.signs)[array]);
      }
    }
  });
}

void Ghosts::exchange_halos(const Arrays& arrays, int first_array) {
  const int components = subdomain_.law.components();
  // Calls move(copy, array, place in the buffer) in the order that both ranks use.
  const auto through_buffer = [&](const std::vector<Copy>& copies, std::vector<double>& buffer, auto move) {
    std::size_t position = 0;
    for (const Copy& copy : copies) {
      for (int array = first_array; array < subdomain_.array_count; ++array) {
        const std::size_t end = position + copy.length * components;
        if (buffer.size() < end) buffer.resize(end);
        move(copy, array, buffer.data() + position);
        position = end;
      }
    }
    buffer.resize(position);
  };
  for (std::size_t n = 0; n < halos_.size(); ++n) {
    through_buffer(halos_[n].sent, parcels_[n].outgoing, [&](const Copy& copy, int array, double* packed) {
      copy_points(arrays[array] + copy.from.offset, copy.from.pitch, packed, copy.length, copy.length,
                  components, (*copy.signs)[array]);
    });
    through_buffer(halos_[n].received, parcels_[n].incoming, [](const Copy&, int, double*) {});
  }
  subdomain_.ranks.exchange(parcels_);
  for (std::size_t n = 0; n < halos_.size(); ++n) {
    through_buffer(halos_[n].received, parcels_[n].incoming,
                   [&](const Copy& copy, int array, double* packed) {
                     copy_points(packed, copy.length, arrays[array] + copy.to.offset, copy.to.pitch,
                                 copy.length, components, {1, 1, 1, 1});
                   });
  }
}

void Ghosts::fill_prescribed(const Arrays& arrays) const {
  for (std::size_t n = 0; n < prescribed_.size(); ++n) {
    const Prescribed& prescribed = prescribed_[n];
    StateWithSlopes state = prescribed_states_[n].state();
    for (int c = 0; c < max_components; ++c) {
      state.value[c] *= (*prescribed.signs)[0][c];
      for (int axis = 0; axis < 2; ++axis) state.slopes[axis][c] *= (*prescribed.signs)[1 + axis][c];
    }
    subdomain_.write(arrays, prescribed.to, state);
  }
}

}  // namespace wenobench
