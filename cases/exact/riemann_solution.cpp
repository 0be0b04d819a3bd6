#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "cases/equations/conservation_law.hpp"
#include "cases/exact/kinds.hpp"
#include "cases/probes.hpp"
#include "reference/exact/bisect.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

using Variables = std::vector<double>;

/// Constant states along one axis; jumps[k] lies between states[k] and states[k + 1].
struct Pieces {
  int axis = 0;
  std::vector<Variables> states;
  std::vector<double> jumps;

  const Variables& at(double x, double y) const {
    return states[std::ranges::upper_bound(jumps, axis == 0 ? x : y) - jumps.begin()];
  }
};

/// The self-similar solution from one jump.
struct Fan {
  double origin;
  double slowest;
  double fastest;
  std::function<Variables(double speed)> at;
};

/// Nothing if the initial data are not a few constant states along that axis.
std::optional<Pieces> find_pieces(const Case& problem, int axis) {
  constexpr int samples = 4096;
  constexpr std::size_t most_jumps = 32;
  const double across = problem.domain[1 - axis].at(std::numbers::inv_pi);
  const auto point = [&](double s) { return axis == 0 ? Arguments{s, across} : Arguments{across, s}; };
  const auto state = [&](const Arguments& at) {
    return state_at(problem, problem.initial, at, "the initial data");
  };
  const auto sample = [&](int i) { return problem.domain[axis].at((i + std::numbers::inv_pi) / samples); };

  Pieces pieces{axis, {state(point(sample(0)))}, {}};
  for (int i = 1; i < samples; ++i) {
    Variables next = state(point(sample(i)));
    if (next == pieces.states.back()) continue;
    if (pieces.jumps.size() == most_jumps) return std::nullopt;
    const auto is_before = [&](double s) {  // "x < a" and "x > a" leave the jump itself uncovered
      return region_at(problem.initial, point(s)) && state(point(s)) == pieces.states.back();
    };
    pieces.jumps.push_back(bisect(sample(i - 1), sample(i), is_before)[1]);
    pieces.states.push_back(std::move(next));
  }
  for (const Arguments& at : interior_probes(problem)) {
    if (state(at) != pieces.at(at.x, at.y)) return std::nullopt;
  }
  return pieces;
}

Fan make_fan(const Case& problem, int axis, double origin, const Variables& left, const Variables& right) {
  const auto waves = ConservationLaw(problem).riemann(as_state(left), as_state(right), axis);
  return {origin, waves.slowest, waves.fastest, [waves, count = left.size()](double speed) {
            const State state = waves.at(speed);
            return Variables(state.begin(), state.begin() + count);
          }};
}

[[noreturn]] void refuse(const Case& problem, double time, std::string_view cause) {
  throw InputError(fmt::format("the exact Riemann solution of {} does not hold at t = {:g}: {}", problem.name,
                               time, cause));
}

void check_fans_apart(const Case& problem, const std::vector<Fan>& fans, double time) {
  for (std::size_t k = 0; k + 1 < fans.size(); ++k) {
    const double closing = fans[k].fastest - fans[k + 1].slowest;
    const double gap = fans[k + 1].origin - fans[k].origin;
    if (closing * time <= gap) continue;
    refuse(problem, time,
           fmt::format("two waves meet at t = {:g}; end earlier, or use a [reference]", gap / closing));
  }
}

/// What a stretch of a side that is not periodic puts beside a state of the fluid.
Variables state_outside(const Case& problem, const BoundarySegment& segment, const Arguments& at, int axis,
                        Variables inside) {
  if (segment.kind == BoundaryKind::prescribed)
    return state_at(problem, segment.state, at, "the boundary state");
  if (segment.kind == BoundaryKind::wall) {
    const ConservationLaw law(problem);
    for (int k = 0; k < law.components(); ++k) inside[k] *= law.parity(k, axis);
  }
  return inside;
}

/// Points of a side, at times spread over the run.
std::vector<Arguments> side_samples(const Case& problem, int axis, int end, double time) {
  constexpr std::size_t count = 2000;
  const std::vector<Arguments> places = side_probes(problem, axis, end);
  std::vector<Arguments> samples(count);
  for (std::size_t k = 0; k < count; ++k) {
    samples[k] = places[k % places.size()];
    samples[k].t = time * (k + std::numbers::inv_pi) / count;
  }
  return samples;
}

/// The one state beyond an end of the waves' axis. Where it is not the fluid's, the side acts as one more
/// jump.
Variables state_beyond(const Case& problem, const Pieces& pieces, int end, double time) {
  if (problem.is_periodic(pieces.axis)) return end == 0 ? pieces.states.back() : pieces.states.front();
  std::optional<Variables> beyond;
  for (const Arguments& at : side_samples(problem, pieces.axis, end, time)) {
    Variables here = state_outside(problem, segment_at(problem, pieces.axis, end, at), at, pieces.axis,
                                   end == 0 ? pieces.states.front() : pieces.states.back());
    if (beyond && here != *beyond) {
      refuse(problem, time,
             fmt::format("the state on the {} side changes with the place or the time; use a [reference]",
                         side_names[pieces.axis][end]));
    }
    beyond = std::move(here);
  }
  return *beyond;
}

/// Waves may leave through an outflow side, but would change what any other side sends in.
void check_end(const Case& problem, int axis, int end, const std::vector<Fan>& fans, double time) {
  const double edge = end == 0 ? problem.domain[axis].lower : problem.domain[axis].upper;
  const bool is_reached = std::ranges::any_of(fans, [&](const Fan& fan) {
    if (fan.origin == edge) return false;
    return end == 0 ? fan.origin + fan.slowest * time < edge : fan.origin + fan.fastest * time > edge;
  });
  const auto is_outflow = [&](const Arguments& at) {
    return segment_at(problem, axis, end, at).kind == BoundaryKind::outflow;
  };
  if (is_reached && !std::ranges::all_of(side_probes(problem, axis, end), is_outflow))
    refuse(problem, time, "a wave reaches a side that is not outflow; end earlier, or use a [reference]");
}

/// A side that the waves run along must leave each of their states as it is.
void check_flank(const Case& problem, int axis, int end, const std::vector<Variables>& states, double time) {
  for (const Arguments& at : side_samples(problem, axis, end, time)) {
    const BoundarySegment& segment = segment_at(problem, axis, end, at);
    for (const Variables& state : states) {
      if (state_outside(problem, segment, at, axis, state) != state)
        refuse(problem, time, "a boundary sends in a wave of its own; use outflow, or a [reference]");
    }
  }
}

ExactSolution solution_along(const Case& problem, const Pieces& pieces, double time) {
  const int axis = pieces.axis;
  std::vector<Variables> states = pieces.states;
  states.insert(states.begin(), state_beyond(problem, pieces, 0, time));
  states.push_back(state_beyond(problem, pieces, 1, time));
  std::vector<double> jumps = pieces.jumps;
  jumps.insert(jumps.begin(), problem.domain[axis].lower);
  jumps.push_back(problem.domain[axis].upper);

  std::vector<Fan> fans;
  for (std::size_t k = 0; k < jumps.size(); ++k) {
    if (states[k] != states[k + 1])
      fans.push_back(make_fan(problem, axis, jumps[k], states[k], states[k + 1]));
  }
  check_fans_apart(problem, fans, time);
  for (const int end : {0, 1}) {
    check_end(problem, axis, end, fans, time);
    if (problem.dimensions == 2) check_flank(problem, 1 - axis, end, states, time);
  }

  return [fans, pieces, last = states.back(), time](double x, double y) {
    if (time == 0) return pieces.at(x, y);
    const double s = pieces.axis == 0 ? x : y;
    for (const Fan& fan : fans) {
      if (s <= fan.origin + fan.fastest * time) return fan.at((s - fan.origin) / time);
    }
    return last;
  };
}

}  // namespace

ExactSolution riemann_solution(const Case& problem, double time) {
  if (!problem.solids.empty()) refuse(problem, time, "the case has solids; use a [reference]");
  // Uniform data are constant along both axes, and only their boundaries tell which way the waves run.
  std::optional<InputError> refusal;
  for (int axis = 0; axis < problem.dimensions; ++axis) {
    const std::optional<Pieces> pieces = find_pieces(problem, axis);
    try {
      if (pieces) return solution_along(problem, *pieces, time);
    } catch (const InputError& error) {
      refusal = error;
    }
  }
  if (refusal) throw InputError(*refusal);
  refuse(problem, time, "the initial data are not constant states along one axis; use a [reference]");
}

}  // namespace wenobench
