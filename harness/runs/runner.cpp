#include "harness/runs/runner.hpp"

#include <exception>
#include <map>
#include <memory>
#include <set>

#include "harness/runs/batch.hpp"
#include "harness/runs/resumable_run.hpp"
#include "harness/runs/run_key.hpp"
#include "support/atomic_file.hpp"
#include "support/old_files.hpp"

namespace wenobench {
namespace {

/// What the copies of one Runner share.
class RunnerState {
 public:
  explicit RunnerState(RunnerOptions options) : options_(std::move(options)) {}

  ~RunnerState() {
    if (std::uncaught_exceptions() > 0) return;
    std::error_code ignored;
    for (const auto& checkpoint : spent_checkpoints_) std::filesystem::remove(checkpoint, ignored);
  }

  std::vector<RunRecord> run(std::vector<RunRequest> requests) {
    for (RunRequest& request : requests) {
      check_request(request);
      request = settled(std::move(request));
    }
    prepare_folders();
    RunnerOptions options = options_;
    if (std::isfinite(options.seconds_worth_a_hint) && !would_gain_by_choosing(requests))
      options.seconds_worth_a_hint = HUGE_VAL;

    // From here on, a run is known by what was chosen for it, as if flags had asked for that.
    const std::vector<std::optional<StepChoice>> choices = choose_steps(requests, options);
    std::vector<RunRecord> records = run_each_once(requests, options);
    for (std::size_t k = 0; k < records.size(); ++k) {
      records[k].choice = choices[k];
      records[k].solution.holds_averages = holds_averages(requests[k].form());  // A stored run does not say.
    }
    return records;
  }

 private:
  std::vector<RunRecord> run_each_once(const std::vector<RunRequest>& requests,
                                       const RunnerOptions& options) {
    std::vector<RunRequest> distinct;
    std::map<std::string, std::size_t> position_of_key;
    std::vector<std::size_t> positions;
    for (const RunRequest& request : requests) {
      const auto [entry, is_new] = position_of_key.emplace(run_key(request), distinct.size());
      if (is_new) distinct.push_back(request);
      distinct[entry->second].is_reference |= request.is_reference;
      positions.push_back(entry->second);
    }

    std::vector<RunRecord> records = run_batch(distinct, options);
    // To find each run's checkpoint takes a look at the whole folder, which most often holds none.
    const CheckpointOptions& checkpoints = options_.checkpoints;
    if (!checkpoints.file.empty() || !files_named(checkpoints.folder, "", ".checkpoint").empty()) {
      for (const RunRequest& done : distinct) spent_checkpoints_.insert(checkpoint_path(checkpoints, done));
    }
    if (distinct.size() == requests.size()) return records;

    std::vector<RunRecord> repeated;
    repeated.reserve(positions.size());
    for (const std::size_t position : positions) repeated.push_back(records[position]);
    return repeated;
  }

  void prepare_folders() const {
    if (!options_.store.empty()) prepare_folder(options_.store);
    // A process that is killed during a write leaves the temporary file of an AtomicFile behind.
    for (const auto& folder : {options_.store, options_.checkpoints.folder, options_.reference_cache}) {
      remove_old_files(folder, temporary_prefix, temporary_suffix, std::chrono::hours(1));
    }
  }

  RunnerOptions options_;
  std::set<std::filesystem::path> spent_checkpoints_;
};

}  // namespace

Runner make_runner(RunnerOptions options) {
  return [state = std::make_shared<RunnerState>(std::move(options))](
             const std::vector<RunRequest>& requests) { return state->run(requests); };
}

}  // namespace wenobench
