#pragma once
// Errors and orders of solutions that any other solver has written.

#include <optional>
#include <string>
#include <vector>

#include "harness/inputs/formats/named_arrays.hpp"
#include "harness/inputs/layout/score_options.hpp"
#include "harness/inputs/layout/solution_file.hpp"
#include "harness/measure/orders.hpp"
#include "harness/runs/run.hpp"

namespace wenobench {

struct ScoredFile {
  SolutionFile file;
  Field expected;      ///< what the file's value should be at each of its points
  ConvergenceRow row;  ///< without steps and seconds

  bool has_enough_digits = true;  ///< false if printing alone may explain a good part of the error
};

struct Score {
  Case problem;
  ScoreOptions options;                  ///< with the time and the variable filled in
  std::optional<StatedTime> files_time;  ///< if the files give one
  std::vector<ScoredFile> files;         ///< coarsest first

  /// If the case has no reference, each file is compared with the next finer one, and this one has no score.
  std::optional<SolutionFile> unscored_finest;

  std::vector<std::string> warnings;  ///< on the files
  std::vector<std::string> notes;     ///< on the errors and orders

  std::vector<ConvergenceRow> rows() const;
  const SolutionFile& finest() const { return unscored_finest ? *unscored_finest : files.back().file; }
};

/// One file for each grid, or for each block of a grid; a path may be a pattern. `runner` makes a numerical
/// reference, if the case has one. Throws InputError.
Score score_files(const Case& problem, const std::vector<std::string>& paths,
                  const ScoreOptions& options = {}, const Runner& runner = solve_each);

/// The same for arrays in memory, as dataset_of() takes them. Messages call them "solution 1" and so on.
Score score_arrays(const Case& problem, const std::vector<std::vector<NamedArray>>& solutions,
                   const ScoreOptions& options = {}, const Runner& runner = solve_each);

/// The same for files that are read already.
Score score_datasets(const Case& problem, const std::vector<Dataset>& datasets,
                     const ScoreOptions& options = {}, const Runner& runner = solve_each);

}  // namespace wenobench
