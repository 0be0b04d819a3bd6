#pragma once
// A graph as a list of steps on vectors. A step gives each point the same bits wherever it lies in a vector.

#include "cases/formula/graph.hpp"
#include "schemes/interface/instruction_set.hpp"

namespace wenobench::formula {

/// The points that a register holds.
inline constexpr int points_at_once = 64;

/// Where sin, exp and the like come from.
enum class Functions {
  fastest,    ///< those for vectors, which are right to one unit in the last place
  as_scalar,  ///< those of the C library, so that a result has the bits of Formula::operator()
};

struct Code {
  /// A value that varies from point to point lives in a register. One that does not is a uniform, which is
  /// stored `batch_multiple` times in a row.
  struct Place {
    int varies = 0;
    int index = 0;
  };

  /// Operation::variable stands for a copy of the first operand.
  struct Step {
    Operation operation;
    std::array<Place, 3> operands;
    int result;
    bool adds = false;     ///< to a product, its third operand
    bool goes_on = false;  ///< its first operand is the result of the step before, or at first register 0
  };

  struct Load {
    int variable;
    Place place;
  };

  std::vector<Load> loads;
  std::vector<Step> uniform_steps, steps;
  std::vector<int> roots;        ///< their registers
  std::vector<double> uniforms;  ///< with the constants in their places
  int registers = 0;

  /// Whether it has only sums, differences, products and quotients, in at most this many registers.
  static constexpr int plain_registers = 16;
  bool is_plain = false;
};

/// The variables in `uniform` are the same at all points. The first variable that varies gets register 0.
Code compile(const Nodes& nodes, std::span<const NodeId> roots, std::span<const Variable> uniform = {});

/// Runs steps on `count` points, rounded up to a multiple of `batch_multiple`. The results go to `registers`,
/// which are `pitch` doubles apart.
void run(std::span<const Code::Step> steps, const double* uniforms, double* registers, int pitch, int count,
         Functions functions);

/// For code of one variable and one root.
void run_on_values(const Code& code, std::span<const double> values, double* results);

/// What run() calls.
template <InstructionSet set>
void run_in_set(std::span<const Code::Step> steps, const double* uniforms, double* registers, int pitch,
                int count, Functions functions);

}  // namespace wenobench::formula
