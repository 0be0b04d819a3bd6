#pragma once

#include "harness/commands/command.hpp"
#include "harness/inputs/layout/score_options.hpp"

namespace wenobench {

/// The flags that say how to read another solver's files.
class ScoreFlags {
 public:
  void declare(Flags& flags);
  bool any_given() const {
    return columns_ || rows_ || cell_averages_ || point_values_ || conserved_ || primitive_;
  }
  ScoreOptions options(const ErrorMetric& metric) const;

 private:
  std::optional<std::string> columns_, rows_;
  bool cell_averages_ = false, point_values_ = false, conserved_ = false, primitive_ = false;
};

}  // namespace wenobench
