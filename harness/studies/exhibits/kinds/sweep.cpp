// A measure of the scorecard against a parameter or a setting, with a curve for each value of a second one. A
// scheme that lacks the parameter is a level line.

#include <fmt/format.h>

#include "harness/loading/load_scheme.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/setting_table.hpp"
#include "harness/studies/exhibits/parts.hpp"
#include "harness/studies/exhibits/sweep_measures.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

struct SweptParameter {
  std::string name;
  std::vector<const TomlValue*> values;

  SweptParameter(const TomlValue& given, const TomlValue& list, const Exhibit& exhibit)
      : name(lower_case(trimmed(given.text()))), values(list.items()) {
    if (find_setting(name) == find_setting("t_end"))
      given.fail("all runs of a figure end at one time; draw a history instead");
    // The scheme's own message lists what it has.
    if (std::ranges::none_of(exhibit.schemes,
                             [&](const ShownScheme& shown) { return belongs_to(shown.scheme); }))
      given.blame([&] { return with_value(exhibit.schemes.front(), *values.front()); });
  }

  bool belongs_to(const Scheme& scheme) const {
    const auto is_named = [&](const NamedValue& own) { return lower_case(own.name) == name; };
    if (std::ranges::any_of(parameter_values(scheme), is_named)) return true;
    return find_setting(name) != nullptr &&
           !(name == "hybrid" && obstacle_to_hybrid(scheme, form_of(scheme)));
  }

  ShownScheme with_value(ShownScheme shown, const TomlValue& value) const {
    const std::string label = fmt::format("{}, {} = {}", shown.scheme.label, name, value.spelling());
    // A path among the values counts from the paper's folder, as every other in the file does.
    const std::string assignment =
        with_paths_changed(fmt::format(":{}={}", name, value.spelling()),
                           [&](const std::string& path) { return (value.folder() / path).string(); });
    shown.scheme =
        load_scheme(with_parameter(shown.scheme.specification, name, assignment.substr(name.size() + 2)));
    shown.scheme.label = label;
    shown.typed += fmt::format(" with {}={}", name, value.spelling());
    return shown;
  }

  std::vector<ShownScheme> variants_of(const ShownScheme& shown) const {
    if (!belongs_to(shown.scheme)) return {shown};
    std::vector<ShownScheme> variants;
    for (const TomlValue* value : values) {
      variants.push_back(value->blame([&] { return with_value(shown, *value); }));
      const auto has_label = [&](const ShownScheme& other) {
        return other.scheme.label == variants.back().scheme.label;
      };
      if (std::ranges::count_if(variants, has_label) > 1)
        value->fail(value->spelling() + " is given twice; remove one");
    }
    return variants;
  }
};

struct Sweep {
  SweepMeasure measure;
  double error = 0;
  bool varies_epsilon = false;
  Axis x;
  std::vector<double> positions;

  /// Each takes the exhibit's next schemes: one for each position, or a single one if it is a line.
  std::vector<Curve> curves;

  std::optional<Figure> operator()(const Exhibit& exhibit, const Studio& studio) const {
    const bool is_timed = measure.needs == SweepMeasure::Needs::timings;
    const std::optional<CostStudy> timings = is_timed ? timed_runs(exhibit, studio) : std::nullopt;
    if (is_timed && !timings) return std::nullopt;
    Panel panel{.x = x, .y = {measure.label, measure.is_logarithmic}, .curves = curves};
    std::size_t next = 0;
    const auto next_value = [&] {
      const ShownScheme& shown = exhibit.schemes[next];
      const auto value =
          measure.of({exhibit, shown, timings ? &timings->curves[next] : nullptr, error, varies_epsilon});
      ++next;
      if (value && std::isfinite(*value)) return value;
      studio.remark(fmt::format("There is no point for {}: {}.", shown.scheme.label, measure.cause_of_gap));
      return std::optional<double>();
    };
    for (Curve& curve : panel.curves) {
      const std::optional<double> level = curve.stroke == Stroke::line ? next_value() : std::nullopt;
      for (const double position : positions) {
        if (const auto value = curve.stroke == Stroke::line ? level : next_value())
          curve.points.push_back({position, *value});
      }
      std::ranges::sort(curve.points);
    }
    const std::string where = exhibit.runs.trials.empty() ? "" : ", in " + case_and_grid(exhibit);
    return Figure{
        .caption = fmt::format("The {}{} against {}{}.", measure.label,
                               is_timed ? fmt::format(" to an L1 error of {:g}", error) : "", x.label, where),
        .panels = {panel}};
  }
};

void plan_sweep(const TomlValue& source, Exhibit& exhibit, const SweepMeasure& measure) {
  using enum SweepMeasure::Needs;
  const bool has_runs = measure.needs != no_run,
             has_grids = measure.needs == grids || measure.needs == timings;
  for (const auto& [key, is_used] : {std::pair{"case", has_runs},
                                     {"grid", measure.needs == one_grid},
                                     {"grids", has_grids},
                                     {"error", measure.needs == timings}}) {
    if (source.find(key) != nullptr && !is_used)
      source.at(key).fail(fmt::format("the measure {} does not use it; {}", measure.name,
                                      !has_runs   ? "remove it"
                                      : has_grids ? "it takes `grids`"
                                                  : "it takes `grid`"));
  }
  exhibit.expects_breakdowns = true;
  if (!has_runs) {
    for (const ShownScheme& shown : exhibit.schemes)
      source.at("schemes").blame([&] { check_form(in_form_of(shown.scheme, exhibit.settings)); });
    return;
  }
  if (measure.name != std::string_view("limited-faces")) require_reference(source, exhibit);
  (has_grids ? plan_grids : plan_one_grid)(source, exhibit);
  if (has_grids && exhibit.runs.trials.size() == exhibit.schemes.size())
    source.at("grids").fail("give two grids or more");
}

Drawing read_sweep(const TomlValue& source, Exhibit& exhibit, std::optional<Range>& /*extent*/) {
  Sweep sweep{sweep_measure(source.at("measure"))};
  if (sweep.measure.needs == SweepMeasure::Needs::timings)
    sweep.error = positive_number_of(source.at("error"));
  const SweptParameter first(source.at("parameter"), source.at("values"), exhibit);
  if (first.values.size() < 2) source.at("values").fail("give a list of two values or more");
  for (const TomlValue* value : first.values) {
    try {
      sweep.positions.push_back(number_of(*value));
    } catch (const InputError&) {
      value->fail("these go along an axis, so give numbers; names and formulas in dx may be `second_values`");
    }
  }
  const auto [least, greatest] = std::ranges::minmax(sweep.positions);
  const double margin = (greatest - least) / 25;
  sweep.x = least > 0 && greatest >= 100 * least
                ? Axis{first.name, true, Range{least / 2, 2 * greatest}}
                : Axis{first.name, false, Range{least - margin, greatest + margin}};
  if (margin == 0) source.at("values").fail("give two different values or more");
  sweep.varies_epsilon =
      first.name.starts_with("eps") || lower_case(text_of_key(source, "second_parameter")).starts_with("eps");

  std::vector<ShownScheme> of_curves;
  if (source.find("second_parameter") != nullptr || source.find("second_values") != nullptr) {
    const SweptParameter second(source.at("second_parameter"), source.at("second_values"), exhibit);
    if (second.name == first.name)
      source.at("second_parameter").fail("it is the first one again; give another");
    for (const ShownScheme& shown : exhibit.schemes)
      std::ranges::move(second.variants_of(shown), std::back_inserter(of_curves));
    for (std::size_t k = 0; k < of_curves.size(); ++k) of_curves[k].rank = static_cast<int>(k);
  } else {
    of_curves = exhibit.schemes;
  }
  exhibit.schemes.clear();
  for (const ShownScheme& shown : of_curves) {
    sweep.curves.push_back(
        {.label = shown.scheme.label,
         .stroke = first.belongs_to(shown.scheme) ? Stroke::line_and_markers : Stroke::line,
         .rank = shown.rank});
    std::ranges::move(first.variants_of(shown), std::back_inserter(exhibit.schemes));
  }
  plan_sweep(source, exhibit, sweep.measure);
  return sweep;
}

}  // namespace

const FigureKind sweep_kind{
    "sweep", FigureKind::Shape::curves,
    "case grid grids reference measure error parameter values second_parameter second_values", read_sweep};

}  // namespace wenobench
