#include <fmt/format.h>

#include <algorithm>

#include "harness/commands/shared_flags.hpp"
#include "harness/studies/comparison/comparison_views.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

class CompareRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.repeated("--scheme", "S", std::string(scheme_help) + "; by default, all built-in ones", schemes_);
    flags.repeated("--case", "C",
                   std::string(case_help) + "; by default, those of a standard set that have the variable",
                   cases_);
    flags.optional("--n", "LIST", "The grids for each --case: 20,40,80 or 480x120", grids_);
    flags.optional("--out", "DIR", "The folder for the report; by default, comparison", out_);
    flags.toggle("--no-timings", no_timings_help, untimed_);
  }

  void declare_options(Flags& flags) override {
    metric_.declare(flags);
    solver_.declare(flags);
  }

  Result execute(Context& context) override {
    ComparisonPlan plan{
        schemes_under_flags(schemes_, solver_.given(), context), chosen_cases(context), {}, metric_.metric()};
    plan.settings = settings(plan);
    if (cases_.empty()) leave_out_unsuited_cases(plan, context);
    if (std::ranges::any_of(plan.cases,
                            [](const ComparedCase& each) { return each.problem.dimensions == 2; }))
      schemes_in_dimensions(plan.schemes, 2, context);  // for its warnings, or its refusal
    keep_stated_steps(plan);
    check_plan(plan);
    const OutputFolder folder = open_report_folder(out_.value_or("comparison"));
    const Runner runner = context.report_runner(plan.settings.threads, folder.path());

    const Comparison comparison = compare_schemes(plan, runner, context.progress("timing"));
    const auto is_proved = [](const SchemeAnalysis& analysis) { return analysis.verification.passed(); };
    const Report report = comparison_report(comparison, arguments(plan));
    std::string text;
    for (const Table& part : shown_scorecard(comparison)) text += render(part, Format::text) + "\n";
    return {.text = context.is_program() ? text : report_json(report).dump(),
            .passed = std::ranges::all_of(comparison.analyses, is_proved),
            .write_files = [folder, report] { return write_report(report, folder).string() + "\n"; }};
  }

  /// The time step is chosen for each run, unless a flag says anything about it. That choice bounds the time
  /// error of the first variable alone.
  SolverSettings settings(const ComparisonPlan& plan) const {
    const auto is_of_first = [&](const ComparedCase& each) {
      return quantity_named(each.problem, plan.metric.variable).index == 0;
    };
    const bool chooses = std::ranges::all_of(plan.cases, is_of_first) && !solver_.is_given("cfl") &&
                         !solver_.is_given("dt_power");
    return solver_.settings({.integrator = chooses ? Integrator::automatic : Integrator::ssp_rk3});
  }

  /// A step after a scheme's colon counts as a flag would, for that scheme.
  void keep_stated_steps(ComparisonPlan& plan) const {
    for (Scheme& scheme : plan.schemes) {
      if (!solver_.is_given("integrator") &&
          (scheme.settings.contains("cfl") || scheme.settings.contains("dt_power")))
        scheme.settings.try_emplace("integrator");
    }
  }

  static void leave_out_unsuited_cases(ComparisonPlan& plan, Context& context) {
    std::erase_if(plan.cases, [&](const ComparedCase& each) {
      const std::vector<Scheme> able = schemes_for(plan, each.problem);
      for (const Scheme& scheme : able.empty() ? plan.schemes : able) {
        if (const auto obstacle = obstacle_in_case({each.problem, scheme, {}, plan.settings})) {
          context.warn({fmt::format("{} is left out: {}.", each.problem.name, *obstacle)});
          return true;
        }
      }
      return false;
    });
  }

  std::vector<ComparedCase> chosen_cases(Context& context) const {
    if (grids_ && cases_.empty())
      throw InputError("--n: the standard cases have their own grids; add --case");
    std::vector<ComparedCase> cases =
        cases_.empty() ? standard_cases(metric_.metric().variable) : std::vector<ComparedCase>{};
    for (const std::string& name : cases_) cases.push_back(compared_case(context.load_case(name)));
    for (ComparedCase& each : cases) {
      if (grids_) each.grids = grids_from_flag(each.problem, grids_);
      if (untimed_) each.timed = false;
    }
    return cases;
  }

  std::vector<std::string> arguments(const ComparisonPlan& plan) const {
    std::vector<std::string> words{"compare"};
    for (const std::string& scheme : schemes_) words.insert(words.end(), {"--scheme", scheme});
    for (const std::string& name : cases_) words.insert(words.end(), {"--case", name});
    if (grids_) words.insert(words.end(), {"--n", *grids_});
    const auto& [variable, norm] = plan.metric;
    if (!variable.empty()) words.insert(words.end(), {"--variable", variable});
    if (norm != ErrorNorm::mean) words.insert(words.end(), {"--norm", std::string(to_string(norm))});
    if (untimed_) words.emplace_back("--no-timings");
    // The manifest adds the settings that differ from those of `run`, which this one does not.
    if (plan.settings.integrator == Integrator::ssp_rk3)
      words.insert(words.end(), {"--integrator", "ssp-rk3"});
    return words;
  }

  std::vector<std::string> schemes_, cases_;
  std::optional<std::string> grids_, out_;
  bool untimed_ = false;
  MetricFlags metric_;
  SolverFlags solver_;
};

const bool has_compare = register_command<CompareRequest>(
    {"compare", "Prove, run and time several schemes, and write a report that opens with a scorecard",
     "compare --scheme weno-z --scheme l-hweno --scheme l-hweno:d0=0.5", 45});

}  // namespace
}  // namespace wenobench
