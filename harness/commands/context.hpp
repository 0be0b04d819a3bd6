#pragma once
// All in which a command's two callers differ. The program shows messages and keeps checkpoints. The Python
// module collects the warnings, leaves the signals to Python, and may hand over data in memory.

#include <atomic>
#include <filesystem>
#include <iosfwd>

#include "harness/inputs/formats/named_arrays.hpp"
#include "harness/runs/runner.hpp"

namespace wenobench {

class Context {
 public:
  /// Only the program has a stream for messages.
  explicit Context(std::ostream* messages = nullptr) : messages_(messages) {}

  bool is_program() const { return messages_ != nullptr; }

  /// Each text is shown, and kept, once.
  void warn(const std::vector<std::string>& texts);

  /// A line that only a person at the terminal needs.
  void remark(const std::string& line) const;

  /// With its warnings.
  Case load_case(const std::string& name_or_path);

  /// Long runs leave checkpoints in the user's cache folder.
  Runner runner(int threads);

  /// Finished runs and checkpoints are kept in the subfolder runs/.
  Runner report_runner(int threads, const std::filesystem::path& output_folder);

  /// For one run. Its checkpoint goes to `checkpoint`, or beside `out`, or into the user's cache folder.
  Runner single_runner(int threads, const std::optional<std::string>& out,
                       const std::optional<std::string>& checkpoint);

  /// For a study that does its own runs, as the timed ones do: takes the fraction done, and shows it.
  std::function<void(double)> progress(const std::string& title) const;

  /// May be called from another thread. The command then throws Interrupted, after the present step or
  /// scheme.
  void stop() { is_stopped_ = true; }
  void throw_if_stopped() const;

  std::optional<std::string> document;  ///< the TOML text of the case or the gate, in place of its file
  std::vector<std::vector<NamedArray>> solutions;  ///< to be scored in place of files
  std::vector<std::string> warnings;

 private:
  Runner runner_with(int threads, CheckpointOptions checkpoints, const std::filesystem::path& store = {});

  std::ostream* messages_;
  std::atomic<bool> is_stopped_ = false;
  std::vector<Runner> runners_;  ///< each keeps its checkpoints until the results are written
};

}  // namespace wenobench
