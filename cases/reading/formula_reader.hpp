#pragma once

#include <vector>

#include "cases/case.hpp"
#include "cases/equations/law.hpp"
#include "support/toml_value.hpp"

namespace wenobench {

/// Reads the numbers, formulas and regions of a case file, in the light of its coefficients and its [define]
/// table.
class FormulaReader {
 public:
  FormulaReader(const TomlValue& file, const std::vector<equations::Coefficient>& coefficients,
                std::vector<std::string> state_names);

  /// A number, or a formula in the given variables.
  Formula formula(const TomlValue& value, const std::vector<Variable>& variables) const;

  /// A formula in the place, the time, the spacing and the law's variables.
  Formula source_term(const TomlValue& value) const;

  double constant(const TomlValue& value) const;
  Interval interval(const TomlValue& value) const;

  /// A table's `where` in the place and the time; true everywhere if it has none.
  Formula condition(const TomlValue& table) const;

  /// A table's `where`, and a formula in the place and the time for each of `names`.
  Region region(const TomlValue& table, const std::vector<std::string>& names) const;

  /// One table or a list of tables, with no other keys.
  std::vector<Region> regions(const TomlValue& value, const std::vector<std::string>& names) const;

 private:
  Definitions definitions_;
  std::vector<std::string> state_names_;
  std::vector<Variable> place_and_time_;  ///< with the spacing
};

/// The tables of a list in which the first whose `where` holds wins. Refuses one that can never be reached.
std::vector<const TomlValue*> alternatives(const TomlValue& value);

}  // namespace wenobench
