#pragma once
// The shallow-water equations over a flat bottom, for the depth h and the discharges h u and h v. Along x the
// flux is (h u, h u^2 + g h^2 / 2, h u v), and waves have the speeds u - c, u and u + c, with c^2 = g h.

#include "cases/equations/law.hpp"
#include "reference/exact/shallow_water_riemann.hpp"

namespace wenobench::equations {

struct ShallowWater {
  static constexpr double standard_gravity = 9.81;
  static std::vector<EquationName> names() { return {{"shallow-water", {{"g", standard_gravity, 0}}}}; }
  static constexpr std::array unknowns{
      Unknown{"h", "depth", "depth height", true, -1, "h", "depth height mass"},
      Unknown{"u", "velocity along x", "", false, 0, "h_u", "hu momentum momentum_x x_momentum discharge",
              "discharge along x"},
      Unknown{"v", "velocity along y", "", false, 1, "h_v", "hv momentum_y y_momentum", "discharge along y"}};
  static constexpr const char* cause_of_unbounded_speed = "the bottom runs dry";
  static constexpr std::array watched_names{"kinetic_energy", "energy"};
  static constexpr std::array derived_names{"c", "g"};

  ShallowWater(const Equation& equation, int /*axis*/)
      : g(equation.constants.contains("g") ? equation.constants.at("g") : standard_gravity) {}
  double g;

  template <int dimension_count, class T>
  struct Physics;
};

template <int dimension_count, class T>
struct ShallowWater::Physics : ShallowWater {
  using Law = ShallowWater;
  static constexpr int dimensions = dimension_count;
  static constexpr int components = dimensions + 1;
  static constexpr int last = components - 1;  ///< the place of v, and of the fastest field
  using Vector = std::array<T, components>;

  /// (h, sqrt(h), sqrt(h) u, sqrt(h) v). Roe's average has the mean depth, and velocities weighted by
  /// sqrt(h).
  using AverageTerms = std::array<T, components + 1>;

  /// |u - c|, |u| and |u + c|.
  using Signals = std::array<T, 3>;

  struct Point {
    T u, v, c_squared;
    Vector flux;
    AverageTerms average_terms;

    Vector jacobian_times(const Vector& w) const {
      const T h_du = w[1] - u * w[0];
      return state_of(w[1], u * (w[1] + h_du) + c_squared * w[0], v * h_du + u * w[last]);
    }
  };

  /// The right eigenvectors are (1, u - c, v), (0, 0, 1) and (1, u + c, v); the left ones are their inverse.
  struct Basis {
    T u, v, c, half_over_c;

    Vector to_fields(const Vector& w) const {
      const T mean = w[0] / 2, skew = half_over_c * (w[1] - u * w[0]);
      return fields_of(mean - skew, w[last] - v * w[0], mean + skew);
    }

    Vector from_fields(const Vector& a) const {
      const T h = a[0] + a[last];
      return state_of(h, u * h + c * (a[last] - a[0]), v * h + a[1]);
    }

    Signals speeds() const { return {u - c, u, u + c}; }
    Basis turned() const { return {v, u, c, half_over_c}; }
  };

  Vector conserved(const Vector& w) const { return state_of(w[0], w[0] * w[1], w[0] * w[last]); }
  Vector primitive(const Vector& q) const { return state_of(q[0], q[1] / q[0], q[last] / q[0]); }

  std::array<T, components + 2> variables_and_derived(const Vector& q) const {
    const T over_h = 1 / q[0];
    if constexpr (dimensions == 2) {
      return {q[0], q[1] * over_h, q[2] * over_h, sqrt(g * q[0]), g};
    } else {
      return {q[0], q[1] * over_h, sqrt(g * q[0]), g};
    }
  }

  Point point(const Vector& q) const {
    const T root = sqrt(q[0]), over_root = 1 / root, over_h = over_root * over_root;
    const T u = q[1] * over_h, c_squared = g * q[0];
    AverageTerms terms{q[0], root, q[1] * over_root};
    if constexpr (dimensions == 2) terms[3] = q[2] * over_root;
    return {u, q[last] * over_h, c_squared, state_of(q[1], q[1] * u + c_squared * q[0] / 2, q[last] * u),
            terms};
  }

  Basis average_basis(const AverageTerms& sums) const {
    return basis(sums[0] / 2, sums[1], sums[2], sums.back());
  }
  Basis own_basis(const Vector& q) const { return basis(q[0], q[0], q[1], q[last]); }

  Signals signed_signals(const Vector& q) const {
    const T u = q[1] * (1 / q[0]), c = sqrt(g * q[0]);
    return {u - c, u, u + c};
  }

  Signals signals(const Vector& q) const {
    const Signals speeds = signed_signals(q);
    return {abs(speeds[0]), abs(speeds[1]), abs(speeds[2])};
  }

  Vector field_speeds(const Signals& largest) const { return fields_of(largest[0], largest[1], largest[2]); }

  /// The depth and the discharge across the face have HLL's flux, and the water carries v from upwind.
  /// Toro, "Shock-Capturing Methods for Free-Surface Shallow Flows", 2001.
  Vector hllc(const Vector& left, const Vector& right, T slowest, T fastest) const {
    const Point from_left = point(left), from_right = point(right);
    const Vector flux =
        flux_between_two_waves(left, right, from_left.flux, from_right.flux, slowest, fastest);
    return state_of(flux[0], flux[1], flux[0] * select(flux[0] >= 0, from_left.v, from_right.v));
  }

  /// A positive depth is not enough, since a vanishing depth could keep a discharge and so any velocity. The
  /// velocity along each axis must also stay below the fastest wave's, as it does with the first-order flux.
  Vector margins(const Vector& q, const std::array<T, 2>& fastest) const {
    return state_of(q[0], fastest[0] * q[0] - abs(q[1]), fastest[1] * q[0] - abs(q[last]));
  }

  /// The energy adds the potential g h^2 / 2, and only falls in a closed domain.
  std::array<T, 2> watched(const Vector& w) const {
    T kinetic = w[0] * w[1] * w[1] / 2;
    if constexpr (dimensions == 2) kinetic += w[0] * w[2] * w[2] / 2;
    return {kinetic, kinetic + g * w[0] * w[0] / 2};
  }

  /// The same depth, with a velocity of at most `fastest` along each axis.
  static Vector slowed_film(const Vector& q, const std::array<T, 2>& fastest) {
    const auto bounded = [&](T discharge, T speed) {
      return max(-speed * q[0], min(discharge, speed * q[0]));
    };
    return state_of(q[0], bounded(q[1], fastest[0]), bounded(q[last], fastest[1]));
  }

  Waves<Vector> riemann(const Vector& left, const Vector& right) const {
    const ShallowWaterRiemann waves({left[0], left[1]}, {right[0], right[1]}, g);
    return {waves.slowest(), waves.fastest(), [=](double speed) {
              const WaterState water = waves.at(speed);
              return state_of(water.depth, water.velocity,
                              (speed < waves.star_velocity() ? left : right)[last]);
            }};
  }

 private:
  /// From the depth and s (1, u, v), for any s > 0, with one root and one division.
  Basis basis(T h, T s, T s_u, T s_v) const {
    const T c = sqrt(g * h), over_both = 1 / (s * c), over_s = over_both * c;
    return {s_u * over_s, s_v * over_s, c, over_both * s / 2};
  }

  // In 1D these two drop the tangential entry, and the compiler drops the work that went into it.
  static Vector state_of(T depth, T normal, [[maybe_unused]] T tangential) {
    if constexpr (dimensions == 2) {
      return {depth, normal, tangential};
    } else {
      return {depth, normal};
    }
  }
  static Vector fields_of(T slow, T shear, T fast) {
    return dimensions == 2 ? state_of(slow, shear, fast) : state_of(slow, fast, shear);
  }
};

}  // namespace wenobench::equations
