#include "harness/studies/stability/stability_views.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/solver/integrator.hpp"

namespace wenobench {
namespace {

Cell cfl_cell(double cfl) { return {cfl, cfl == 0 ? Tone::bad : Tone::plain}; }

Json stability_json(const Stability& study) {
  Json directions = Json::array(), dispersion = Json::array();
  for (const DirectionLimit& direction : study.directions) {
    directions.push_back(Json::object({{"degrees", direction.degrees}, {"max_cfl", direction.max_cfl}}));
  }
  for (const DispersionPoint& point : study.dispersion) {
    dispersion.push_back(Json::object({{"wave_number", point.wave_number},
                                       {"linear_real", point.linear ? Json(point.linear->real()) : Json()},
                                       {"linear_imag", point.linear ? Json(point.linear->imag()) : Json()},
                                       {"nonlinear_real", point.nonlinear.real()},
                                       {"nonlinear_imag", point.nonlinear.imag()}}));
  }
  const auto limit = [&](auto member) { return study.limits ? Json((*study.limits).*member) : Json(); };
  const auto limit_in_2d = [&](auto member) {
    return study.limits && study.limits->has_2d ? limit(member) : Json();
  };
  return Json::object({{"scheme", study.scheme_label},
                       {"growth_1d", limit(&StabilityLimits::growth_1d)},
                       {"growth_2d", limit_in_2d(&StabilityLimits::growth_2d)},
                       {"max_cfl_1d", limit(&StabilityLimits::max_cfl_1d)},
                       {"max_cfl_2d", limit_in_2d(&StabilityLimits::max_cfl_2d)},
                       {"gap_1d", limit(&StabilityLimits::gap_1d)},
                       {"gap_2d", limit(&StabilityLimits::gap_2d)},
                       {"directions", directions},
                       {"dispersion", dispersion},
                       {"integrator", to_string(study.integrator)}});
}

}  // namespace

std::vector<std::string> notes_on_gaps(const Stability& study) {
  std::vector<std::string> notes;
  if (!study.limits) return notes;
  for (const auto& [where, gap] : {std::pair{"1D", study.limits->gap_1d}, {"2D", study.limits->gap_2d}}) {
    if (gap)
      notes.push_back(fmt::format("In {}, {} is unstable below its limit too, at CFL {:.2f}.", where,
                                  study.scheme_label, *gap));
  }
  return notes;
}

Table stability_table(const std::vector<Stability>& studies) {
  const Integrator integrator = studies.empty() ? Integrator::ssp_rk3 : studies.front().integrator;
  Table table{
      .title = fmt::format("Linear stability with {}", runge_kutta(integrator).title),
      .columns = {{"scheme", "Scheme"},
                  {"growth_1d", "1D", Notation::fixed(4), "Growth"},
                  {"growth_2d", "2D", Notation::fixed(4), "Growth"},
                  {"max_cfl_1d", "1D", Notation::fixed(), "Largest CFL"},
                  {"max_cfl_2d", "2D", Notation::fixed(), "Largest CFL"}},
      .notes = {
          "Growth: the largest real part of an eigenvalue of the spatial operator, without any "
          "limiter, times dx.",
          "CFL: of the whole step with its limiter; dt/dx in 1D, 2 dt/dx in 2D at the velocity "
          "(1, 1). 0 means that none is stable.",
          "These are the limits of the linear scheme; at a jump the nonlinear one may need a smaller step."}};
  for (const Stability& study : studies) {
    const auto& [label, limits, directions, dispersion, its_integrator, is_hybrid] = study;
    if (is_hybrid) {
      table.notes.push_back(label +
                            " is a hybrid. The limits and the linear curves are those of its quiet faces, "
                            "and the nonlinear curves those of its rough ones.");
    }
    if (its_integrator != integrator)
      table.notes.push_back(fmt::format("{} is analysed with {}.", label, runge_kutta(its_integrator).title));
    if (!limits) {
      table.rows.emplace_back(table.columns.size(), Cell::missing("unknown")).front() = label;
      table.notes.push_back(label +
                            " has no linear limit, so this analysis cannot tell its growth rates or CFL "
                            "limits. Its dispersion and dissipation are measured on the scheme itself.");
      continue;
    }
    const auto in_2d = [has_2d = limits->has_2d](const Cell& cell) {
      return has_2d ? cell : Cell::missing("1D only");
    };
    table.rows.push_back({label, limits->growth_1d, in_2d(limits->growth_2d), cfl_cell(limits->max_cfl_1d),
                          in_2d(cfl_cell(limits->max_cfl_2d))});
    std::ranges::move(notes_on_gaps(study), std::back_inserter(table.notes));
  }
  return table;
}

Table direction_table(const std::vector<Stability>& studies) {
  Table table{.title = "Largest CFL in 2D, by the flow's direction",
              .columns = {{"scheme", "Scheme"}},
              .notes = {"CFL is dt (|a| + |b|) / dx for the velocity (a, b)."}};
  const auto first =
      std::ranges::find_if(studies, [](const Stability& study) { return !study.directions.empty(); });
  if (first == studies.end()) return table;
  for (const DirectionLimit& direction : first->directions) {
    table.columns.push_back({fmt::format("degrees_{:g}", direction.degrees),
                             fmt::format("{:g}", direction.degrees), Notation::fixed(),
                             "Degrees from the x axis"});
  }
  for (const Stability& study : studies) {
    if (study.directions.empty()) continue;
    std::vector<Cell>& row = table.rows.emplace_back(1, study.scheme_label);
    for (const DirectionLimit& direction : study.directions) row.push_back(cfl_cell(direction.max_cfl));
  }
  return table;
}

Table growth_run_table(const std::vector<GrowthRun>& runs) {
  Table table{
      .title = "Predicted growth against a run of the solver",
      .columns = {{"scheme", "Scheme"},
                  {"n", "Grid"},
                  {"cfl", "CFL", Notation::fixed()},
                  {"predicted_rate", "Predicted", Notation::fixed(4), "Growth rate"},
                  {"measured_rate", "Measured", Notation::fixed(4), "Growth rate"}},
      .notes = {"Advection at the velocity (1, 1) from a faint seed of the grid's fastest mode, which "
                "grows as exp(rate t / dx). The prediction is for this grid and time step."}};
  for (const GrowthRun& run : runs) {
    table.rows.push_back(
        {run.scheme_label, fmt::format("{0}x{0}", run.points), run.cfl, run.predicted_rate,
         run.measured_rate ? Cell(*run.measured_rate) : Cell::missing("broke down", Tone::bad)});
  }
  return table;
}

std::string render_stability(const std::vector<Stability>& studies, Format format) {
  if (format == Format::json) {
    if (studies.size() == 1) return stability_json(studies.front()).dump();
    Json all = Json::array();
    for (const Stability& study : studies) all.push_back(stability_json(study));
    return all.dump();
  }
  const std::string limits = render(stability_table(studies), format);
  const Table directions = direction_table(studies);
  return format == Format::csv || directions.rows.empty() ? limits
                                                          : limits + "\n" + render(directions, format);
}

}  // namespace wenobench
