#pragma once
// What a gate's entries give today, before any bound is applied.

#include "harness/studies/gate/gate.hpp"

namespace wenobench {

/// Why an entry does not pass.
enum class Cause {
  none,
  true_loss,
  time_error,
  too_coarse,
  round_off,
  overshoot,
  wiggles,
  drift,
  breakdown,
  not_judged,   ///< it has too few grids or bounds, or its files are not fit to judge
  faulty_case,  ///< the case would fail any scheme
};

/// "pass", "true loss", "time error", ...
std::string_view to_string(Cause cause);

struct Finding {
  Cause cause = Cause::none;
  std::string explanation;
};

struct Measurement {
  std::string name;  ///< the entry's own, or made of its case and its scheme or files
  Case problem;
  double time = 0;
  std::optional<double> files_time;  ///< if the files give one; it is `time` itself if they round that off
  std::optional<RunRequest> finest_run;  ///< nothing for files
  ErrorMetric metric;
  std::optional<Reference> reference;  ///< of runs, if the case has one
  std::vector<ConvergenceRow> rows;    ///< coarsest first

  /// On the grid of the last row, which is the finest but one if the case has no reference.

  double overshoot = 0;
  double tv_excess = 0;
  std::optional<double> drift;
  std::optional<std::string> side_with_the_error;

  std::optional<Finding> obstacle;  ///< set if the figures mean nothing, whatever the bounds
  std::vector<std::string> warnings;
  std::vector<std::string> notes;  ///< on how the order was found
  std::string reading;             ///< of files: which columns, kind of values and time were used

  Quantity quantity() const { return quantity_named(problem, metric.variable); }
};

/// One measurement for each entry. Bad input throws InputError before any entry's runs start.
std::vector<Measurement> measure_gate(const Gate& gate, const Runner& runner);

}  // namespace wenobench
