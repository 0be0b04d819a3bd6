
#include "harness/commands/shared_flags.hpp"
#include "harness/studies/score/score_views.hpp"
#include "support/numbers.hpp"

namespace wenobench {
namespace {

class ScoreRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.required("--case", "C", case_help, case_);
    flags.repeated("files", "FILE", "The solution, one file for each grid or for each block of a grid",
                   files_);
    flags.optional("--format", "F", format_help, format_);
  }

  void declare_options(Flags& flags) override {
    flags.optional("--time,--t-end", "T",
                   "The time of the solution (default: the files' own, or else the case's final time)",
                   time_);
    metric_.declare(flags);
    scoring_.declare(flags);
    flags.optional("--threads", "N", "At most this many threads for a numerical reference", threads_);
  }

  Result execute(Context& context) override {
    const Format format = parse_format(format_.value_or("text"));
    ScoreOptions options = scoring_.options(metric_.metric());
    if (time_) options.time = parse_number(*time_, "--time");
    const Runner runner = context.runner(threads_ ? parse_count(*threads_, "--threads", 1024) : 0);
    const Case problem = context.load_case(case_);
    const Score score = context.solutions.empty() ? score_files(problem, files_, options, runner)
                                                  : score_arrays(problem, context.solutions, options, runner);
    context.warn(score.warnings);
    if (is_for_programs(format)) context.warn(score.notes);
    return {render(score_table(score, format), format)};
  }

  std::string case_;
  std::vector<std::string> files_;
  std::optional<std::string> time_, format_, threads_;
  MetricFlags metric_;
  ScoreFlags scoring_;
};

const bool has_score = register_command<ScoreRequest>(
    {"score", "Tabulate the errors and orders of solutions that another solver has written",
     "score --case burgers-1d u40.dat u80.dat u160.dat --cell-averages", 90});

}  // namespace
}  // namespace wenobench
