// The operations of a Communicator, by MPI.

#include <fmt/format.h>
#include <mpi.h>

#include <chrono>
#include <thread>

#include "harness/solver/state/communicator.hpp"
#include "support/launcher.hpp"

namespace wenobench {
namespace {

constinit Communicator all_ranks;

/// Such as "Open MPI v4.1.4" or "MPICH Version: 4.0.2".
std::string name_of_our_mpi() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  const std::string_view description = text.data();
  return std::string(description.substr(0, description.find_first_of(",\n")));
}

}  // namespace

const Communicator& Communicator::world() { return all_ranks; }

void Communicator::start_world() {
  const std::optional<Launch> launch = launch_with_other_ranks();
  if (!launch) return;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &all_ranks.rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &all_ranks.size_);
  if (all_ranks.size_ == 1 && launch->has_others_for_certain) {
    MPI_Finalize();
    launch->refuse(fmt::format(
        "the launcher belongs to another MPI than the {} of this wenobench, which finds no other rank. Use "
        "the mpirun of that MPI, or build wenobench with the launcher's",
        name_of_our_mpi()));
  }
  all_ranks.started_mpi_ = true;
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &all_ranks.ranks_on_this_machine_);
  MPI_Comm_free(&machine);
}

void Communicator::finish() const {
  if (started_mpi_) MPI_Finalize();
}

void Communicator::maximum(std::span<double> numbers) const {
  if (size_ > 1)
    MPI_Allreduce(MPI_IN_PLACE, numbers.data(), numbers.size(), MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
}

void Communicator::sum(std::span<double> numbers) const {
  if (size_ > 1)
    MPI_Allreduce(MPI_IN_PLACE, numbers.data(), numbers.size(), MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
}

void Communicator::broadcast(std::span<std::byte> bytes, int from) const {
  if (size_ > 1) MPI_Bcast(bytes.data(), bytes.size(), MPI_BYTE, from, MPI_COMM_WORLD);
}

void Communicator::broadcast_patiently(std::span<std::byte> bytes, int from) const {
  if (size_ == 1) return;
  using namespace std::chrono_literals;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(bytes.data(), bytes.size(), MPI_BYTE, from, MPI_COMM_WORLD, &request);
  const auto end_of_spinning = std::chrono::steady_clock::now() + 20ms;
  for (int done = 0; done == 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE)) {
    if (std::chrono::steady_clock::now() > end_of_spinning) std::this_thread::sleep_for(1ms);
  }
}

void Communicator::pass(std::span<double> numbers, int from, int to) const {
  if (from == to) return;
  if (rank_ == from) MPI_Ssend(numbers.data(), numbers.size(), MPI_DOUBLE, to, 0, MPI_COMM_WORLD);
  if (rank_ == to)
    MPI_Recv(numbers.data(), numbers.size(), MPI_DOUBLE, from, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

void Communicator::exchange(std::span<Parcel> parcels) const {
  if (size_ == 1) return;
  static std::vector<MPI_Request> requests;  // keeps its room: a step allocates nothing
  requests.clear();
  for (Parcel& parcel : parcels) {
    MPI_Irecv(parcel.incoming.data(), parcel.incoming.size(), MPI_DOUBLE, parcel.peer, 1, MPI_COMM_WORLD,
              &requests.emplace_back());
    MPI_Isend(parcel.outgoing.data(), parcel.outgoing.size(), MPI_DOUBLE, parcel.peer, 1, MPI_COMM_WORLD,
              &requests.emplace_back());
  }
  MPI_Waitall(requests.size(), requests.data(), MPI_STATUSES_IGNORE);
}

}  // namespace wenobench
