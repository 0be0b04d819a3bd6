#include "harness/runs/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace wenobench {
namespace {

constexpr double silent_seconds = 2;

double seconds_to_next_display(double elapsed, bool terminal) {
  return terminal ? 0.25 : std::clamp(elapsed / 2, 10.0, 300.0);
}

}  // namespace

std::string duration_text(double seconds) {
  if (seconds < 90) return fmt::format("{:.0f} s", std::ceil(seconds));
  const double minutes = std::round(seconds / 60);
  if (minutes < 60) return fmt::format("{:.0f} min", minutes);
  return fmt::format("{:.0f} h {:02.0f} min", std::floor(minutes / 60), std::fmod(minutes, 60));
}

Progress::Progress(std::ostream* out, bool terminal, std::vector<double> work, std::function<double()> clock)
    : out_(out),
      terminal_(terminal),
      work_(std::move(work)),
      fractions_(work_.size()),
      clock_(std::move(clock)),
      start_(clock_()),
      next_display_(silent_seconds) {}

Progress::~Progress() { erase_line(); }

void Progress::advance(std::size_t run, double fraction, const std::string& title) {
  const std::scoped_lock lock(mutex_);
  fractions_[run] = fraction;
  const double elapsed = clock_() - start_;
  if (out_ == nullptr) return;
  advise(elapsed);
  if (elapsed < next_display_) return;
  next_display_ = elapsed + seconds_to_next_display(elapsed, terminal_);
  if (terminal_) {
    // Wrapping is off while the line is drawn: a wrapped line could not be erased.
    *out_ << "\r\033[K\033[?7l" + status(elapsed, title) + "\033[?7h" << std::flush;
    line_is_drawn_ = true;
  } else {
    *out_ << status(elapsed, title) + '\n' << std::flush;
  }
}

void Progress::skip(std::size_t run, double fraction) {
  const std::scoped_lock lock(mutex_);
  skipped_work_ += (fraction - fractions_[run]) * work_[run];
  fractions_[run] = fraction;
}

void Progress::notice(const std::string& text) {
  const std::scoped_lock lock(mutex_);
  erase_line();
  if (out_ != nullptr) *out_ << text + '\n' << std::flush;
}

void Progress::advise_if_longer(double seconds, std::string advice) {
  seconds_worth_advice_ = seconds;
  advice_ = std::move(advice);
}

double Progress::work_done() const {
  return std::inner_product(work_.begin(), work_.end(), fractions_.begin(), 0.0);
}

std::optional<double> Progress::seconds_left(double elapsed) const {
  const double total = std::accumulate(work_.begin(), work_.end(), 0.0), done = work_done();
  if (done <= skipped_work_) return std::nullopt;
  return elapsed * (total - done) / (done - skipped_work_);
}

void Progress::advise(double elapsed) {
  constexpr double seconds_that_show_the_speed = 1;
  if (std::isinf(seconds_worth_advice_) || elapsed < seconds_that_show_the_speed) return;
  const double left = seconds_left(elapsed).value_or(0);
  if (left <= seconds_worth_advice_) return;
  seconds_worth_advice_ = HUGE_VAL;
  erase_line();
  *out_ << fmt::format("note: this will take about {}; {}\n", duration_text(left), advice_) << std::flush;
}

std::string Progress::status(double elapsed, const std::string& title) const {
  const double total = std::accumulate(work_.begin(), work_.end(), 0.0);
  std::string text =
      fmt::format("{:3.0f}% after {}", std::floor(100 * work_done() / total), duration_text(elapsed));
  if (const auto left = seconds_left(elapsed)) text += fmt::format(", about {} left", duration_text(*left));
  if (work_.size() > 1) {
    text += fmt::format("; {} of {} runs done", std::ranges::count(fractions_, 1.0), work_.size());
  }
  return fmt::format("{} ({})", text, title);
}

void Progress::erase_line() {
  if (line_is_drawn_) *out_ << "\r\033[K" << std::flush;
  line_is_drawn_ = false;
}

}  // namespace wenobench
