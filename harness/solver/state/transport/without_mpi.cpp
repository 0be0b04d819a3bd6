// The operations of a Communicator for a process that is always alone.

#include "harness/solver/state/communicator.hpp"
#include "support/launcher.hpp"

namespace wenobench {

const Communicator& Communicator::world() {
  static constexpr Communicator alone;
  return alone;
}

void Communicator::start_world() {
  if (const std::optional<Launch> launch = launch_with_other_ranks()) {
    launch->refuse(
        "this wenobench was built without MPI. Start it without the launcher, or install MPI (on Debian, "
        "libopenmpi-dev) and build it from the source");
  }
}

void Communicator::finish() const {}
void Communicator::maximum(std::span<double>) const {}
void Communicator::sum(std::span<double>) const {}
void Communicator::broadcast(std::span<std::byte>, int) const {}
void Communicator::broadcast_patiently(std::span<std::byte>, int) const {}
void Communicator::pass(std::span<double>, int, int) const {}
void Communicator::exchange(std::span<Parcel>) const {}

}  // namespace wenobench
