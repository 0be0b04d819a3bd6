#pragma once
// Formulas at many points at once.

#include "cases/formula/code.hpp"

namespace wenobench::formula {

/// What a variable stands for: one number, or if `values` is not null, one for each point.
struct Input {
  double number = NAN;
  const double* values = nullptr;
};

/// Some nodes of a graph, on vectors. What depends only on the `uniform` variables is evaluated again only
/// when one of those changes. Each thread needs its own copy.
class Evaluator {
 public:
  Evaluator(const Nodes& nodes, std::span<const NodeId> roots, std::span<const Variable> uniform,
            Functions functions);

  /// At no more than `points_at_once` points, from an input for each variable.
  void run(std::span<const Input> inputs, int count);

  /// The values of the root with this number. Whole vectors may be read from there.
  const double* operator[](std::size_t root) const { return registers_[code_.roots[root]].values.data(); }

 private:
  struct alignas(64) Register {
    std::array<double, points_at_once> values{};
  };

  Code code_;
  Functions functions_;
  std::vector<Register> registers_;
  bool has_run_ = false;
};

/// A list of points, which then makes one row; or a grid, with a point for each x in a row for each y.
struct Places {
  std::vector<double> x, y;
  bool is_grid = false;
};

/// An Evaluator for places that stay, with a time that changes. Its costly parts that depend only on the
/// place are evaluated once, into tables that all its copies share.
class PlacedEvaluator {
 public:
  /// The nodes may read this many variables.
  static constexpr int variable_count = 32;

  /// It keeps at most `most_tables` numbers for each point, and any that depend only on the column of a grid.
  /// No bit of a result depends on that.
  PlacedEvaluator(Nodes nodes, std::span<const NodeId> roots, Places places, int most_tables,
                  Functions functions);

  /// Any input but the place, for the next runs.
  Input& input(Variable variable) { return inputs_[static_cast<std::size_t>(variable)]; }

  /// At `count` points of a row, from this column on.
  void run(std::size_t column, std::size_t row, int count);

  const double* operator[](std::size_t root) const { return evaluator_[root]; }

 private:
  struct Tables;
  std::shared_ptr<const Tables> tables_;
  Evaluator evaluator_;
  std::vector<Input> inputs_;
};

}  // namespace wenobench::formula
