#pragma once
// The plain data through which a compiled scheme, built in or loaded, meets the rest of the program.

#include "schemes/interface/claims.hpp"
#include "schemes/interface/declarations.hpp"
#include "schemes/interface/instruction_set.hpp"
#include "schemes/interface/named.hpp"

namespace wenobench {

/// The formulas that a scheme may have. All slopes are multiplied by dx. In the moments form, first moments
/// take the place of the slopes.
enum class Role {
  flux,                 ///< the value at x_{i+1/2}, from cell averages
  slope_flux,           ///< the derivative at x_{i+1/2}, from cell averages
  mixed_flux,           ///< the value at x_{i+1/2}, from cell averages, for the mixed derivatives
  limiter,              ///< the derivative at x_i, from point values; or a cell's new first moment
  interpolation,        ///< the value at x_{i+1/2}, from point values
  quiet_flux,           ///< what a hybrid takes in the place of the flux where its sensor is quiet
  quiet_interpolation,  ///< and in the place of the interpolation
  polynomial,  ///< the value at x_{i+1/2} or elsewhere in cell i, from cell averages and first moments
};
inline constexpr int role_count = 8;

/// One operation of a formula. Operands are the positions of earlier operations.
struct Operation {
  enum class Kind {
    value,      ///< the input f[index]
    slope,      ///< the input h[index]
    parameter,  ///< the scheme's parameter number `index`
    weight,     ///< the formula's linear weight number `index`
    fraction,   ///< a constant written as a whole number or a Fraction
    decimal,    ///< a constant written as a double
    candidate,  ///< passes its operand on to the blend, as candidate number `index`
    indicator,  ///< passes its operand on to the blend, as indicator number `index`
    add,
    subtract,
    multiply,
    divide,
    negate,
    abs,
    sqrt,
    exp,
    pow,
    min,
    max,
    less,        ///< 1 or 0
    less_equal,  ///< 1 or 0
    select,      ///< the second operand if the first is not 0, else the third
    log,
    floor,
    spacing,  ///< the input dx
    tanh,
    variable,   ///< the law's quantity `name`, at the point or on the side `index`
    component,  ///< notes that a vector's component is picked, by its `name` or else by its `index`
    place,      ///< where a Polynomial is taken, in cells from x_i
  };

  Kind kind = Kind::fraction;
  std::array<int, 3> operands{-1, -1, -1};
  int index = 0;
  Fraction fraction{};
  double decimal = 0;
  const char* name = nullptr;
};

/// Takes the operations of a formula as it runs on traced numbers.
class Recorder {
 public:
  /// Returns the operation's position.
  virtual int record(const Operation& operation) = 0;

 protected:
  ~Recorder() = default;
};

/// The inputs of a batch: element n of values[max_radius + k] is f[k] of the n-th evaluation.
struct Columns {
  std::array<const double*, max_width> values;
  std::array<const double*, max_width> slopes;
};

/// The dx of a scheme that is studied without a grid, as in the proofs and the analysis of stability.
inline constexpr double nominal_spacing = 0.01;

/// The numbers that a scheme runs with, along one axis.
struct Tuning {
  std::array<double, max_parameters> parameters{};
  std::array<std::array<double, max_candidates>, role_count> weights{};  ///< by Role
  double dx = nominal_spacing;
};

/// The two halves of a split flux, or the data for the two sides of a face. The minus half is mirrored about
/// the face, and its slopes negated.
struct SplitColumns {
  Columns plus;
  Columns minus;
};

/// left = F(plus) and right = F(minus).
using SidesKernel = void(const SplitColumns&, const Tuning&, int count, double* left, double* right);

/// The inner points of the four-point rule of Gauss and Lobatto lie this many cells from the centre: sqrt(5)
/// / 10.
inline constexpr double inner_place = 0.22360679774997896964;

/// That rule is exact up to quintics.
inline constexpr std::size_t max_cell_coefficients = 6;

/// Batch kernels; `count` is a multiple of the vector width, as batch_multiple is. Those that a scheme lacks
/// are null.
struct Kernels {
  /// flux = F(plus) + F(minus). A nonlinear slope flux shares the work, and goes to `slope_flux` as
  /// S(plus) - S(minus).
  void (*flux)(const SplitColumns&, const Tuning&, int count, double* flux, double* slope_flux) = nullptr;
  /// S(plus) - S(minus) for a linear slope flux, which needs no characteristic fields.
  void (*linear_slope_flux)(const SplitColumns&, const Tuning&, int count, double* out) = nullptr;
  void (*mixed_flux)(const Columns&, const Tuning&, int count, double* out) = nullptr;
  void (*limiter)(const Columns&, const Tuning&, int count, double* out) = nullptr;
  SidesKernel* reconstruction = nullptr;  ///< by the Flux of a scheme without slopes, or by a Polynomial
  SidesKernel* interpolation = nullptr;
  SidesKernel* quiet_flux = nullptr;
  SidesKernel* quiet_interpolation = nullptr;
  /// A Polynomial at the two inner points, and the new moment if the scheme limits in the time step.
  void (*cell)(const Columns&, const Tuning&, int count, double* left, double* right,
               double* moment) = nullptr;
  /// The roughness of each point. Its neighbour along the axis lies `neighbour` places on.
  void (*detector)(const named::Columns&, int neighbour, const Tuning&, int count, double* out) = nullptr;
};

struct FormulaModule {
  Stencils stencils{};
  LinearWeights weights{};               ///< none for a formula in one piece
  int (*trace)(Recorder& to) = nullptr;  ///< returns the result's position; null if the scheme lacks it
  OwnParts own_parts{};
  StatedRates stated_rates{};
  bool is_split = false;  ///< a mixed flux that reads one half of a split flux, and is mirrored for the other
  bool repeats_blend = false;  ///< a limiter that takes the first moment of the scheme's own Polynomial
};

struct DetectorModule {
  int (*trace)(Recorder& to) = nullptr;  ///< null if the scheme has no detector of its own
  int points_per_side = 0;               ///< that can mark a face; 0 for as many as the built-in sensor has
};

struct SchemeModule {
  InstructionSet instruction_set = InstructionSet::baseline;
  Description description{};
  Parameters parameters{};
  std::array<FormulaModule, role_count> formulas{};  ///< by Role
  Kernels kernels{};
  DetectorModule detector{};
};

/// Adds a built-in scheme to the registry, before main() starts.
bool register_scheme(const SchemeModule& module) noexcept;

}  // namespace wenobench
