#pragma once

#include <cstddef>

namespace wenobench {

/// Zeroed memory for one array, aligned for the widest vectors, on huge pages where the system has them.
class ArrayStorage {
 public:
  /// Arrays that a sweep reads side by side get different numbers, and so start in different cache sets.
  /// Throws std::bad_alloc.
  ArrayStorage(std::size_t length, int number);
  ArrayStorage(const ArrayStorage&) = delete;
  ArrayStorage& operator=(const ArrayStorage&) = delete;
  ~ArrayStorage();

  double* data() const { return data_; }

  /// Gives the memory back to the system until it is used again. What it held is lost.
  void release() const;

 private:
  std::size_t bytes_;
  void* mapping_;
  double* data_;
};

}  // namespace wenobench
