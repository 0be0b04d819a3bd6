#pragma once
// A problem to solve, as a case file states it.

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cases/formula/formula.hpp"
#include "cases/grid_size.hpp"

namespace wenobench {

/// Laws other than these first ones need no enumerator or member here: they go by name.
enum class EquationKind { advection, burgers, buckley_leverett, scalar_formula, euler, by_name };

struct Equation {
  EquationKind kind = EquationKind::advection;
  std::array<double, 2> velocity{};           ///< advection
  std::array<Formula, 2> flux{};              ///< scalar_formula: f(u) along x, and along y
  double gamma = 1.4;                         ///< euler
  std::string name{};                         ///< by_name: as in a case file
  std::map<std::string, double> constants{};  ///< by_name: by their keys in a case file
};

struct Interval {
  double lower = 0;
  double upper = 0;

  double length() const { return upper - lower; }
  double at(double fraction) const { return lower + fraction * length(); }
};

/// A state given by formulas, where a condition holds. In a list of regions the first that holds wins.
struct Region {
  Formula where{1};
  std::vector<Formula> state;  ///< in the order of variable_names()
};

enum class BoundaryKind { periodic, outflow, wall, prescribed };

/// A stretch of one side. In a side's list the first whose condition holds at the boundary point wins, and
/// the last always holds. A periodic side has one segment, and so has the side opposite.
struct BoundarySegment {
  Formula where{1};  ///< in x and y alone
  BoundaryKind kind = BoundaryKind::outflow;
  std::vector<Region> state;  ///< prescribed: in x, y and t at the ghost point; the last always holds
};

/// [axis][lower, upper]
inline constexpr std::array<std::array<const char*, 2>, 2> side_names{{{"left", "right"}, {"bottom", "top"}}};

enum class Points { centres, nodes };

/// What a solution is compared with.
enum class ReferenceKind { none, formulas, riemann, burgers, numerical, sedov };

/// A fine run that stands in for an exact solution.
struct NumericalReference {
  std::string scheme;
  GridSize grid;
};

/// The feature for which a case is known, and which figures enlarge.
struct CloseView {
  std::string subject;  ///< such as "the contact"; users' text
  Interval x;
  std::optional<Interval> y;  ///< of the figure: the plotted variable in a profile, and y in a picture
};

/// What `compare` does with a case.
struct ComparisonRole {
  int position = 0;             ///< in the standard set, if the case is in the catalog; 0 leaves it out
  std::vector<GridSize> grids;  ///< in the standard set; empty for the case's usual ones
  bool timed = false;           ///< in the standard set
};

struct Case {
  std::string name;    ///< the catalog name, or the file's stem; users' text
  std::string title;   ///< one line for lists and captions; users' text
  std::string source;  ///< the decoded file: parse_case(source, name) gives this case again

  Equation equation;
  int dimensions = 1;
  std::array<Interval, 2> domain{};
  double t_end = 0;
  Points points = Points::centres;
  bool smooth = false;

  std::vector<Region> initial;
  std::array<std::array<std::vector<BoundarySegment>, 2>, 2> boundaries;  ///< [axis][lower, upper]
  std::vector<std::array<Interval, 2>> solids;      ///< rectangles with reflecting walls; 2D centres only
  std::optional<std::array<double, 2>> corner_fix;  ///< the upper left corner of a solid; 2D Euler only

  ReferenceKind reference = ReferenceKind::none;
  std::vector<Region> exact;               ///< ReferenceKind::formulas
  NumericalReference numerical_reference;  ///< ReferenceKind::numerical

  GridSize grid;                      ///< the default of `run`
  std::vector<GridSize> grids;        ///< the default of `converge`
  std::vector<std::string> warnings;  ///< for the program to show once

  std::optional<double> length_scale;  ///< the unit of dx in a time step dx^power; see step_length_scale()

  std::optional<CloseView> close_view;
  ComparisonRole comparison;

  /// The right-hand side of the law: empty, or a formula in x, y, t and the variables for each conserved
  /// quantity.
  std::vector<Formula> source_terms;

  bool positivity = false;  ///< the default of the setting

  /// Why the solver cannot run it, if it cannot: its bed is dry. Other solvers' files can still be scored.
  std::string obstacle_to_a_run;

  bool has_source() const { return !source_terms.empty(); }
  bool is_periodic(int axis) const { return boundaries[axis][0].front().kind == BoundaryKind::periodic; }
  bool is_in_solid(double x, double y) const;
};

/// The law's primitive variables, such as "rho", "u", "p".
std::vector<std::string> variable_names(const Case& problem);

/// The first region that holds the point, or null.
const Region* region_at(const std::vector<Region>& regions, const Arguments& at);

/// The variables of the first region that holds the point. Throws InputError if none does, or if a value is
/// not finite; `what` names the regions in the message.
std::vector<double> state_at(const Case& problem, const std::vector<Region>& regions, const Arguments& at,
                             std::string_view what);

/// "x = 0.5", or "x = 0.5, y = 1".
std::string place_in_words(const Case& problem, double x, double y);

/// The stated length scale. Without one it is half the domain's longest side, or 1 if that side is from 1 to
/// 20 long: papers state their steps in the units of such domains.
double step_length_scale(const Case& problem);

/// Those of the initial data, the source and the sides.
void for_each_formula_of_data(Case& problem, const std::function<void(Formula&)>& visit);

/// The case in whose formulas dx and dy are the spacings of this grid. A case that was read from a file is on
/// its default grid, and the solver puts it on the grid of the run.
Case on_grid(Case problem, GridSize size);

/// Whether some formula of the regions holds dx or dy.
bool depend_on_grid(const std::vector<Region>& regions);

/// Whether some prescribed state depends on the time.
bool has_changing_side(const Case& problem);

/// What `run` and `converge` use if a case names no grids.
GridSize default_grid(const Case& problem);
std::vector<GridSize> default_grids(const Case& problem);

/// Fills in `ny` where a 2D case got one number: it keeps the proportions of the case's default grid.
/// Throws InputError if a 1D case got two numbers.
GridSize complete_grid(const Case& problem, GridSize size);

}  // namespace wenobench
