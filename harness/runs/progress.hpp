#pragma once

#include <cmath>
#include <functional>
#include <mutex>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "support/machine.hpp"

namespace wenobench {

/// "45 s", "12 min" or "2 h 05 min".
std::string duration_text(double seconds);

/// Shows how far a list of runs has come, once it has taken two seconds: on a terminal in one line that is
/// redrawn, elsewhere in plain lines at growing intervals. Safe to call from many threads.
class Progress {
 public:
  /// `work` holds the runs' relative lengths. A null `out` shows nothing.
  Progress(std::ostream* out, bool terminal, std::vector<double> work,
           std::function<double()> clock = monotonic_seconds);
  ~Progress();

  /// The run has come to this fraction of its end; at 1 it is done.
  void advance(std::size_t run, double fraction, const std::string& title);

  /// As advance(), for work that an earlier process did. It says nothing about the present speed.
  void skip(std::size_t run, double fraction);

  /// A line of its own, shown at once.
  void notice(const std::string& text);

  /// Shows the advice once, as soon as it is plain that more than so many seconds are left. Call it first.
  void advise_if_longer(double seconds, std::string advice);

  /// Leaves the terminal clean for other output. Only while no other thread reports.
  void erase_line();

 private:
  double work_done() const;

  /// Nothing until this process has done some of the work.
  std::optional<double> seconds_left(double elapsed) const;

  void advise(double elapsed);
  std::string status(double elapsed, const std::string& title) const;

  std::ostream* out_;
  bool terminal_;
  std::vector<double> work_;
  std::vector<double> fractions_;
  double skipped_work_ = 0;
  std::function<double()> clock_;
  double start_;
  double next_display_;
  double seconds_worth_advice_ = HUGE_VAL;
  std::string advice_;
  bool line_is_drawn_ = false;
  std::mutex mutex_;
};

}  // namespace wenobench
