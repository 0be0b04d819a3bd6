#pragma once
// Sensors and Riemann solvers at one place, be they built in or a user's.

#include "cases/equations/named_values.hpp"
#include "harness/solver/riemann/solvers.hpp"
#include "harness/solver/stage/sweeper.hpp"

namespace wenobench::plain {

/// A kernel works on whole vectors, so each number fills one.
using Filled = std::array<double, batch_multiple>;

inline Filled filled(double number) {
  Filled lanes;
  lanes.fill(number);
  return lanes;
}

/// The law's quantities at a few points, one vector after the other.
template <class P, int points>
struct NamedPoints {
  std::array<std::array<Filled, points>, equations::value_names<P>.size()> values{};

  NamedPoints(const P& law, auto state_at) {
    for (int point = 0; point < points; ++point) {
      equations::for_each_named_value(law, state_at(point),
                                      [&](int k, double value) { values[k][point] = filled(value); });
    }
  }

  named::Columns columns(int point) const {
    named::Columns in{};
    for (std::size_t k = 0; k < values.size(); ++k)
      in[named::slot_of(equations::value_names<P>[k])] = values[k][point].data();
    return in;
  }
};

/// What the built-in sensor gives at the point 0 of the states q(k). A scalar has the range `spread`.
template <class P>
double built_in_roughness(const P& law, double spread, auto q) {
  const auto before = law.primitive(q(-1)), own = law.primitive(q(0)), after = law.primitive(q(1));
  double largest = 0;
  for (int c = 0; c < P::components; ++c) {
    double scale = 4 * (P::components == 1 ? spread : equations::speed_of_sound(law, q(0)));
    if (equations::unknowns_of<P>[c].positive) scale = after[c] + 2 * own[c] + before[c];
    largest = std::max(largest, std::abs(after[c] - 2 * own[c] + before[c]) / scale);
  }
  return largest;
}

/// What a scheme's own detector gives at the point 0 of the states q(k).
template <class P>
double own_roughness(const P& law, const Kernels& kernels, const Tuning& tuning, auto q) {
  const NamedPoints<P, max_width> around(law, [&](int point) { return q(point - max_radius); });
  Filled roughness;
  kernels.detector(around.columns(max_radius), batch_multiple, tuning, batch_multiple, roughness.data());
  return roughness[0];
}

/// H(q-, q+), always with the law's true eigenvectors. Of the plan it takes the solver and the margin.
template <class P>
typename P::Vector riemann_flux(const P& law, const SweepPlan& plan,
                                const std::array<typename P::Vector, 2>& q, double alpha) {
  if (plan.riemann != RiemannSolver::from_file) {
    using Whole = typename P::Law::template Physics<P::dimensions, double>;
    const riemann::Face<Whole> face{law, q[0], q[1], alpha, plan.alpha_margin};
    return riemann::with_solver(
        plan.riemann, [&]<class Solver>(Solver) { return Solver::flux(face, Solver::speeds(face)); });
  }
  const NamedPoints<P, 2> sides(law, [&](int side) { return q[side]; });
  std::array<std::array<Filled, P::components>, 2> states, fluxes;
  std::array<std::array<Filled, 2>, 2> speeds;
  std::array<riemann::SideColumns, 2> in{};
  for (const int side : {0, 1}) {
    in[side].named = sides.columns(side);
    for (const int k : {0, 1}) {
      speeds[side][k] = filled(equations::outer_speeds(law, q[side], q[1 - side])[k]);
      in[side].named[named::slot_of(k == 0 ? "slowest" : "fastest")] = speeds[side][k].data();
    }
    for (int c = 0; c < P::components; ++c) {
      in[side].q[c] = (states[side][c] = filled(q[side][c])).data();
      in[side].f[c] = (fluxes[side][c] = filled(law.point(q[side]).flux[c])).data();
    }
  }
  std::array<double, std::size_t{P::components} * batch_multiple> out;
  riemann::FluxRows rows{out.data(), 0, {}};
  for (int c = 0; c < P::components; ++c) rows.offsets[c] = std::ptrdiff_t{c} * batch_multiple;
  plan.loaded_solver.code.kernel(in, plan.loaded_solver.places, batch_multiple, rows);
  typename P::Vector flux;
  for (int c = 0; c < P::components; ++c) flux[c] = out[rows.offsets[c]];
  return flux;
}

}  // namespace wenobench::plain
