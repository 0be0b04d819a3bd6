#pragma once
// The few collective operations that the solver needs. Only transport/with_mpi.cpp knows of MPI.

#include <array>
#include <bit>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace wenobench {

template <class Plain>
using AsDoubles = std::array<double, sizeof(Plain) / sizeof(double)>;  // NOLINT(bugprone-sizeof-expression)

class Communicator {
 public:
  /// This process by itself; no operation then calls MPI.
  Communicator() = default;

  /// All ranks once start_world() has found them, and until then this process by itself.
  static const Communicator& world();

  /// Starts MPI if mpirun or srun started this process as one of several. Call it once. Throws InputError if
  /// the others cannot be reached.
  static void start_world();
  void finish() const;

  int rank() const { return rank_; }
  int size() const { return size_; }
  int ranks_on_this_machine() const { return ranks_on_this_machine_; }

  /// Element by element, in place, on every rank.
  void maximum(std::span<double> numbers) const;
  void sum(std::span<double> numbers) const;

  /// The same for a struct of nothing but doubles.
  template <class Maxima>
  Maxima maximum_of(const Maxima& maxima) const {
    auto numbers = std::bit_cast<AsDoubles<Maxima>>(maxima);
    maximum(numbers);
    return std::bit_cast<Maxima>(numbers);
  }

  void broadcast(std::span<std::byte> bytes, int from) const;
  void broadcast(std::string& text, int from) const;

  /// As broadcast(), but a rank that waits long sleeps, and leaves its core to others.
  void broadcast_patiently(std::span<std::byte> bytes, int from) const;

  /// The message of the lowest rank that has one, on every rank.
  std::optional<std::string> first_message(const std::optional<std::string>& mine) const;

  /// Copies `numbers` from one rank to another; the rest do nothing.
  void pass(std::span<double> numbers, int from, int to) const;

  struct Parcel {
    int peer = 0;
    std::vector<double> outgoing;
    std::vector<double> incoming;  ///< sized by the caller
  };
  void exchange(std::span<Parcel> parcels) const;

 private:
  int rank_ = 0;
  int size_ = 1;
  int ranks_on_this_machine_ = 1;
  bool started_mpi_ = false;
};

}  // namespace wenobench
