#pragma once

#include "harness/solver/vector/rows.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// Brings rows into the second-level cache a few lines at a time. It is called once for each vector that is
/// projected: longer bursts fill the CPU's queue of misses and stall it. Prefetching the ghosts gains
/// nothing.
class Prefetcher {
 public:
  /// Drops what is left, and starts a list of rows of `length` doubles.
  void restart(std::ptrdiff_t length) {
    count_ = row_ = 0;
    done_ = 0;
    length_ = length;
  }

  void add(const double* row) { rows_[count_++] = row; }

  /// Spreads the list over the next `calls` calls of fetch_some().
  void spread_over(int calls) {
    const int calls_per_row = count_ > 0 && calls > count_ ? calls / count_ : 1;
    per_call_ = (length_ + calls_per_row * burst - 1) / (calls_per_row * burst) * burst;
  }

  void fetch_some() {
    if (row_ == count_) return;
    constexpr int for_reading = 0, second_level = 2;
    const double* next = rows_[row_] + done_;
    for (std::ptrdiff_t left = per_call_; left > 0; left -= burst, next += burst) {
#pragma GCC unroll 4
      for (int at = 0; at < burst; at += group) __builtin_prefetch(next + at, for_reading, second_level);
    }
    done_ += per_call_;
    if (done_ >= length_) {
      done_ = 0;
      ++row_;
    }
  }

 private:
  static constexpr int burst = 4 * group;

  std::array<const double*, 9> rows_{};  ///< the base, the output and the limited slopes, or the input
  int count_ = 0, row_ = 0;
  std::ptrdiff_t done_ = 0, length_ = 0, per_call_ = 0;
};

}  // namespace wenobench::inline WENOBENCH_ISA
