#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace wenobench {

/// What a formula may depend on: the place, the time and, in a flux, the solution.
struct Arguments {
  double x = 0;
  double y = 0;
  double t = 0;
  double u = 0;
};

/// A source term reads the law's variables, as `state`, `state` + 1 and so on. Derivatives are for the first
/// four alone.
enum class Variable { x, y, t, u, dx, dy, state };

/// A formula from a case file. Cheap to copy, and safe to evaluate from many threads at once.
class Formula {
 public:
  Formula() : Formula(0.0) {}

  /// A constant. As a condition, anything but 0 is true.
  explicit Formula(double constant);

  double operator()(const Arguments& at) const;

  /// For a source term, which also reads the law's variables.
  double operator()(const Arguments& at, std::span<const double> state) const;

  /// The size of the terms that make up that value, even if they cancel: its round-off is about 1e-16 of
  /// this.
  double size_of_terms(const Arguments& at, std::span<const double> state) const;

  /// The same formula, in which dx and dy have these values.
  Formula with_spacing(double dx, double dy) const;

  /// The exact derivative of the smooth piece that holds `at`; never a difference across a jump.
  double derivative(Variable variable, const Arguments& at) const;

  /// That derivative as a formula, from which higher and mixed derivatives follow. Build it once, not per
  /// point.
  Formula differentiated(Variable variable) const;

  /// For a flux: f(u) and f'(u) at many values of u at once.
  void values_and_derivatives(std::span<const double> u, double* values, double* derivatives) const;

  bool depends_on(Variable variable) const;

  /// False if the formula holds a comparison, abs, min, max or another source of jumps and kinks.
  bool is_smooth() const;

  /// True for a comparison, or for conditions joined by and, or, not.
  bool is_condition() const;

  struct Program;
  explicit Formula(std::shared_ptr<const Program> program);
  const Program& program() const { return *program_; }

 private:
  std::shared_ptr<const Program> program_;
};

/// The texts of named sub-formulas, by lower-case name. They may use each other, in any order.
using Definitions = std::map<std::string, std::string>;

inline constexpr std::size_t longest_formula = 4000;  ///< characters
inline constexpr int deepest_formula = 100;           ///< levels of brackets, signs, powers and definitions

/// Throws InputError, with a message that lacks only the file and line.
Formula parse_formula(std::string_view text, const Definitions& definitions = {});

/// The same for a source term, in which `state_names` stand for the law's variables.
Formula parse_formula(std::string_view text, const Definitions& definitions,
                      std::span<const std::string> state_names);

/// False if the text is no name, or is that of a variable, a function or an operator.
bool can_be_defined(const std::string& name);

}  // namespace wenobench
