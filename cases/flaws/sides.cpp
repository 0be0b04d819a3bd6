#include <fmt/format.h>

#include <cmath>

#include "cases/equations/conservation_law.hpp"
#include "cases/flaws/parts.hpp"
#include "cases/probes.hpp"

namespace wenobench::flaws {
namespace {

/// What a side asks of one variable of the solution, and by how much it is missed.
struct Mismatch {
  BoundaryKind kind = BoundaryKind::periodic;
  std::size_t variable = 0;
  int order = 0;  ///< 0 for the value, 1 for the slope across the side
  double amount = 0;
  double time = 0;
};

/// Ghosts copy the last value at an outflow side, and mirror the solution at a wall.
Mismatch mismatch_at(const Case& problem, const Region& solution, std::size_t k, int axis, int end,
                     const Arguments& at) {
  const BoundarySegment& segment = segment_at(problem, axis, end, at);
  const Formula& formula = solution.state[k];
  if (segment.kind == BoundaryKind::prescribed) {
    const Region* state = region_at(segment.state, at);
    return {segment.kind, k, 0, state ? std::abs(formula(at) - state->state[k](at)) : 0, at.t};
  }
  if (segment.kind == BoundaryKind::wall && ConservationLaw(problem).parity(static_cast<int>(k), axis) < 0)
    return {segment.kind, k, 0, std::abs(formula(at)), at.t};
  return {segment.kind, k, 1, std::abs(formula.derivative(variable_along(axis), at)), at.t};
}

std::string in_words(const Case& problem, const Mismatch& mismatch, const char* side) {
  const std::string quantity = quantity_in_words(problem, mismatch.variable, mismatch.order);
  if (mismatch.kind == BoundaryKind::prescribed) {
    return fmt::format(
        "at t = {:.3g}, {} on the {} side is prescribed {:.2g} away from the {}, which will spoil the order; "
        "make them agree",
        mismatch.time, quantity, side, mismatch.amount,
        problem.exact.empty() ? "initial data" : "stated solution");
  }
  return fmt::format(
      "the {} side is {}, where {} must vanish, but at t = {:.3g} its size is {:.2g}, which will spoil the "
      "order; prescribe the solution on that side, or change the data or the domain",
      side, mismatch.kind == BoundaryKind::wall ? "a wall" : "an outflow", quantity, mismatch.time,
      mismatch.amount);
}

std::optional<CaseFlaw> worst_on_side(const Case& problem, double time, const Scales& scales, int axis,
                                      int end) {
  const bool is_stated = !problem.exact.empty();
  std::optional<CaseFlaw> worst;
  for (const double when : is_stated ? probe_times(time) : std::vector{0.0}) {
    for (const Arguments& at : side_probes(problem, axis, end, when)) {
      Arguments inside = at;
      coordinate(inside, axis) = problem.domain[axis].at(end == 0 ? 1e-9 : 1 - 1e-9);
      const Region* solution = region_at(is_stated ? problem.exact : problem.initial, inside);
      if (solution == nullptr || problem.is_in_solid(inside.x, inside.y)) continue;
      for (std::size_t k = 0; k < solution->state.size(); ++k) {
        const Mismatch mismatch = mismatch_at(problem, *solution, k, axis, end, at);
        // A variable that is zero throughout has no scale of its own, so the first variable lends it one.
        const double tolerance = scales.tolerance(k, mismatch.order, axis);
        if (!(mismatch.amount > (tolerance > 0 ? tolerance : scales.tolerance(0, mismatch.order, axis))))
          continue;
        const double effect = scales.in_first_variable(k, mismatch.amount);
        if (worst && std::pair(-mismatch.order, effect) <= std::pair(-worst->power, worst->size)) continue;
        worst = {"boundary", in_words(problem, mismatch, side_names[axis][end]), effect, mismatch.order, axis,
                 true};
      }
    }
  }
  return worst;
}

}  // namespace

void find_unfit_sides(const Case& problem, double time, const Scales& scales, std::vector<CaseFlaw>& found) {
  for (int axis = 0; axis < problem.dimensions; ++axis) {
    if (problem.is_periodic(axis)) continue;
    for (const int end : {0, 1}) {
      if (auto flaw = worst_on_side(problem, time, scales, axis, end)) found.push_back(std::move(*flaw));
    }
  }
}

}  // namespace wenobench::flaws
