#include "harness/solver/plain/plain_stage.hpp"

#include "harness/solver/plain/state_fluxes.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/stage/sweep_plan.hpp"

namespace wenobench {
namespace {

using plain::GridLine;

/// The numerical fluxes of the values and of both slopes through the face i + 1/2.
template <class P>
std::array<State, 3> face_fluxes(const GridLine<P>& line, const Speeds& speeds, double dt,
                                 bool keeps_positivity) {
  std::array<State, 3> fluxes =
      line.plan.form == Form::split
          ? line.split_fluxes(speeds)
          : std::array<State, 3>{line.as_stored(line.as_vector(state_flux(line, speeds[line.axis])))};
  if constexpr (equations::HasMargins<P>) {
    const plain::Lanes flux = plain::as_lanes(equations::turned<P>(line.as_vector(fluxes[0]), line.axis));
    if (keeps_positivity) fluxes[0] = line.as_stored(line.as_vector(line.kept_positive(flux, speeds, dt)));
  }
  return fluxes;
}

/// Calls visit(line, point, speeds) on the grid line through every point along every axis.
void for_each_line(const RunRequest& request, const PlainState& state, auto visit) {
  const Grid grid(request.problem, request.grid);
  const SweepPlan plan = make_sweep_plan(request);
  const ConservationLaw law(request.problem);
  Extremes extremes;
  for (const State& q : state[0]) extremes.merge(law.extremes(q));
  const std::array speeds{law.speeds(0, extremes, plan.alpha_margin),
                          law.speeds(1, extremes, plan.alpha_margin)};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    equations::with_physics<double>(
        speeds[axis].law, grid.dimensions, plan.by_component, [&]<class P>(const P& physics) {
          for (int point = 0; point < std::ssize(state[0]); ++point) {
            const Index i{point % grid.points[0], point / grid.points[0]};
            visit(GridLine<P>{physics, plan, grid, state, axis, i}, point, speeds);
          }
        });
  }
}

/// A central difference of fourth order, which shares nothing with the solver's symbolic derivative.
double derivative_at_zero(auto function) {
  constexpr double h = 1e-3;
  return (8 * (function(h) - function(-h)) - function(2 * h) + function(-2 * h)) / (12 * h);
}

/// Adds dt s(x, y, t, q) to the values, and its total derivative along each axis to the slopes.
void add_source(const RunRequest& request, const PlainState& state, double time, double dt,
                PlainState& next) {
  const Case problem = on_grid(request.problem, request.grid);
  const ConservationLaw law(problem);
  const Grid grid(problem, request.grid);
  for (int point = 0; point < std::ssize(state[0]); ++point) {
    for (int c = 0; c < std::ssize(problem.source_terms); ++c) {
      const auto source = [&](int axis, double cells) {
        Arguments at = grid.place({point % grid.points[0], point / grid.points[0]});
        at.t = time;
        (axis == 0 ? at.x : at.y) += cells * grid.spacing[axis];
        State q = state[0][point];
        for (int k = 0; cells != 0 && k < max_components; ++k) q[k] += cells * state[1 + axis][point][k];
        return problem.source_terms[c](at, law.primitive(q));
      };
      next[0][point][c] += dt * source(0, 0);
      for (int axis = 0; axis < 2 && !state[1 + axis].empty(); ++axis)
        next[1 + axis][point][c] +=
            dt * derivative_at_zero([&](double cells) { return source(axis, cells); });
    }
  }
}

/// From the averages q(i, j) around a cell.
bool is_rough(auto q) {
  double excess = 0;
  for (const int along_x : {0, 1}) {
    const auto line = [&](int k) { return q(along_x * k, (1 - along_x) * k); };
    excess += 3 * std::abs(line(-2) - 4 * line(-1) + 6 * line(0) - 4 * line(1) + line(2));
    for (int k = -2; k <= 2; ++k) excess -= std::abs(line(k) - line(0));
  }
  return excess > 0;
}

/// At s cells from the centre, of the quartic whose averages are q(-2) to q(2).
double quartic_at(double s, auto q) {
  // The derivative of Lagrange's polynomial through the integrals up to the six faces.
  double value = 0, integral = 0;
  for (int face = -2; face <= 3; integral += face < 3 ? q(face) : 0, ++face) {
    double basis = 1, slope = 0;
    for (int other = -2; other <= 3; ++other) {
      if (other == face) continue;
      slope = (slope * (s + 0.5 - other) + basis) / (face - other);
      basis *= (s + 0.5 - other) / (face - other);
    }
    value += integral * slope;
  }
  return value;
}

/// Adds dt times the average of a smooth source, by Gauss's rule of three points along each axis. A first
/// moment gets the source's, and s_q times what the states at those points lack of it.
void add_mean_source(const RunRequest& request, const PlainState& state, double time, double dt,
                     PlainState& next) {
  const Case problem = on_its_grid(request).problem;
  const ConservationLaw law(problem);
  const Grid grid(problem, request.grid);
  const int nx = grid.points[0], ny = grid.points[1];
  const std::array<std::array<double, 2>, 3> gauss{
      {{-std::sqrt(0.15), 5.0 / 18}, {0, 8.0 / 18}, {std::sqrt(0.15), 5.0 / 18}}};
  for (int point = 0; point < nx * ny; ++point) {
    const bool has_moment = !state[1].empty();
    State missing = has_moment ? state[1][point] : State{};
    for (int node = 0; node < 9; ++node) {
      const std::array<double, 2> along_x = gauss[node % 3], along_y = gauss[node / 3];
      State q{};
      for (int c = 0; c < law.components(); ++c) {
        const auto average = [&](int i, int j) {
          return state[0][(point % nx + i + 2 * nx) % nx + (point / nx + j + 2 * ny) % ny * nx][c];
        };
        const auto column = [&](int i) {
          return quartic_at(along_y[0], [&](int j) { return average(i, j); });
        };
        q[c] = is_rough(average) ? average(0, 0) : quartic_at(along_x[0], column);
        missing[c] -= along_x[1] * along_y[1] * along_x[0] * q[c];
      }
      const Arguments at{grid.side(0, point % nx).at(0.5 + along_x[0]),
                         grid.side(1, point / nx).at(0.5 + along_y[0]), time};
      for (int c = 0; c < std::ssize(problem.source_terms); ++c) {
        const double share = dt * along_x[1] * along_y[1] * problem.source_terms[c](at, law.primitive(q));
        next[0][point][c] += share;
        if (has_moment) next[1][point][c] += along_x[0] * share;
      }
    }
    for (int c = 0; has_moment && c < std::ssize(problem.source_terms); ++c) {
      next[1][point][c] +=
          dt * derivative_at_zero([&](double amount) {
            State q = state[0][point];
            for (int k = 0; k < max_components; ++k) q[k] += amount * missing[k];
            return problem.source_terms[c]({grid.coordinate(0, point), 0, time}, law.primitive(q));
          });
    }
  }
}

}  // namespace

PlainState plain_limited(const RunRequest& request, const PlainState& state) {
  if (request.scheme.module->description.limiting == Limiting::none) return state;
  PlainState limited = state;
  for_each_line(request, state, [&](const auto& line, int point, const auto& speeds) {
    limited[1 + line.axis][point] = line.limited_slope(speeds[line.axis]);
  });
  return limited;
}

PlainState plain_stage(const RunRequest& request, const PlainState& state, double time, double dt) {
  const PlainState limited = plain_limited(request, state);
  const bool fluxes_see_limited = request.scheme.module->description.limiting == Limiting::before_fluxes;
  const PlainState& in = fluxes_see_limited ? limited : state;
  PlainState next = limited;
  // q_i -= dt / dx (F_{i+1/2} - F_{i-1/2}) along each axis, and the same for the slopes.
  for_each_line(request, in, [&](auto line, int point, const auto& speeds) {
    const auto own = line;
    const std::array<State, 3> after = face_fluxes(line, speeds, dt, request.keeps_positivity());
    --line.i[line.axis];
    const std::array<State, 3> before = face_fluxes(line, speeds, dt, request.keeps_positivity());
    if (line.plan.form == Form::moments) {
      const plain::Lanes inside = mean_flux(own, speeds[0]);
      for (int c = 0; c < max_components; ++c)
        next[1][point][c] -= dt / line.grid.spacing[0] * ((after[0][c] + before[0][c]) / 2 - inside[c]);
    }
    for (int part = 0; part < 3 && !next[part].empty(); ++part) {
      for (int c = 0; c < max_components; ++c)
        next[part][point][c] -= dt / line.grid.spacing[line.axis] * (after[part][c] - before[part][c]);
    }
  });
  (holds_averages(request.form()) ? add_mean_source : add_source)(request, in, time, dt, next);
  return next;
}

}  // namespace wenobench
