#include "harness/solver/state/communicator.hpp"

#include <array>
#include <chrono>
#include <cstdlib>
#include <string_view>
#include <thread>

#include "support/input_error.hpp"

#ifdef WENOBENCH_WITH_MPI
#include <mpi.h>
#endif

namespace wenobench {
namespace {

constinit Communicator all_ranks;

const char* first_variable(std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (const char* value = std::getenv(name); value != nullptr && *value != '\0') return value;
  }
  return nullptr;
}

/// Starting MPI takes a good part of a second, and works only once for each process that a launcher starts,
/// although all its children inherit the launcher's variables. So a rank that is alone does not start it.
bool launched_with_other_ranks() {
  const char* ranks = first_variable({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"});
  if (ranks == nullptr) {
    // PMIx does not state the number of ranks. Slurm does, but also to processes that are no ranks.
    if (first_variable({"PMIX_RANK"}) == nullptr || first_variable({"PMIX_NAMESPACE"}) == nullptr)
      return false;
    ranks = first_variable({"SLURM_STEP_NUM_TASKS", "SLURM_NTASKS"});
  }
  return ranks == nullptr || std::string_view(ranks) != "1";
}

}  // namespace

const Communicator& Communicator::world() { return all_ranks; }

void Communicator::broadcast(std::string& text, int from) const {
  std::array length{text.size()};
  broadcast(std::as_writable_bytes(std::span(length)), from);
  text.resize(length[0]);
  broadcast(std::as_writable_bytes(std::span(text)), from);
}

std::optional<std::string> Communicator::first_message(const std::optional<std::string>& mine) const {
  std::array<double, 1> ranks_above{mine ? size_ - rank_ : 0.0};
  maximum(ranks_above);
  if (ranks_above[0] == 0) return std::nullopt;
  std::string message = mine.value_or("");
  broadcast(message, size_ - static_cast<int>(ranks_above[0]));
  return message;
}

#ifdef WENOBENCH_WITH_MPI

void Communicator::start_world() {
  if (!launched_with_other_ranks()) return;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  all_ranks.started_mpi_ = true;
  MPI_Comm_rank(MPI_COMM_WORLD, &all_ranks.rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &all_ranks.size_);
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

#else

void Communicator::start_world() {
  if (launched_with_other_ranks()) {
    throw InputError(
        "this wenobench was built without MPI; start it without mpirun, or install "
        "libopenmpi-dev and build it again");
  }
}

void Communicator::finish() const {}
void Communicator::maximum(std::span<double>) const {}
void Communicator::sum(std::span<double>) const {}
void Communicator::broadcast(std::span<std::byte>, int) const {}
void Communicator::broadcast_patiently(std::span<std::byte>, int) const {}
void Communicator::pass(std::span<double>, int, int) const {}
void Communicator::exchange(std::span<Parcel>) const {}

#endif

}  // namespace wenobench
