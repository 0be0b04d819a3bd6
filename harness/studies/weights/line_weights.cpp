// The plain stage, to which a test holds the solver, gives what each formula reads, and the record of the
// scheme's code gives its weights.

#include "harness/solver/plain/state_fluxes.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/stage/sweep_plan.hpp"
#include "harness/studies/weights/weights.hpp"

namespace wenobench {
namespace {

std::vector<State> states_of(const std::vector<double>& numbers, std::size_t components) {
  std::vector<State> states;
  for (std::size_t first = 0; first < numbers.size(); first += components)
    states.push_back(as_state(std::span(numbers).subspan(first, components)));
  return states;
}

std::vector<double> weights_in(const DoubleFormula& formula, const plain::Window& window, int field) {
  return formula([&](Datum datum) {
           return (datum.kind == Datum::Kind::value ? window.values
                                                    : window.slopes)[max_radius + datum.offset][field];
         })
      .weights;
}

std::vector<double> linear_weights_of(const DoubleFormula& formula) {
  return formula([](Datum datum) { return datum.kind == Datum::Kind::value ? 1.0 : 0.0; }).weights;
}

bool leaves_linear_weights(const DoubleFormula& formula, const plain::Window& window, int fields) {
  const std::vector<double> on_constant_data = linear_weights_of(formula);
  for (int field = 0; field < fields; ++field) {
    const std::vector<double> weights = weights_in(formula, window, field);
    double distance = 0;
    for (std::size_t k = 0; k < weights.size(); ++k) distance += std::abs(weights[k] - on_constant_data[k]);
    if (distance > 0.1) return true;
  }
  return false;
}

template <class P>
bool needs_positivity_limiter(const plain::GridLine<P>& line, const Speeds& speeds, double dt) {
  if constexpr (equations::HasMargins<P>) {
    const plain::Lanes flux = line.plan.form == Form::split ? plain::as_lanes(line.split_fluxes(speeds)[0])
                                                            : state_flux(line, speeds[0]);
    const plain::Lanes size = flux.abs() + speeds[0].alpha * plain::as_lanes(line.q(0)).abs();
    return (line.kept_positive(flux, speeds, dt) - flux).abs().maxCoeff() > 1e-12 * size.maxCoeff();
  }
  return false;
}

}  // namespace

bool has_weights(const RunRequest& request) {
  return traced_formula(request.scheme, request.scheme.roles_in(request.form()).front()).is_blend();
}

LineWeights weights_on_line(const RunRequest& request, const LineState& line, int field, FaceSide side) {
  const SweepPlan plan = make_sweep_plan(request);
  const ConservationLaw law(request.problem);
  const Grid grid(request.problem, request.grid);
  const double dx = grid.spacing[0];
  const std::vector<State> values = states_of(line.values, law.components());
  const PlainState own{values, states_of(line.slopes, law.components())},
      for_fluxes{values, states_of(line.flux_slopes, law.components())};
  Grid with_ghosts = grid;
  with_ghosts.points[0] = static_cast<int>(values.size());
  const int ghosts = (with_ghosts.points[0] - grid.points[0]) / 2;
  Extremes extremes;
  for (const State& q : values) extremes.merge(law.extremes(q));
  const Speeds speeds{law.speeds(0, extremes, plan.alpha_margin), law.speeds(1, extremes, plan.alpha_margin)};

  const DoubleFormula of_faces(request.scheme, request.scheme.roles_in(plan.form).front(), dx);
  std::optional<DoubleFormula> limiter;
  if (plan.limiting != Limiting::none && traced_formula(request.scheme, Role::limiter).is_blend())
    limiter.emplace(request.scheme, Role::limiter, dx);

  LineWeights found;
  equations::with_physics<double>(speeds[0].law, 1, plan.by_component, [&]<class P>(const P& physics) {
    if constexpr (P::dimensions == 1) {
      for (int i = 0; i < grid.points[0]; ++i) {
        const double x = grid.coordinate(0, i);
        const plain::GridLine<P> face{physics, plan, with_ghosts, for_fluxes, 0, {ghosts + i, 0}};
        // Where the speed has no sign, as in a gas at rest, round-off must not choose the side.
        const auto [slowest, fastest] = face.speed_range();
        const bool runs_left = slowest[field] + fastest[field] < -still_share * speeds[0].alpha;
        const bool is_from_right = side == FaceSide::upwind ? runs_left : side == FaceSide::right;
        if (!face.is_quiet(speeds[0])) {
          found.of_faces.push_back(
              {x + dx / 2, weights_in(of_faces, face.side_of_face(speeds, is_from_right ? -1 : 1), field)});
          if (plan.hybrid.is_on) found.rough_faces.push_back(x + dx / 2);
        } else if (!request.scheme.quiet_role_in(plan.form)) {
          found.of_faces.push_back({x + dx / 2, linear_weights_of(of_faces)});
        }
        if (request.keeps_positivity() && needs_positivity_limiter(face, speeds, line.step))
          found.positivity_faces.push_back(x + dx / 2);
        if (!limiter) continue;
        if (face.has_quiet_limiter(speeds[0])) {
          found.of_limiter.push_back({x, linear_weights_of(*limiter)});
          continue;
        }
        const plain::Window window =
            plain::GridLine<P>{physics, plan, with_ghosts, own, 0, face.i}.own_fields();
        found.of_limiter.push_back({x, weights_in(*limiter, window, field)});
        if (leaves_linear_weights(*limiter, window, P::components)) found.limited_points.push_back(x);
      }
    }
  });
  return found;
}

}  // namespace wenobench
