#include <fmt/format.h>

#include "harness/commands/shared_flags.hpp"
#include "harness/studies/convergence/convergence.hpp"
#include "harness/views/convergence_table.hpp"
#include "harness/views/time_steps.hpp"

namespace wenobench {
namespace {

class ConvergeRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.required("--case", "C", case_help, case_);
    flags.repeated("--scheme", "S", std::string(scheme_help) + ". Repeat it for more (default: all)",
                   schemes_);
    flags.optional("--n", "LIST", "The grids, as 10,20,40 or 20x10,40x20 (default: the case's)", grids_);
    flags.optional("--format", "F", format_help, format_);
  }

  void declare_options(Flags& flags) override {
    metric_.declare(flags);
    solver_.declare(flags);
  }

  Result execute(Context& context) override {
    const Format format = parse_format(format_.value_or("text"));
    const SolverSettings settings = solver_.settings();
    const Case problem = context.load_case(case_);
    std::vector<Scheme> schemes = schemes_under_flags(schemes_, solver_.given(), context);
    if (schemes_.empty()) schemes = schemes_in_dimensions(schemes, problem.dimensions, context);
    const std::vector<Convergence> studies =
        study_convergence(problem, schemes, grids_from_flag(problem, grids_), settings,
                          context.runner(settings.threads), metric_.metric());
    if (is_for_programs(format)) {
      context.warn(convergence_notes(studies));
      for (const std::string& note : time_step_notes(studies)) context.remark("note: " + note);
    }
    Result result{render(
        convergence_table(problem, studies, shared_t_end(problem, schemes, settings), format), format)};
    for (const Convergence& study : studies) {
      for (const ConvergenceRow& row : study.rows) {
        if (!row.breakdown) continue;
        result.breakdowns.push_back(fmt::format("{} broke down on the grid {}: {}", study.scheme_label,
                                                to_string(row.grid), *row.breakdown));
      }
    }
    return result;
  }

  std::string case_;
  std::vector<std::string> schemes_;
  std::optional<std::string> grids_, format_;
  MetricFlags metric_;
  SolverFlags solver_;
};

const bool has_converge = register_command<ConvergeRequest>(
    {"converge", "Tabulate errors and orders over a sequence of grids",
     "converge --case burgers-1d --scheme l-hweno --scheme weno-js --n 20,40,80 --format latex", 20});

}  // namespace
}  // namespace wenobench
