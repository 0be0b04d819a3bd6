#pragma once
// The scalar laws u_t + f(u)_x + g(u)_y = 0.

#include "cases/equations/law.hpp"

namespace wenobench::formula {
struct Code;
}

namespace wenobench::equations {

struct Scalar {
  static std::vector<EquationName> names();
  static constexpr std::array unknowns{Unknown{.name = "u", .meaning = "solution u", .conserved_name = "u"}};
  static constexpr const char* cause_of_unbounded_speed = "the solution blows up";
  static constexpr std::array watched_names{"energy"};

  Scalar() = default;
  Scalar(const Equation& equation, int axis);

  enum class Shape {
    quadratic,         ///< linear u + quadratic u^2 / 2: advection and Burgers
    buckley_leverett,  ///< 4 u^2 / (4 u^2 + (1 - u)^2)
    formula,
  };

  /// A local maximum of |f'|. A flux that is not convex is fastest there, between the values on the grid.
  struct Peak {
    double u;
    double speed;  ///< f'(u), with its sign
  };
  static constexpr int max_peaks = 8;

  Shape shape = Shape::quadratic;
  double linear = 0;
  double quadratic = 0;
  const Formula* formula = nullptr;
  const wenobench::formula::Code *flux_code = nullptr, *speed_code = nullptr;
  std::array<Peak, max_peaks> peaks{};
  int peak_count = 0;

  /// The maxima of -u and of u over a set of points, which give its range.
  using Range = std::array<double, 2>;

  /// Sets `peaks` to the highest ones within the range.
  void adapt_to(const Range& range);

  /// An exact solution keeps to the range of its data. Wiggles may leave it, but not by its whole width.
  static std::optional<std::string> runaway(const Range& found, const Range& given);

  Waves<std::array<double, 1>> riemann(const std::array<double, 1>& left,
                                       const std::array<double, 1>& right) const;

  template <int dimension_count, class T>
  struct Physics;
};

template <int dimension_count, class T>
struct Scalar::Physics : Scalar {
  using Law = Scalar;
  static constexpr int dimensions = dimension_count;
  static constexpr int components = 1;
  using Vector = std::array<T, 1>;
  using Signals = std::array<T, 2>;

  using Basis = IdentityBasis<Vector>;

  /// It leaves f' until that is asked for, since a formula's costs as much as the flux.
  struct Point {
    Vector flux;
    T u;
    const Physics* law;
    static constexpr std::array<T, 0> average_terms{};

    Vector jacobian_times(const Vector& w) const { return {law->speed_at(u) * w[0]}; }
  };

  static Vector conserved(const Vector& w) { return w; }
  static Vector primitive(const Vector& q) { return q; }
  static std::array<T, 1> watched(const Vector& w) { return {w[0] * w[0] / 2}; }
  static Basis average_basis(const std::array<T, 0>&) { return {}; }
  static Basis own_basis(const Vector&) { return {}; }

  Point point(const Vector& q) const { return {{flux_at(q[0])}, q[0], this}; }

  T flux_at(T u) const {
    if (shape == Shape::quadratic) return u * (linear + quadratic / 2 * u);
    if (shape == Shape::buckley_leverett) return 4 * u * u * over_total(u);
    return formula_at(u, false);
  }

  /// f'(u).
  T speed_at(T u) const {
    if (shape == Shape::quadratic) return linear + quadratic * u;
    if (shape == Shape::buckley_leverett) return 8 * u * (1 - u) * over_total(u) * over_total(u);
    return formula_at(u, true);
  }

  Signals signals(const Vector& q) const { return {-q[0], q[0]}; }
  Signals signed_signals(const Vector& q) const { return signals(q); }

  /// The largest |f'| over the whole range of u.
  Vector field_speeds(const Signals& largest) const {
    const T lowest = -largest[0], highest = largest[1];
    T speed = max(abs(speed_at(lowest)), abs(speed_at(highest)));
    for (int k = 0; k < peak_count; ++k) {
      const T u = peaks[k].u;
      speed = select(lowest <= u && u <= highest, max(speed, T(abs(peaks[k].speed))), speed);
    }
    return {speed};
  }

  /// A flux that is not convex may run the other way between two values at which it runs the same way.
  std::array<Vector, 2> speeds_between(const Signals& a, const Signals& b) const {
    const T from = min(a[1], b[1]), to = max(a[1], b[1]);
    const T first = speed_at(from), second = speed_at(to);
    T lowest = min(first, second), highest = max(first, second);
    for (int k = 0; k < peak_count; ++k) {
      const T u = peaks[k].u, speed = select(from <= u && u <= to, T(peaks[k].speed), first);
      lowest = min(lowest, speed);
      highest = max(highest, speed);
    }
    return {Vector{lowest}, Vector{highest}};
  }

 private:
  static T over_total(T u) { return 1 / (4 * u * u + (1 - u) * (1 - u)); }

  T formula_at(T u, bool is_derivative) const {
    if constexpr (std::is_same_v<T, double>) {
      return is_derivative ? formula->derivative(Variable::u, {.u = u}) : (*formula)({.u = u});
    } else if constexpr (requires { u.put_into(Formula()); }) {
      return u.put_into(is_derivative ? formula->differentiated(Variable::u) : *formula);
    } else {
      return value_at(is_derivative ? *speed_code : *flux_code, u);  // of cases/formula/on_pack.hpp
    }
  }
};

}  // namespace wenobench::equations
