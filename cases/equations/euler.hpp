#pragma once
// The Euler equations of an ideal gas, for the density, the momentum and the total energy E.

#include "cases/equations/law.hpp"
#include "reference/exact/euler_riemann.hpp"
#include "reference/exact/sedov_blast.hpp"

namespace wenobench::equations {

struct Euler {
  static std::vector<EquationName> names() {
    return {{"euler", {{"gamma", Equation().gamma, 1, &Equation::gamma}}, EquationKind::euler}};
  }
  static constexpr std::array unknowns{
      Unknown{"rho", "density", "density dens d \u03C1", true, -1, "rho", "density dens mass \u03C1"},
      Unknown{"u", "velocity along x", "", false, 0, "rho_u", "rhou momentum momentum_x x_momentum mom1 mx",
              "momentum along x"},
      Unknown{"v", "velocity along y", "", false, 1, "rho_v", "rhov momentum_y y_momentum mom2 my",
              "momentum along y"},
      Unknown{"p", "pressure", "pressure", true, -1, "E", "energy total_energy ener Etot rho_E rhoE",
              "total energy"}};
  static constexpr const char* cause_of_unbounded_speed = "the density nears a vacuum";
  static constexpr std::array watched_names{"kinetic_energy", "entropy"};
  static constexpr std::array derived_names{"c", "H", "gamma"};

  Euler(const Equation& equation, int /*axis*/) : gamma(equation.gamma) {}
  double gamma;

  template <int dimension_count, class T>
  struct Physics;
};

template <int dimension_count, class T>
struct Euler::Physics : Euler {
  using Law = Euler;
  static constexpr int dimensions = dimension_count;
  static constexpr int components = dimensions + 2;
  static constexpr int energy = components - 1;
  using Vector = std::array<T, components>;

  /// |u - c|, |u| and |u + c|. Their maxima over a set of points bound its wave speeds.
  using Signals = std::array<T, 3>;

  /// The velocity (u, v), with what the Jacobian and its eigenvectors share.
  struct Motion {
    T u, v;
    T kinetic;   ///< (u^2 + v^2) / 2
    T enthalpy;  ///< H = (E + p) / rho

    /// The change of pressure along w, over gamma - 1.
    T pressure_change(const Vector& w) const {
      T change = w[energy] + kinetic * w[0] - u * w[1];
      if constexpr (dimensions == 2) change -= v * w[2];
      return change;
    }
  };

  /// What a grid point gives to the faces around it.
  struct Point {
    Motion motion;
    Vector flux;
    Vector average_terms;  ///< sqrt(rho) (1, u, v, H): the sum over two points makes their Roe average
    T gamma_less_one;

    Vector jacobian_times(const Vector& w) const {
      const T dp = gamma_less_one * motion.pressure_change(w);
      const T rho_du = w[1] - motion.u * w[0];
      return vector_of(w[1], motion.u * (w[1] + rho_du) + dp, motion.v * rho_du + motion.u * w[2],
                       motion.enthalpy * rho_du + motion.u * (w[energy] + dp));
    }
  };

  /// The right eigenvectors are (1, u - c, v, H - uc), (1, u, v, (u^2 + v^2) / 2), (0, 0, 1, v) and
  /// (1, u + c, v, H + uc); the left ones are their inverse. The scale matters: L-HWENO's weights see it.
  struct Basis {
    Motion motion;
    T c;
    T half_over_c;
    T pressure_scale;  ///< (gamma - 1) / (2 c^2)

    Vector to_fields(const Vector& w) const {
      const T acoustic = pressure_scale * motion.pressure_change(w);
      const T rho_du = w[1] - motion.u * w[0];
      return vector_of(acoustic - half_over_c * rho_du, w[0] - 2 * acoustic, w[2] - motion.v * w[0],
                       acoustic + half_over_c * rho_du);
    }

    Vector from_fields(const Vector& a) const {
      const T acoustic = a[0] + a[energy], rho = acoustic + a[1], rho_du = c * (a[energy] - a[0]);
      T total_energy = motion.enthalpy * acoustic + motion.u * rho_du + motion.kinetic * a[1];
      if constexpr (dimensions == 2) total_energy += motion.v * a[2];
      return vector_of(rho, motion.u * rho + rho_du, motion.v * rho + a[2], total_energy);
    }

    Signals speeds() const { return {motion.u - c, motion.u, motion.u + c}; }

    /// The basis of the same state along the other axis.
    Basis turned() const {
      return {{motion.v, motion.u, motion.kinetic, motion.enthalpy}, c, half_over_c, pressure_scale};
    }
  };

  /// E = p / (gamma - 1) + rho (u^2 + v^2) / 2.
  Vector conserved(const Vector& w) const {
    Vector q = vector_of(w[0], w[0] * w[1], w[0] * w[2], w[energy] / (gamma - 1));
    for (int k = 1; k < energy; ++k) q[energy] += 0.5 * q[k] * w[k];
    return q;
  }

  Vector primitive(const Vector& q) const {
    return vector_of(q[0], q[1] / q[0], q[2] / q[0], pressure_times_density(q) * (1 / q[0]));
  }

  std::array<T, components + 3> variables_and_derived(const Vector& q) const {
    const T over_rho = 1 / q[0], rho_p = pressure_times_density(q), p = rho_p * over_rho;
    const T c = sqrt(gamma * rho_p) * over_rho, enthalpy = (q[energy] + p) * over_rho;
    if constexpr (dimensions == 2) {
      return {q[0], q[1] * over_rho, q[2] * over_rho, p, c, enthalpy, gamma};
    } else {
      return {q[0], q[1] * over_rho, p, c, enthalpy, gamma};
    }
  }

  Point point(const Vector& q) const {
    const T root = sqrt(q[0]), over_rho = 1 / q[0];  // Neither waits for the other.
    const T u = q[1] * over_rho, v = q[2] * over_rho;
    const T kinetic = half_square(u, v);
    const T p = (gamma - 1) * (q[energy] - q[0] * kinetic), rho_enthalpy = q[energy] + p;
    const T enthalpy = rho_enthalpy * over_rho;
    return {{u, v, kinetic, enthalpy},
            vector_of(q[1], q[1] * u + p, q[2] * u, rho_enthalpy * u),
            vector_of(root, root * u, root * v, root * enthalpy),
            gamma - 1};
  }

  /// From s (1, u, v, H), for any s > 0, with one root and one division that do not wait for each other.
  Basis average_basis(const Vector& terms) const {
    const T s = terms[0];
    const T s_c_squared = (gamma - 1) * (terms[energy] * s - half_square(terms[1], terms[2]));
    const T s_c = sqrt(s_c_squared), over_both = 1 / (s * s_c_squared);
    const T over_s = over_both * s_c_squared, over_c = over_both * s * s * s_c;
    const T u = terms[1] * over_s, v = terms[2] * over_s;
    return {{u, v, half_square(u, v), terms[energy] * over_s},
            s_c * over_s,
            over_c / 2,
            (gamma - 1) / 2 * over_c * over_c};
  }

  /// rho H = gamma E - (gamma - 1) |m|^2 / (2 rho); all terms are scaled by rho to spare that division.
  Basis own_basis(const Vector& q) const {
    return average_basis(vector_of(q[0] * q[0], q[0] * q[1], q[0] * q[2],
                                   gamma * q[0] * q[energy] - (gamma - 1) * half_square(q[1], q[2])));
  }

  Signals signed_signals(const Vector& q) const {
    const T over_rho = 1 / q[0], rho_c = sqrt(gamma * pressure_times_density(q));
    return {(q[1] - rho_c) * over_rho, q[1] * over_rho, (q[1] + rho_c) * over_rho};
  }

  Signals signals(const Vector& q) const {
    const Signals speeds = signed_signals(q);
    return {abs(speeds[0]), abs(speeds[1]), abs(speeds[2])};
  }

  Vector field_speeds(const Signals& largest) const {
    return vector_of(largest[0], largest[1], largest[1], largest[2]);
  }

  Waves<Vector> riemann(const Vector& left, const Vector& right) const {
    const EulerRiemann waves({left[0], left[1], left[energy]}, {right[0], right[1], right[energy]}, gamma);
    return {waves.slowest(), waves.fastest(), [=](double speed) {
              const GasState gas = waves.at(speed);
              const double v = (speed < waves.star_velocity() ? left : right)[2];
              return vector_of(gas.density, gas.velocity, v, gas.pressure);
            }};
  }

  /// Toro, Spruce and Speares, Shock Waves 4:25, 1994. Between the outer waves, a contact at the speed
  ///   s* = (p_R - p_L + m_L u_L - m_R u_R) / (m_L - m_R),  m = rho (s - u),
  /// parts two states of one pressure p* = p + m (s* - u). The one that covers the face has the flux
  ///   (s* (s q - f) + s p* (0, 1, 0, s*)) / (s - s*),
  /// which is f for s = 0, as it must be if the outer wave runs the other way.
  Vector hllc(const Vector& left, const Vector& right, T slowest, T fastest) const {
    const auto [l, r] = gases_of(left, right);
    const T m_left = left[0] * slowest - left[1], m_right = right[0] * fastest - right[1];
    const T contact = (r.p - l.p + m_left * l.u - m_right * r.u) / (m_left - m_right);

    const auto upwind = [is_left = contact >= 0](T of_left, T of_right) {
      return select(is_left, of_left, of_right);
    };
    const T u = upwind(l.u, r.u), p = upwind(l.p, r.p),
            s = upwind(min(slowest, T(0.0)), max(fastest, T(0.0)));
    const T over_gap = 1 / (s - contact), push = s * (p + upwind(m_left, m_right) * (contact - u));
    const T share = contact * over_gap, carrier = share * (s - u),
            pressure_flux = push * over_gap - share * p;
    const auto carried = [&](int c) { return carrier * upwind(left[c], right[c]); };
    return vector_of(carried(0), carried(1) + pressure_flux, carried(2),
                     carried(energy) + share * (push - p * u));
  }

  /// What the eigenvalues of the two states and of their average give, with fewer roots. With the weight
  /// w = sqrt(rho_L) / (sqrt(rho_L) + sqrt(rho_R)), the average has
  ///   c^2 = w c_L^2 + (1 - w) c_R^2 + (gamma - 1) w (1 - w) |v_R - v_L|^2 / 2.
  std::array<T, 2> einfeldt_speeds(const Vector& left, const Vector& right) const {
    const auto [l, r] = gases_of(left, right);
    const T w = left[0] / (left[0] + sqrt(left[0] * right[0])), u = r.u + w * (l.u - r.u);
    const T c =
        sqrt(w * l.c_squared + (1 - w) * (r.c_squared + (gamma - 1) * w * half_square(r.u - l.u, r.v - l.v)));
    return {min(l.u - sqrt(l.c_squared), u - c), max(r.u + sqrt(r.c_squared), u + c)};
  }

  /// The entropy of a volume is rho ln(p / rho^gamma), which only grows in a closed domain.
  std::array<T, 2> watched(const Vector& w) const {
    return {w[0] * half_square(w[1], w[2]), w[0] * (log(w[energy]) - gamma * log(w[0]))};
  }

  T lowest_positive(const Vector& q) const { return min(q[0], pressure_times_density(q)); }

  /// The density and the pressure. The second also bounds the velocity, by the total energy.
  std::array<T, 2> margins(const Vector& q, const std::array<T, 2>& /*fastest*/) const {
    return {q[0], pressure_times_density(q) * (1 / q[0])};
  }

  /// The source (0, rho g, rho u . g) of an acceleration g, from the primitive variables.
  static Vector body_force(const Vector& w, const std::array<double, 2>& g) {
    T work = w[0] * w[1] * g[0];
    if constexpr (dimensions == 2) work += w[0] * w[2] * g[1];
    return vector_of(0, w[0] * g[0], w[0] * g[1], work);
  }

  /// The wave of a blast at a point of a cold gas, after some time, as a function of the radius. The first
  /// velocity is the radial one. `excess` is what the blast added to the conserved sums.
  Waves<Vector> point_blast(const Vector& ambient, const Vector& excess, double time) const {
    const SedovBlast blast(dimensions, gamma, ambient[0], excess[energy], time);
    return {0, blast.radius(), [=](double radius) {
              if (radius > blast.radius()) return ambient;
              const GasState gas = blast.at(radius);
              return vector_of(gas.density, gas.velocity, 0, gas.pressure);
            }};
  }

  /// The cell keeps its pressure and flow direction, and takes the entropy and total enthalpy from upstream.
  Vector corner_state(const Vector& upstream, const Vector& cell) const requires(dimensions == 2) {
    const auto static_enthalpy = [&](T rho, T p) { return gamma / (gamma - 1) * p / rho; };
    const auto [rho0, u0, v0, p0] = primitive(upstream);
    const auto [old_rho, u, v, p] = primitive(cell);
    const T rho = rho0 * std::pow(p / p0, 1 / gamma);
    const T kinetic = static_enthalpy(rho0, p0) + half_square(u0, v0) - static_enthalpy(rho, p);
    const T scale = u == 0 && v == 0 ? 0 : sqrt(2 * max(0.0, kinetic)) / std::hypot(u, v);
    return conserved({rho, scale * u, scale * v, p});
  }

 private:
  struct Gas {
    T u, v, p, c_squared;
  };

  /// One division serves both.
  std::array<Gas, 2> gases_of(const Vector& left, const Vector& right) const {
    const auto gas = [this](const Vector& q, T over_rho) {
      const T p = pressure_times_density(q) * over_rho;
      return Gas{q[1] * over_rho, q[2] * over_rho, p, gamma * p * over_rho};
    };
    const T over_both = 1 / (left[0] * right[0]);
    return {gas(left, over_both * right[0]), gas(right, over_both * left[0])};
  }

  T pressure_times_density(const Vector& q) const {
    return (gamma - 1) * (q[energy] * q[0] - half_square(q[1], q[2]));
  }

  // In 1D these two drop the tangential entry, and the compiler drops the work that went into it.
  static Vector vector_of(T first, T normal, [[maybe_unused]] T tangential, T last) {
    if constexpr (dimensions == 2) {
      return {first, normal, tangential, last};
    } else {
      return {first, normal, last};
    }
  }
  static T half_square(T normal, [[maybe_unused]] T tangential) {
    if constexpr (dimensions == 2) {
      return (normal * normal + tangential * tangential) / 2;
    } else {
      return normal * normal / 2;
    }
  }
};

}  // namespace wenobench::equations
