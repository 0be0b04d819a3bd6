#include <fmt/format.h>

#include <algorithm>

#include "harness/commands/shared_flags.hpp"
#include "harness/studies/cost/cost_views.hpp"
#include "harness/studies/speed/speed_table.hpp"
#include "reports/figures/gnuplot.hpp"
#include "support/input_error.hpp"
#include "support/numbers.hpp"

namespace wenobench {
namespace {

class BenchRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.optional("--case", "C", "Time the error on this case, instead of the stages of each equation",
                   case_);
    flags.repeated(
        "--scheme", "S",
        std::string(scheme_help) + ". Repeat it for more (default: all; with --case, the paper's three)",
        schemes_);
    flags.optional("--n", "N", "The grid; with --case, a list of grids", grids_);
    flags.optional("--repetitions", "COUNT", "How often each timing is taken (5)", repetitions_);
    flags.optional("--seconds", "TIME", "With --case and no --n: the most CPU time to spend (60)", seconds_);
    flags.optional("--plot", "FILE", "With --case: draw the curves, as .svg, .pdf or .png", plot_);
    flags.optional("--format", "FORMAT", format_help, format_);
    solver_.declare(flags);
    flags.others(benchmark_flags_);
  }

  Result execute(Context& context) override {
    const Format format = parse_format(format_.value_or("text"));
    return case_ ? time_errors(format, context) : time_stages(format, context);
  }

  Result time_stages(Format format, Context& context) {
    if (seconds_ || plot_) throw InputError("--seconds and --plot go with --case; add it, or leave them out");
    if (repetitions_) benchmark_flags_.push_back(fmt::format("--benchmark_repetitions={}", repetitions()));
    const auto grid = grids_ ? std::optional(parse_grid_size(*grids_)) : std::nullopt;
    std::vector<Scheme> schemes = schemes_under_flags(schemes_, solver_.given(), context);
    if (grid && grid->ny > 0) schemes = schemes_in_dimensions(schemes, 2, context);
    warn_of_those_without_2d(schemes, context);
    const auto requests = speed_requests(schemes, grid, solver_.settings());
    const SpeedStudy study = study_speed(requests, benchmark_flags_, context.progress("bench"));
    Result result{study.library_printed ? "" : render(speed_table(study.rows), format)};
    for (const SpeedRow& row : study.rows) {
      if (!row.breakdown) continue;
      result.breakdowns.push_back(fmt::format("{} broke down on {}: {}", row.request.scheme.label,
                                              row.request.problem.name, *row.breakdown));
    }
    result.write_files = [file = study.file] {
      if (file) write_file(file->path, file->text);
      return "";
    };
    return result;
  }

  Result time_errors(Format format, Context& context) const {
    const SolverSettings settings = solver_.settings();
    if (!benchmark_flags_.empty()) {
      throw InputError(fmt::format("bench --case does not know '{}'; see `wenobench bench --help`",
                                   benchmark_flags_.front()));
    }
    if (grids_ && seconds_)
      throw InputError("--n fixes the grids, and --seconds would choose them; give one");
    if (settings.threads > 1)
      context.remark("note: the curves are timed on one thread, whatever --threads says");
    if (plot_) check_image_file(*plot_);
    const Case problem = context.load_case(*case_);
    CostOptions options;
    if (grids_) options.grids = grids_from_flag(problem, grids_);
    if (seconds_) options.seconds = parse_positive_number(*seconds_, "--seconds");
    if (repetitions_) options.rounds = repetitions();
    const std::vector<Scheme> schemes = schemes_under_flags(
        schemes_.empty() ? std::vector<std::string>{"l-hweno", "m-hweno", "weno-js"} : schemes_,
        solver_.given(), context);
    options.on_progress = context.progress("timing " + problem.name);
    const CostStudy study = study_cost(problem, schemes, settings, options, context.runner(settings.threads));
    context.warn(study.doubts);

    const auto broke_down = [](const CostCurve& curve) { return curve.breakdown.has_value(); };
    const auto draw = [this, study] {
      if (plot_) write_image({.name = "cpu", .panels = {cost_panel(study)}, .columns = 1}, *plot_);
      return "";
    };
    return {.text = render_cost(study, format),
            .passed = std::ranges::none_of(study.curves, broke_down),
            .write_files = draw};
  }

  int repetitions() const { return parse_count(*repetitions_, "--repetitions", 10'000); }

  std::optional<std::string> case_, grids_, repetitions_, seconds_, plot_, format_;
  std::vector<std::string> schemes_, benchmark_flags_;
  SolverFlags solver_;
};

const bool has_bench = register_command<BenchRequest>(
    {"bench", "Time the kernels and stages (takes --benchmark_* flags), or the error against CPU time",
     "bench --case euler-1d --scheme l-hweno --scheme weno-js", 70});

}  // namespace
}  // namespace wenobench
