#pragma once
// The plain stage's fluxes in the forms that solve Riemann problems.

#include "harness/solver/plain/grid_line.hpp"

namespace wenobench::plain {

/// q- and q+ at the face i + 1/2. One that is not physical gives way to its own point's state.
template <class P>
std::array<Lanes, 2> face_states(const GridLine<P>& line, const AxisSpeeds& speeds) {
  const SweepPlan& plan = line.plan;
  std::array<Lanes, 2> sides;
  if (line.is_quiet(speeds)) {
    const auto from_left = [&](int k) { return as_lanes(line.q(k)); };
    const auto from_right = [&](int k) { return as_lanes(line.q(1 - k)); };
    sides = line.quiet_values(Window(from_left, from_left), Window(from_right, from_right));
  } else {
    (holds_averages(plan.form) ? plan.kernels.reconstruction : plan.kernels.interpolation)(
        {line.side_of_face({}, 1).columns(), line.side_of_face({}, -1).columns()},
        plan.along[line.axis].tuning, batch_multiple, sides[0].data(), sides[1].data());
    for (Lanes& side : sides) side = as_lanes(line.face_basis().from_fields(line.as_vector(side)));
  }
  for (const int side : {0, 1}) {
    if (!is_admissible(line.law, line.as_vector(sides[side]))) sides[side] = as_lanes(line.q(side));
  }
  return sides;
}

template <class P>
Lanes riemann_flux(const GridLine<P>& line, const std::array<Lanes, 2>& sides, const AxisSpeeds& speeds) {
  return as_lanes(
      riemann_flux(line.law, line.plan, {line.as_vector(sides[0]), line.as_vector(sides[1])}, speeds.alpha));
}

/// sum_k weights[k + 2] data(the face k further along the line of faces).
template <class P>
Lanes along_faces(GridLine<P> line, const std::array<double, 5>& weights, auto data) {
  Lanes sum = Lanes::Zero();
  line.i[1 - line.axis] -= 2;
  for (const double weight : weights) {
    sum += weight * data(line);
    ++line.i[1 - line.axis];
  }
  return sum;
}

/// The states at the face's midpoint; nothing at a jump, or if either is far from its average.
template <class P>
std::optional<std::array<Lanes, 2>> midpoint_states(const GridLine<P>& line, const AxisSpeeds& speeds) {
  const auto sum_of_first = [&](const std::array<double, 5>& weights) {
    return along_faces(line, weights, [&](const GridLine<P>& other) -> Lanes {
      const std::array sides = face_states(other, speeds);
      return (sides[0] + sides[1]) / 2;
    })[0];
  };
  const double size = P::components == 1 ? speeds.spread : sum_of_first({0, 0, 1, 0, 0});
  const double change = std::abs(sum_of_first({-1, 0, 0, 0, 1})) + std::abs(sum_of_first({1, 0, -2, 0, 1}));
  if (3 * std::abs(sum_of_first({1, -4, 6, -4, 1})) >= change + size / 1000) return std::nullopt;

  std::array<Lanes, 2> values;
  for (const int side : {0, 1}) {
    const auto average = [&](const GridLine<P>& other) { return face_states(other, speeds)[side]; };
    values[side] = along_faces(line, {9, -116, 2134, -116, 9}, average) / 1920;
    for (const double factor : {-8, 8}) {
      const Lanes overdone = average(line) + factor * (values[side] - average(line));
      if (!is_admissible(line.law, line.as_vector(overdone))) return std::nullopt;
    }
  }
  return values;
}

/// Through the face i + 1/2.
template <class P>
Lanes state_flux(const GridLine<P>& line, const AxisSpeeds& speeds) {
  if (line.plan.converts_faces && midpoint_states(line, speeds)) {
    const auto at_midpoint = [&](const GridLine<P>& other) {
      return riemann_flux(other, midpoint_states(other, speeds).value_or(face_states(other, speeds)), speeds);
    };
    return along_faces(line, {-17, 308, 5178, 308, -17}, at_midpoint) / 5760;
  }
  Lanes flux = riemann_flux(line, face_states(line, speeds), speeds);
  for (int k = 0; k < line.plan.correction.pairs; ++k) {
    flux += line.plan.correction.weights[k] *
            (as_lanes(line.law.point(line.q(-k)).flux) + as_lanes(line.law.point(line.q(1 + k)).flux));
  }
  return flux;
}

/// The average of the flux over cell i, by the four-point rule of Gauss and Lobatto on the scheme's
/// polynomial.
template <class P>
Lanes mean_flux(GridLine<P> line, const AxisSpeeds& speeds) {
  const auto flux_of = [&](const Lanes& state) {
    return as_lanes(line.law.point(line.as_vector(state)).flux);
  };
  std::array<Lanes, 3> fields;
  line.plan.kernels.cell(line.own_fields().columns(), line.plan.along[0].tuning, batch_multiple,
                         fields[0].data(), fields[1].data(), fields[2].data());
  Lanes sum = flux_of(face_states(line, speeds)[0]);
  for (const int side : {0, 1}) {
    const auto inner = line.law.own_basis(line.q(0)).from_fields(line.as_vector(fields[side]));
    sum += 5 * flux_of(as_lanes(is_admissible(line.law, inner) ? inner : line.q(0)));
  }
  --line.i[0];
  return (sum + flux_of(face_states(line, speeds)[1])) / 12;
}

}  // namespace wenobench::plain
