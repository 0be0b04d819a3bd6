#include "harness/solver/stage/sweep_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/equations/conservation_law.hpp"
#include "harness/mesh/grid.hpp"
#include "harness/proofs/replay.hpp"
#include "harness/solver/named_inputs.hpp"
#include "schemes/parameter_range.hpp"
#include "schemes/trace.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

Offsets listed(const std::set<int>& offsets) {
  Offsets list;
  for (const int offset : offsets) list.items[list.count++] = offset;
  return list;
}

/// The largest of measure(offset) over what a kernel reads.
int largest(const Stencil& reads, auto measure) {
  int result = 0;
  for (const int offset : reads.values) result = std::max(result, measure(offset));
  for (const int offset : reads.slopes) result = std::max(result, measure(offset));
  return result;
}

int radius(const Stencil& reads) {
  return largest(reads, [](int offset) { return std::abs(offset); });
}

/// The point i + k is the k-th right of the face i + 1/2, or the (1 - k)-th left of it.
int reach_from_face(const Stencil& reads) {
  return largest(reads, [](int k) { return std::max(k, 1 - k); });
}

Reach checked_reach(const Scheme& scheme, Role role) {
  Reach offsets = reach(scheme.formula(role));
  if (offsets.radius() > max_radius) {
    throw InputError(fmt::format("{} reads a point {} away; keep every index from -{} to {}", scheme.label,
                                 offsets.radius(), max_radius, max_radius));
  }
  if (!offsets.slopes.empty() && (!scheme.is_hermite() || role == Role::mixed_flux)) {
    throw InputError(fmt::format(
        "{} reads slopes where there are none: in its MixedFlux, or without a SlopeFlux", scheme.label));
  }
  return offsets;
}

/// Reads the coefficients off a kernel, by running it on unit vectors. The sweep applies them to data that it
/// has in registers anyway, which costs a third of a pass through the kernel.
LinearForm read_off(const Scheme& scheme, const char* name, auto kernel) {
  const auto apply = [&](const LinearForm& data) {
    std::array<std::array<double, batch_multiple>, 2 * max_width + 1> lanes{};
    SplitColumns columns{};
    for (int k = 0; k < max_width; ++k) {
      lanes[k][0] = data.values[k];
      lanes[max_width + k][0] = data.slopes[k];
      columns.plus.values[k] = lanes[k].data();
      columns.plus.slopes[k] = lanes[max_width + k].data();
      columns.minus.values[k] = columns.minus.slopes[k] = lanes.back().data();
    }
    std::array<double, batch_multiple> result{};
    kernel(columns, result.data());
    return result[0];
  };
  LinearForm form, irregular;
  double expected = 0;
  for (const auto part : {&LinearForm::values, &LinearForm::slopes}) {
    for (int k = 0; k < max_width; ++k) {
      LinearForm unit;
      (unit.*part)[k] = 1;
      (form.*part)[k] = apply(unit);
      (irregular.*part)[k] = std::sin(1 + k * k + expected);
      expected += (form.*part)[k] * (irregular.*part)[k];
    }
  }
  if (!(std::abs(apply(irregular) - expected) < 1e-12)) {
    throw InputError(
        fmt::format("the {} of {} has one stencil but is not linear; `wenobench verify` shows the term. A "
                    "formula that declares OwnParts own_parts{{.formula = true}} may be nonlinear",
                    name, scheme.label));
  }
  return form;
}

bool is_declared_linear(const FormulaModule& formula) {
  return formula.weights.values.count == 0 && !formula.own_parts.formula;
}

AxisFormulas formulas_along(const Scheme& scheme, double dx) {
  check_parameters(scheme, dx);
  AxisFormulas axis{scheme.tuning_at(dx)};
  const Kernels& kernels = scheme.module->kernels;
  if (kernels.linear_slope_flux != nullptr) {
    axis.linear_slope_flux = read_off(scheme, "SlopeFlux", [&](const SplitColumns& in, double* out) {
      kernels.linear_slope_flux(in, axis.tuning, batch_multiple, out);
    });
  }
  if (scheme.has(Role::mixed_flux) && is_declared_linear(scheme.formula(Role::mixed_flux))) {
    axis.mixed_flux = read_off(scheme, "MixedFlux", [&](const SplitColumns& in, double* out) {
      kernels.mixed_flux(in.plus, axis.tuning, batch_multiple, out);
    });
  }
  return axis;
}

/// The exact linear limit on a grid of this spacing, rounded once.
std::optional<LinearForm> rounded_limit(Scheme scheme, Role role, double dx) {
  if (!scheme.has(role)) return LinearForm();
  scheme.tuning = scheme.tuning_at(dx);
  const std::optional<Polynomial> limit = linear_form(traced_formula(scheme, role));
  if (!limit) return std::nullopt;
  LinearForm form;
  for (const auto& [monomial, amount] : limit->terms()) {
    const auto [kind, offset] = monomial[0];
    (kind == Datum::Kind::slope ? form.slopes : form.values)[max_radius + offset] = amount.rounded();
  }
  return form;
}

void add_quiet_formulas(const Scheme& scheme, const Grid& grid, SweepPlan& plan) {
  const std::optional<Role> own = scheme.quiet_role_in(plan.form);
  const Role of_values = own.value_or(scheme.roles_in(plan.form).front());
  Reach offsets = checked_reach(scheme, of_values), of_slope_flux = checked_reach(scheme, Role::slope_flux);
  offsets.values.merge(of_slope_flux.values);
  offsets.slopes.merge(of_slope_flux.slopes);
  plan.hybrid.quiet_reads = {listed(offsets.values), listed(offsets.slopes)};
  plan.face_reach = std::max(plan.face_reach, reach_from_face(plan.hybrid.quiet_reads));
  if (own && !is_linear(traced_formula(scheme, *own)))
    plan.hybrid.quiet_kernel =
        interpolates(*own) ? plan.kernels.quiet_interpolation : plan.kernels.quiet_flux;

  for (int axis = 0; axis < plan.dimensions; ++axis) {
    const auto limit = [&](Role role) {
      if (const auto form = rounded_limit(scheme, role, grid.spacing[axis])) return *form;
      throw InputError(fmt::format("the {} of {} has no linear limit on this grid; leave out hybrid",
                                   to_string(role), scheme.label));
    };
    AxisFormulas& along = plan.along[axis];
    if (axis == 1 && grid.spacing[1] == grid.spacing[0]) {
      along = plan.along[0];
      continue;
    }
    if (plan.hybrid.quiet_kernel == nullptr) along.quiet_values = limit(of_values);
    along.quiet_slope_flux = limit(Role::slope_flux);
    along.quiet_limiter = limit(Role::limiter);
  }
}

void add_sensor(const RunRequest& request, SweepPlan& plan) {
  HybridPlan& hybrid = plan.hybrid;
  hybrid.is_on = true;
  hybrid.threshold = *request.hybrid();
  // Second differences at these points span the face's stencil, so no quiet formula reads across a jump.
  hybrid.points_per_side = std::max(1, plan.face_reach - 1);
  if (hybrid.threshold == 0) hybrid.radius = 0;
  if (hybrid.threshold == 0 || !request.scheme.has_detector()) return;
  const BoundDetector detector(request.scheme, request.problem);
  if (detector.obstacle) throw InputError(*detector.obstacle);
  hybrid.has_own_detector = true;
  hybrid.wanted = detector.wanted;
  hybrid.radius = detector.radius;
  const int stated = request.scheme.module->detector.points_per_side;
  hybrid.points_per_side =
      stated > 0 ? stated : std::min(hybrid.points_per_side, max_radius + 1 - hybrid.radius);
}

}  // namespace

// Defined here, so that no copy of them holds instructions of a wide vector unit.
Sweeper::~Sweeper() = default;
SweepHook::~SweepHook() = default;
Sensor::~Sensor() = default;
void SweepHook::after_fluxes(const Stage&, const Patch&, const Line&, const FaceOutput&) {}
void SweepHook::after_row(const Stage&, const Patch&, int) {}

SweepPlan make_sweep_plan(const RunRequest& request) {
  const Scheme& scheme = request.scheme;
  const SolverSettings settings = request.own_settings();
  SweepPlan plan{.dimensions = request.problem.dimensions,
                 .law = ConservationLaw(request.problem).along(0),
                 .splitting = settings.splitting,
                 .alpha_margin = settings.alpha_margin,
                 .by_component = settings.fields == Projection::component,

                 .limiting = scheme.module->description.limiting,
                 .kernels = scheme.module->kernels,
                 .face_reach = 1,
                 .form = request.form(),
                 .riemann = settings.riemann.value_or(default_riemann_solver(request.form())),
                 .converts_faces = request.converts_faces()};
  if (plan.form == Form::interpolated) {
    plan.correction = flux_correction(scheme.order());
    plan.face_reach = std::max(plan.face_reach, plan.correction.pairs);
  }
  for (const Role role : scheme.roles_in(plan.form)) {
    Reach offsets = checked_reach(scheme, role);
    if (role == Role::flux) {
      Reach shared = checked_reach(scheme, Role::slope_flux);
      offsets.values.merge(shared.values);
      offsets.slopes.merge(shared.slopes);
    }
    const Stencil& reads =
        plan.reads[static_cast<int>(role)] = {listed(offsets.values), listed(offsets.slopes)};
    if (role != Role::limiter) plan.face_reach = std::max(plan.face_reach, reach_from_face(reads));
  }
  if (const FormulaModule& mixed = scheme.formula(Role::mixed_flux);
      mixed.is_split || !is_declared_linear(mixed))
    plan.mixed = mixed.is_split ? SweepPlan::Mixed::split : SweepPlan::Mixed::nonlinear;
  plan.limiter_radius = radius(plan.reads[static_cast<int>(Role::limiter)]);
  const Grid grid(request.problem, complete_grid(request.problem, request.grid));
  for (int axis = 0; axis < plan.dimensions; ++axis)
    plan.along[axis] = formulas_along(scheme, grid.spacing[axis]);
  if (request.hybrid()) {
    add_quiet_formulas(scheme, grid, plan);
    add_sensor(request, plan);
  }
  if (settings.riemann_file != nullptr)
    plan.loaded_solver = loaded_solver(*settings.riemann_file, request.problem);
  return plan;
}

LoadedSolver loaded_solver(const RiemannFile& file, const Case& problem) {
  const BoundSolver solver(file, problem);
  if (solver.obstacle) throw InputError(*solver.obstacle);
  return {solver.code, solver.places, solver.wanted};
}

int ghost_layers(const SweepPlan& plan) {
  // The averages of a source read as far as one conversion does.
  const int conversions = plan.converts_faces ? 2 : holds_averages(plan.form) ? 1 : 0;
  return std::max(
      {plan.face_reach, plan.hybrid.reach(), plan.limiter_radius, conversions * FaceConversion::radius});
}

int stencil_width(const SweepPlan& plan) {
  return 2 * std::max(radius(std::ranges::max(plan.reads, {}, radius)), radius(plan.hybrid.quiet_reads)) + 1;
}

}  // namespace wenobench
