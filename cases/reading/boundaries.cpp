#include <fmt/format.h>

#include "cases/equations/conservation_law.hpp"
#include "cases/reading/parts.hpp"

namespace wenobench {
namespace {

using Side = std::vector<BoundarySegment>;

BoundaryKind named_kind(const TomlValue& value) {
  return value.choice<BoundaryKind>({{"periodic", BoundaryKind::periodic},
                                     {"outflow", BoundaryKind::outflow},
                                     {"wall", BoundaryKind::wall},
                                     {"prescribed", BoundaryKind::prescribed}});
}

/// Adds one table of a side's list. From the first `where` that holds t on, the tables are the regions of one
/// prescribed state, since the kind of a boundary point never changes.
void add_stretch(const TomlValue& table, const FormulaReader& reader, const Case& problem, Side& side) {
  const std::vector<std::string> names = variable_names(problem);
  const TomlValue* named = table.find("kind");
  const BoundaryKind kind = named ? named_kind(*named) : BoundaryKind::prescribed;
  const Formula where = reader.condition(table);
  const bool follows_moving =
      !side.empty() && !side.back().state.empty() && side.back().state.front().where.depends_on(Variable::t);
  const bool moves = follows_moving || where.depends_on(Variable::t);

  if (kind != BoundaryKind::prescribed) {
    if (moves) table.fail("only prescribed states may have, or follow, a `where` that depends on t");
    for (const std::string& name : names) {
      if (table.find(name)) table.at(name).fail("only a prescribed boundary takes a state; remove `kind`");
    }
    side.push_back({where, kind});
    return;
  }
  Region region = reader.region(table, names);
  if (!moves) region.where = Formula(1);
  if (!follows_moving) side.push_back({moves ? Formula(1) : where, kind});
  side.back().state.push_back(std::move(region));
}

Side read_side(const TomlValue& value, const FormulaReader& reader, const Case& problem) {
  Side side;
  if (value.is_text()) {
    side.push_back({Formula(1), named_kind(value)});
    if (side[0].kind == BoundaryKind::prescribed)
      value.fail("give the state, in a table such as [boundary.left]");
  } else {
    std::vector<std::string> keys = variable_names(problem);
    keys.insert(keys.end(), {"where", "kind"});
    for (const TomlValue* table : value.items()) table->allow_keys(keys);
    for (const TomlValue* table : alternatives(value)) add_stretch(*table, reader, problem, side);
    if (const TomlValue* where = value.items().back()->find("where")) {
      where->fail("the last stretch takes the rest of the side; remove its `where`, or add another stretch");
    }
  }
  for (const BoundarySegment& segment : side) {
    if (segment.kind == BoundaryKind::periodic && side.size() > 1)
      value.fail("only a whole side can be periodic");
    if (segment.kind == BoundaryKind::wall && !ConservationLaw(problem).allows_walls()) {
      value.fail(
          "a wall needs an equation with a velocity, such as \"euler\"; use outflow, or prescribe a state");
    }
  }
  return side;
}

void read_sides(const TomlValue& boundary, const FormulaReader& reader, Case& problem) {
  if (!boundary.is_text()) {
    boundary.allow_keys(problem.dimensions == 1 ? std::vector<std::string>{"left", "right"}
                                                : std::vector<std::string>{"left", "right", "bottom", "top"});
  }
  problem.boundaries[1].fill({{Formula(1), BoundaryKind::periodic}});  // what a 1D problem is along y
  for (int axis = 0; axis < problem.dimensions; ++axis) {
    auto& sides = problem.boundaries[axis];
    for (const int end : {0, 1}) {
      sides[end] =
          read_side(boundary.is_text() ? boundary : boundary.at(side_names[axis][end]), reader, problem);
    }
    if (problem.is_periodic(axis) != (sides[1][0].kind == BoundaryKind::periodic)) {
      boundary.fail(
          fmt::format("make both {} and {} periodic, or neither", side_names[axis][0], side_names[axis][1]));
    }
  }
}

void read_solids(const TomlValue& list, const FormulaReader& reader, Case& problem) {
  constexpr std::size_t most_solids = 100;
  if (problem.dimensions != 2 || !ConservationLaw(problem).allows_walls() ||
      problem.points != Points::centres) {
    list.fail("solids need an equation with a velocity, such as \"euler\", in 2D and on cell centres");
  }
  if (list.items().size() > most_solids) list.fail(fmt::format("the limit is {} solids", most_solids));
  for (const TomlValue* table : list.items()) {
    table->allow_keys({"x", "y"});
    const std::array solid{reader.interval(table->at("x")), reader.interval(table->at("y"))};
    for (const int axis : {0, 1}) {
      if (solid[axis].lower < problem.domain[axis].lower || solid[axis].upper > problem.domain[axis].upper) {
        table->fail("the rectangle reaches outside the domain; end it at the boundary");
      }
    }
    problem.solids.push_back(solid);
  }
}

std::array<double, 2> read_corner(const TomlValue& value, const FormulaReader& reader, const Case& problem) {
  if (!ConservationLaw(problem).corner_state({}, {}))
    value.fail("this equation has no corner fix; remove the key");
  const auto point = value.items();
  if (point.size() == 2) {
    const std::array corner{reader.constant(*point[0]), reader.constant(*point[1])};
    for (const auto& solid : problem.solids) {
      if (corner == std::array{solid[0].lower, solid[1].upper}) return corner;
    }
  }
  value.fail("give [x, y] of the upper left corner of a [[solid]]");
}

}  // namespace

void read_boundaries(const TomlValue& file, const FormulaReader& reader, Case& problem) {
  read_sides(file.at("boundary"), reader, problem);
  if (const TomlValue* solids = file.find("solid")) read_solids(*solids, reader, problem);
  if (const TomlValue* corner = file.find("corner_fix"))
    problem.corner_fix = read_corner(*corner, reader, problem);
}

}  // namespace wenobench
