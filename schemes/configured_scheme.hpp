#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "schemes/interface/module.hpp"

namespace wenobench {

/// A parameter that depends on the grid, as in `weno-js:epsilon=dx^2`.
struct SpacingFormula {
  int parameter = 0;  ///< its number among the scheme's
  std::string text;
  std::function<double(double dx)> value;
};

/// Linear weights whose sum is this near to 1 are accepted, and divided by it.
inline constexpr double weight_sum_tolerance = 1e-6;

/// A compiled scheme with the numbers that it runs with. Cheap to copy.
struct Scheme {
  const SchemeModule* module = nullptr;  ///< lives as long as the program
  Tuning tuning;                         ///< at the nominal spacing
  std::string label;                     ///< for tables: the name, and the parameters as the user gave them
  std::string specification;             ///< load_scheme() makes this scheme of it again
  std::string source_hash;  ///< of a scheme file and all that went into compiling it; empty if built in
  std::vector<SpacingFormula> spacing_formulas;

  /// The solver's settings that follow the colon, as texts by their keys. They replace those of a run, and an
  /// empty text brings back the default.
  std::map<std::string, std::string> settings;

  /// The numbers for an axis with this spacing. If the scheme has a parameter named dx, the formulas of its
  /// other parameters mean that one.
  Tuning tuning_at(double dx) const;

  std::string name() const { return module->description.name; }
  int order() const { return module->description.order; }
  int order_in(int dimensions) const {
    return dimensions == 2 && module->description.order_in_2d > 0 ? module->description.order_in_2d : order();
  }
  const FormulaModule& formula(Role role) const { return module->formulas[static_cast<int>(role)]; }
  bool has(Role role) const { return formula(role).trace != nullptr; }
  bool has_moments() const { return has(Role::polynomial); }
  bool is_hermite() const { return has(Role::slope_flux) || has_moments(); }

  /// Those of its formulas that run in this form, the one for the values first.
  std::vector<Role> roles_in(Form form) const;

  /// The formula that it names for a hybrid's quiet faces in this form, if it names one.
  std::optional<Role> quiet_role_in(Form form) const;
  bool has_detector() const { return module->detector.trace != nullptr; }
};

Scheme default_scheme(const SchemeModule& module);

/// Divides the weights by their sum, if it misses 1 by more than round-off and by no more than the tolerance.
void normalise_weights(std::array<double, max_candidates>& weights);

struct NamedValue {
  std::string name;
  double value = 0;
};

/// All that users may set, the linear weights included, with the values that this scheme has.
/// A formula in dx counts with its value at the nominal spacing.
std::vector<NamedValue> parameter_values(const Scheme& scheme);

/// The formula in dx that the parameter of this name is set to, if it is set to one.
std::optional<std::string> spacing_formula_of(const Scheme& scheme, const std::string& name);

}  // namespace wenobench
