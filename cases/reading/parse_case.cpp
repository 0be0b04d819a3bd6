#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "cases/catalog.hpp"
#include "cases/equations/conservation_law.hpp"
#include "cases/reading/named_reference.hpp"
#include "cases/reading/parts.hpp"
#include "support/names.hpp"
#include "support/numbers.hpp"

namespace wenobench {
namespace {

constexpr int case_format = 1;

void read_coefficient(const TomlValue& file, const FormulaReader& reader,
                      const equations::Coefficient& wanted, Case& problem) {
  using equations::Coefficient;
  Equation& equation = problem.equation;
  if (const auto* member = std::get_if<Coefficient::Number>(&wanted.member)) {
    const TomlValue* given = file.find(wanted.key);
    double& number = *member != nullptr ? equation.**member : equation.constants[wanted.key];
    number = given ? reader.constant(*given) : wanted.default_value;
    if (given && number <= wanted.lower_bound)
      given->fail(
          fmt::format("give a number above {}, such as {}", wanted.lower_bound, wanted.default_value));
    return;
  }
  for (int axis = 0; const TomlValue* item : per_axis(file.at(wanted.key), problem.dimensions)) {
    if (const auto* numbers = std::get_if<Coefficient::NumberPerAxis>(&wanted.member)) {
      (equation.**numbers)[axis++] = reader.constant(*item);
    } else {
      (equation.*std::get<Coefficient::FluxPerAxis>(wanted.member))[axis++] =
          reader.formula(*item, {Variable::u});
    }
  }
}

/// Also refuses the file's unknown keys, since which are known depends on the equation.
const equations::EquationName& read_equation_name(const TomlValue& file, std::vector<std::string> keys) {
  std::vector<std::pair<std::string, const equations::EquationName*>> options;
  for (const equations::EquationName& known : equation_names()) {
    options.emplace_back(known.name, &known);
    for (const equations::Coefficient& coefficient : known.coefficients) keys.emplace_back(coefficient.key);
  }
  file.allow_keys(keys);
  const equations::EquationName& chosen = *file.at("equation").choice(options);
  for (const equations::EquationName& other : equation_names()) {
    for (const equations::Coefficient& coefficient : other.coefficients) {
      const std::string_view key = coefficient.key;
      if (file.find(key) && std::ranges::count(chosen.coefficients, key, &equations::Coefficient::key) == 0)
        file.at(key).fail(fmt::format("only equation = \"{}\" takes this key; remove it", other.name));
    }
  }
  return chosen;
}

GridSize read_grid(const TomlValue& value, const Case& problem) {
  return value.blame([&] { return complete_grid(problem, parse_grid_size(value.spelling())); });
}

void read_grids(const TomlValue& file, Case& problem) {
  const TomlValue* grid = file.find("grid");
  problem.grid = grid ? read_grid(*grid, problem) : default_grid(problem);
  if (const TomlValue* grids = file.find("grids")) {
    for (const TomlValue* item : grids->items()) problem.grids.push_back(read_grid(*item, problem));
  } else {
    problem.grids = default_grids(problem);
  }
}

void read_reference(const TomlValue& file, const FormulaReader& reader, Case& problem) {
  const TomlValue* exact = file.find("exact");
  if (const TomlValue* numerical = file.find("reference")) {
    if (exact) numerical->fail("give `exact` or [reference], not both");
    const NumericalReference named = read_numerical_reference(*numerical);
    problem = numerical->at("grid").blame([&] { return with_reference(problem, named); });
  } else if (exact && exact->is_text()) {
    problem.reference = exact->choice<ReferenceKind>({{"riemann", ReferenceKind::riemann},
                                                      {"burgers", ReferenceKind::burgers},
                                                      {"sedov", ReferenceKind::sedov}});
  } else if (exact) {
    problem.reference = ReferenceKind::formulas;
    problem.exact = reader.regions(*exact, variable_names(problem));
    if (depend_on_grid(problem.exact))
      exact->fail("an exact solution is the same on every grid; remove dx and dy");
  }
}

std::string name_of(std::string_view origin) {
  const std::filesystem::path path(origin);
  return (lower_case(path.extension().string()) == ".toml" ? path.stem() : path.filename()).string();
}

std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < ' '; }, ' ');
  return text;
}

void read_views(const TomlValue& file, const FormulaReader& reader, Case& problem) {
  if (const TomlValue* view = file.find("close_view")) {
    view->allow_keys({"of", "x", "y"});
    problem.close_view = {on_one_line(view->at("of").text()), reader.interval(view->at("x"))};
    if (const TomlValue* y = view->find("y")) problem.close_view->y = reader.interval(*y);
    if (problem.close_view->x.lower >= problem.domain[0].upper ||
        problem.close_view->x.upper <= problem.domain[0].lower)
      view->at("x").fail("give a range within the domain");
  }
  if (const TomlValue* role = file.find("compare")) {
    role->allow_keys({"position", "grids", "timed"});
    const TomlValue& position = role->at("position");
    problem.comparison.position =
        position.blame([&] { return parse_count(position.spelling(), "it", 10000); });
    problem.comparison.timed = role->find("timed") && role->at("timed").boolean();
    if (const TomlValue* grids = role->find("grids")) {
      for (const TomlValue* item : grids->items())
        problem.comparison.grids.push_back(read_grid(*item, problem));
    }
  }
}

Case read_unchecked_case(const TomlValue& file, std::string_view text, std::string_view origin) {
  file.check_format(case_format);
  const equations::EquationName& equation =
      read_equation_name(file, {"format",     "title",   "equation",   "x",       "y",         "t_end",
                                "points",     "smooth",  "grid",       "grids",   "define",    "initial",
                                "boundary",   "solid",   "corner_fix", "exact",   "reference", "length_scale",
                                "close_view", "compare", "source",     "gravity", "positivity"});

  Case problem;
  problem.name = on_one_line(name_of(origin));
  problem.title = file.find("title") ? on_one_line(file.at("title").text()) : problem.name;
  problem.source = text;
  problem.dimensions = file.find("y") ? 2 : 1;
  problem.equation.kind = equation.kind;
  if (equation.kind == EquationKind::by_name) problem.equation.name = equation.name;
  const FormulaReader reader(file, equation.coefficients, variable_names(problem));
  for (const equations::Coefficient& wanted : equation.coefficients)
    read_coefficient(file, reader, wanted, problem);
  problem.domain[0] = reader.interval(file.at("x"));
  if (problem.dimensions == 2) problem.domain[1] = reader.interval(file.at("y"));
  problem.t_end = reader.constant(file.at("t_end"));
  if (problem.t_end <= 0) file.at("t_end").fail("give a time above zero");
  if (const TomlValue* points = file.find("points")) {
    problem.points = points->choice<Points>(
        {{"centres", Points::centres}, {"centers", Points::centres}, {"nodes", Points::nodes}});
  }
  problem.smooth = file.find("smooth") && file.at("smooth").boolean();
  problem.positivity = file.find("positivity") && file.at("positivity").boolean();
  if (problem.positivity && !ConservationLaw(problem).has_positive_variables())
    file.at("positivity")
        .fail("this equation has no density, pressure or depth to keep positive; remove the key");
  if (const TomlValue* scale = file.find("length_scale")) {
    problem.length_scale = reader.constant(*scale);
    if (!std::isnormal(*problem.length_scale) || *problem.length_scale < 0)
      scale->fail("give a length above zero, such as half the wavelength");
  }
  problem.initial = reader.regions(file.at("initial"), variable_names(problem));

  read_boundaries(file, reader, problem);
  read_grids(file, problem);
  read_reference(file, reader, problem);
  read_sources(file, reader, problem);
  read_views(file, reader, problem);
  return on_grid(problem, problem.grid);
}

}  // namespace

std::vector<const TomlValue*> per_axis(const TomlValue& value, int dimensions) {
  auto items = value.items();
  if (std::ssize(items) != dimensions) {
    value.fail(dimensions == 1 ? "give one item, or add a y range" : "give two items: along x, and along y");
  }
  return items;
}

Case parse_trusted_case(std::string_view text, std::string_view origin) {
  return read_unchecked_case(TomlValue::parse(text, origin), text, origin);
}

Case parse_case(std::string_view text, std::string_view origin) {
  const TomlValue file = TomlValue::parse(text, origin);
  Case problem = read_unchecked_case(file, text, origin);
  check_data(file, problem);
  return problem;
}

}  // namespace wenobench
