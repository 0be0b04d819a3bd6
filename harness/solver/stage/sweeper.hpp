#pragma once
// Where the time stepper meets the vector code, which is compiled once per instruction set.

#include <array>
#include <span>

#include "cases/equations/wave_speeds.hpp"
#include "harness/mesh/patch.hpp"
#include "harness/solver/settings.hpp"
#include "harness/solver/stage/face_formulas.hpp"
#include "schemes/interface/riemann_module.hpp"

namespace wenobench {

/// The values, the slopes along x and the slopes along y; the slopes are null where a scheme has none.
using Arrays = std::array<double*, 3>;

using Speeds = std::array<AxisSpeeds, 2>;

/// Under Roe's splitting, a speed below this share of the largest has no sign. On a line of symmetry it is
/// round-off, and its sign would treat the two sides in different ways.
inline constexpr double still_share = 1e-10;

/// out = base + weight (in + dt L(in) - base), where the slopes of `in` are limited outside L; see StageRule.
struct Stage {
  Arrays in{};
  Arrays base{};
  Arrays out{};      ///< may be `base`
  Arrays limited{};  ///< if not null, keeps the limited slopes of `in`
  double weight = 1;
  std::array<double, 2> dt_over_dx{};
  Speeds speeds{};

  /// If there are `terms`, then dt L(in) is kept as the last of the `increments`, and instead
  /// out = base + sum_j butcher_row[j] increments[j].
  int terms = 0;
  const double* butcher_row = nullptr;
  const Arrays* increments = nullptr;

  double base_shift = 0;  ///< if not 0, also shifted_base = base + base_shift (out - base)
  Arrays shifted_base{};

  double time = 0;  ///< of `in`
  double dt = 0;

  const double* start = nullptr;  ///< the values at the start of the step, if a piece judges stages
  double step = 0;                ///< the length of the whole step
};

/// A segment of the stage's input: a run of groups of points along x, or a stack of them along y.
struct Line {
  int axis;
  int column, row;       ///< of the point at position 0, in its patch
  std::ptrdiff_t first;  ///< where that point is stored
  int pitch;             ///< from one component to the next
  std::ptrdiff_t step;   ///< from one group to the next
  int length;
};

/// Where the fluxes of a segment go: those of the values, of the slopes along x and of the slopes along y
/// follow each other, component by component.
struct FaceOutput {
  double* first;
  int pitch;            ///< from one component to the next
  std::ptrdiff_t step;  ///< from one group to the next
};

/// What a piece of physics does inside the sweep, while the data are in the cache. Each thread has its own.
class alignas(64) SweepHook {
 public:
  virtual ~SweepHook();

  /// The form has found the fluxes through the faces after the line's points.
  virtual void after_fluxes(const Stage& stage, const Patch& patch, const Line& line,
                            const FaceOutput& fluxes);

  /// The fluxes of row j have gone into the stage's sum, or into its increment if it has `terms`.
  virtual void after_row(const Stage& stage, const Patch& patch, int j);
};

/// The vectors of a segment that go through the scheme's nonlinear formula.
struct Chosen {
  const int* positions;
  int count;
  const double* marks = nullptr;  ///< by position, 1 where it is rough and else 0; null if all places are
};

/// The hook of a hybrid, which the sweep asks where the flow is rough. An answer lasts until the next call.
class Sensor : public SweepHook {
 public:
  ~Sensor() override;

  /// Of the faces after the line's points. With a patch, it counts those that belong to that.
  virtual Chosen rough_faces(const Stage& stage, const Line& line, const Patch* counted) = 0;

  /// For faces that repeat the last group of those that it saw last.
  virtual void repeat_faces(const Line& line, const Patch& counted) = 0;

  /// Of some points of a row, those beside a rough face across this axis. It must have seen those faces in
  /// the present band.
  virtual Chosen rough_points(int axis, int column, int row, int length) = 0;
};

/// A linear formula as sum_k values[max_radius + k] f[k] + slopes[max_radius + k] h[k].
struct LinearForm {
  std::array<double, max_width> values{};
  std::array<double, max_width> slopes{};
};

/// The scheme's numbers along one axis. They differ between the axes if the scheme reads dx.
struct AxisFormulas {
  Tuning tuning;
  LinearForm linear_slope_flux;
  LinearForm mixed_flux;
  LinearForm quiet_values, quiet_slope_flux,
      quiet_limiter;  ///< what a hybrid takes where the sensor is quiet
};

/// By slot, whether a user's code reads that name.
using WantedSlots = std::array<bool, named::slot_count>;

struct HybridPlan {
  bool is_on = false;
  double threshold = 0;
  int points_per_side = 1;  ///< whose roughness can mark a face
  int radius = 1;           ///< of the points that one roughness reads
  bool has_own_detector = false;
  WantedSlots wanted{};

  Stencil quiet_reads;                  ///< of the formulas for the values and for the slope flux
  SidesKernel* quiet_kernel = nullptr;  ///< in the place of `quiet_values`, if the scheme's own is not linear

  int reach() const { return is_on ? points_per_side + radius : 0; }
};

/// A Riemann solver from a file.
struct LoadedSolver {
  riemann::Module::Sized code;
  riemann::Places places{};
  WantedSlots wanted{};
};

/// What stays the same through a run.
struct SweepPlan {
  int dimensions = 1;
  equations::AnyLaw law;
  Splitting splitting = Splitting::global;
  double alpha_margin = 1;
  bool by_component = false;

  Limiting limiting = Limiting::none;
  Kernels kernels;
  std::array<Stencil, role_count> reads;  ///< by Role; the flux's offsets include the slope flux's
  std::array<AxisFormulas, 2> along;
  int face_reach = 0;  ///< points on each side of a face that its fluxes read
  int limiter_radius = 0;

  /// The sweep adds up a linear mixed flux by itself, unless that is split.
  enum class Mixed { summed, nonlinear, split } mixed = Mixed::summed;

  Form form = Form::split;
  RiemannSolver riemann = RiemannSolver::rusanov;
  FluxCorrection correction;
  bool converts_faces = false;

  /// The nodes of the grid around which nothing is converted; see sharp_corners(). The solver owns them.
  const std::array<int, 2>* sharp_corners = nullptr;
  int sharp_corner_count = 0;

  LoadedSolver loaded_solver;
  HybridPlan hybrid;
};

/// One thread's sweeps, with their scratch memory.
class Sweeper {
 public:
  virtual ~Sweeper();

  /// Runs the stage on the patch, and merges the extremes of `stage.out`.
  virtual void advance(const Stage& stage, const Patch& patch, Extremes& extremes) = 0;

  /// Only fills `stage.limited`.
  virtual void limit(const Stage& stage, const Patch& patch) = 0;
};

/// The caller owns the result, which the hooks must outlive.
template <InstructionSet set>
Sweeper* new_sweeper(const SweepPlan& plan, std::span<SweepHook* const> hooks);

}  // namespace wenobench
