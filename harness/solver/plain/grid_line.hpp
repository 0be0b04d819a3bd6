#pragma once
// One grid line of the plain stage, with the split form's fluxes, the limiter and a hybrid's sensor.

#include <Eigen/Core>

#include "harness/mesh/grid.hpp"
#include "harness/solver/pieces/flux_limiter.hpp"
#include "harness/solver/plain/at_one_place.hpp"
#include "harness/solver/plain/plain_stage.hpp"

namespace wenobench::plain {

/// A state's components or its characteristic fields, as the lanes on which a scheme's kernel works.
using Lanes = Eigen::Array<double, batch_multiple, 1>;

Lanes as_lanes(const auto& vector) {
  Lanes lanes = Lanes::Zero();
  std::ranges::copy(vector, lanes.begin());
  return lanes;
}

/// What a formula may read: the values and the slopes at the offsets k from its own point.
struct Window {
  std::array<Lanes, max_width> values, slopes;

  Window(auto value, auto slope) {
    for (int k = -max_radius; k <= max_radius; ++k) {
      values[max_radius + k] = value(k);
      slopes[max_radius + k] = slope(k);
    }
  }

  Columns columns() const {
    Columns in{};
    for (int k = 0; k < max_width; ++k) in.values[k] = values[k].data(), in.slopes[k] = slopes[k].data();
    return in;
  }

  Lanes times(const LinearForm& form) const {
    Lanes sum = Lanes::Zero();
    for (int k = 0; k < max_width; ++k) sum += form.values[k] * values[k] + form.slopes[k] * slopes[k];
    return sum;
  }
};

/// The grid line along one axis through the point i, where the law has the Physics P.
template <class P>
struct GridLine {
  const P& law;
  const SweepPlan& plan;
  const Grid& grid;
  const PlainState& state;
  int axis;
  Index i;

  using Vector = typename P::Vector;

  /// At the point i + k: the value, the slope along the line, and the slope across it.
  Vector q(int k) const { return read(0, k); }
  Vector v(int k) const { return read(1 + axis, k); }
  Vector w(int k) const { return read(2 - axis, k); }

  /// What the limiter reads at the point i: the characteristic fields of that point's own state.
  Window own_fields() const {
    const auto basis = law.own_basis(q(0));
    return Window([&](int k) { return as_lanes(basis.to_fields(q(k))); },
                  [&](int k) { return as_lanes(basis.to_fields(v(k))); });
  }

  /// At the point i + k.
  double roughness(int k, const AxisSpeeds& speeds) const {
    if (plan.hybrid.has_own_detector)
      return own_roughness(law, plan.kernels, plan.along[axis].tuning, [&](int j) { return q(k + j); });
    return built_in_roughness(law, speeds.spread, [&](int j) { return q(k + j); });
  }

  /// Whether a hybrid takes its quiet formulas at the face i + face + 1/2.
  bool is_quiet(const AxisSpeeds& speeds, int face = 0) const {
    bool quiet = plan.hybrid.is_on;
    for (int k = 1 - plan.hybrid.points_per_side; quiet && k <= plan.hybrid.points_per_side; ++k)
      quiet = roughness(face + k, speeds) < plan.hybrid.threshold;
    return quiet;
  }

  bool has_quiet_limiter(const AxisSpeeds& speeds) const { return is_quiet(speeds, -1) && is_quiet(speeds); }

  /// The quiet formula on what the two sides of the face read.
  std::array<Lanes, 2> quiet_values(const Window& plus, const Window& minus) const {
    std::array sides{plus.times(plan.along[axis].quiet_values), minus.times(plan.along[axis].quiet_values)};
    if (SidesKernel* const kernel = plan.hybrid.quiet_kernel)
      kernel({plus.columns(), minus.columns()}, plan.along[axis].tuning, batch_multiple, sides[0].data(),
             sides[1].data());
    return sides;
  }

  State limited_slope(const AxisSpeeds& speeds) const {
    if (has_quiet_limiter(speeds)) {
      const Window data([&](int k) { return as_lanes(q(k)); }, [&](int k) { return as_lanes(v(k)); });
      return as_stored(as_vector(data.times(plan.along[axis].quiet_limiter)));
    }
    Lanes limited;
    plan.kernels.limiter(own_fields().columns(), plan.along[axis].tuning, batch_multiple, limited.data());
    return as_stored(law.own_basis(q(0)).from_fields(as_vector(limited)));
  }

  /// The characteristic fields at the face i + 1/2.
  auto face_basis() const {
    auto terms = law.point(q(0)).average_terms;
    for (std::size_t n = 0; n < terms.size(); ++n) terms[n] += law.point(q(1)).average_terms[n];
    return law.average_basis(terms);
  }

  /// f+- = (f +- (direction f + alpha q)) / 2 in those fields, and the same for the slopes with A v and v.
  /// The scheme sees the leftward half in a mirror, where the point i + k becomes i + 1 - k and a slope
  /// changes its sign.
  Window halves(const Lanes& direction, const Lanes& alpha, double sign) const {
    return halves(face_basis(), direction, alpha, sign);
  }
  Window halves(const auto& basis, const Lanes& direction, const Lanes& alpha, double sign) const {
    const auto fields = [&](const Vector& vector) { return as_lanes(basis.to_fields(vector)); };
    const auto at = [&](int k) { return sign > 0 ? k : 1 - k; };
    const auto half = [&](const Vector& f, const Vector& u) -> Lanes {
      return (fields(f) + sign * (direction * fields(f) + alpha * fields(u))) / 2;
    };
    return Window(
        [&](int k) { return half(law.point(q(at(k))).flux, q(at(k))); },
        [&](int k) -> Lanes { return sign * half(law.point(q(at(k))).jacobian_times(v(at(k))), v(at(k))); });
  }

  /// What the scheme reads for the face: from the left with the sign 1, and from the right with -1.
  Window side_of_face(const Speeds& speeds, double sign) const {
    if (plan.form != Form::split) {
      const auto fields = [basis = face_basis()](const Vector& vector) {
        return as_lanes(basis.to_fields(vector));
      };
      return Window([&](int k) { return fields(q(sign > 0 ? k : 1 - k)); },
                    [&](int k) -> Lanes { return sign * fields(v(sign > 0 ? k : 1 - k)); });
    }
    const Lanes direction = directions(still_share * speeds[axis].alpha);
    return halves(direction, (1 - direction.abs()) * field_speeds(speeds[axis]), sign);
  }

  /// The flux of the slope w across the line, by component: of A w, or of its halves (A w +- alpha w) / 2.
  Lanes mixed_flux(const AxisSpeeds& speeds) const {
    const auto of_data = [&](int side, double alpha, double share) {
      const auto datum = [&](int k) -> Lanes {
        const int at = side > 0 ? k : 1 - k;
        return share * (as_lanes(law.point(q(at)).jacobian_times(w(at))) + side * alpha * as_lanes(w(at)));
      };
      Lanes flux;
      plan.kernels.mixed_flux(Window(datum, datum).columns(), plan.along[axis].tuning, batch_multiple,
                              flux.data());
      return flux;
    };
    if (plan.mixed != SweepPlan::Mixed::split) return of_data(1, 0, 1);
    const double alpha = field_speeds(speeds).maxCoeff();
    return of_data(1, alpha, 0.5) + of_data(-1, alpha, 0.5);
  }

  /// The split form's fluxes of the values and of both slopes through that face.
  std::array<State, 3> split_fluxes(const Speeds& speeds) const {
    const auto basis = face_basis();
    Lanes flux, slope_flux = Lanes::Zero();
    plan.kernels.flux({side_of_face(speeds, 1).columns(), side_of_face(speeds, -1).columns()},
                      plan.along[axis].tuning, batch_multiple, flux.data(), slope_flux.data());
    if (plan.kernels.linear_slope_flux != nullptr) {
      const Lanes largest = Lanes::Constant(field_speeds(speeds[axis]).maxCoeff());
      plan.kernels.linear_slope_flux(
          {halves(Lanes::Zero(), largest, 1).columns(), halves(Lanes::Zero(), largest, -1).columns()},
          plan.along[axis].tuning, batch_multiple, slope_flux.data());
    }

    std::array<State, 3> fluxes{as_stored(basis.from_fields(as_vector(flux)))};
    fluxes[1 + axis] = as_stored(basis.from_fields(as_vector(slope_flux)));
    if (plan.kernels.mixed_flux != nullptr) fluxes[2 - axis] = as_stored(as_vector(mixed_flux(speeds[axis])));
    if (!is_quiet(speeds[axis])) return fluxes;

    const Lanes alpha = Lanes::Constant(plan.splitting == Splitting::global ? speeds[axis].alpha
                                                                            : speeds_on_stencil().maxCoeff());
    const Window plus = halves(equations::IdentityBasis<Vector>(), Lanes::Zero(), alpha, 1),
                 minus = halves(equations::IdentityBasis<Vector>(), Lanes::Zero(), alpha, -1);
    const LinearForm& of_slopes = plan.along[axis].quiet_slope_flux;
    const std::array sides = quiet_values(plus, minus);
    fluxes[0] = as_stored(as_vector(Lanes(sides[0] + sides[1])));
    fluxes[1 + axis] = as_stored(as_vector(Lanes(plus.times(of_slopes) - minus.times(of_slopes))));
    return fluxes;
  }

  /// The limiter of Hu, Adams and Shu: F = F_low + theta (F - F_low), with the largest theta that keeps each
  /// margin of q_i - s F and of q_{i+1} + s F above its floor.
  Lanes kept_positive(Lanes flux, const Speeds& speeds, double dt) const {
    const double alpha = speeds[axis].alpha;
    const double s = 2 * dt * (speeds[0].alpha / grid.spacing[0] + speeds[1].alpha / grid.spacing[1]) / alpha;
    const Lanes left = as_lanes(q(0)), right = as_lanes(q(1));
    const Lanes low =
        (as_lanes(law.point(q(0)).flux) + as_lanes(law.point(q(1)).flux) - alpha * (right - left)) / 2;
    const auto margins = [&](double side, const Lanes& f) {
      return law.margins(as_vector(Lanes((side < 0 ? left : right) + side * s * f)),
                         {alpha, speeds[1 - axis].alpha});
    };
    for (std::size_t k = 0; k < margins(1, low).size(); ++k) {
      double theta = 1;
      for (const double side : {-1, 1}) {
        const double safe = margins(side, low)[k], found = margins(side, flux)[k],
                     floor = positivity_floor * safe;
        if (found < floor) theta = std::min(theta, (safe - floor) / (safe - found));
      }
      flux = low + theta * (flux - low);
    }
    return flux;
  }

  /// Each field's lowest and highest speed between the face's two points.
  std::array<Lanes, 2> speed_range() const {
    const auto range = equations::speeds_between(law, law.signed_signals(q(0)), law.signed_signals(q(1)));
    return {as_lanes(range[0]), as_lanes(range[1])};
  }

  /// 1 or -1 for a field that Roe's splitting takes from upwind alone, and 0 for any other.
  Lanes directions(double still) const {
    if (plan.splitting != Splitting::roe) return Lanes::Zero();
    return (speed_range()[0] > still).template cast<double>() -
           (speed_range()[1] < -still).template cast<double>();
  }

  Lanes field_speeds(const AxisSpeeds& speeds) const {
    if (plan.splitting == Splitting::global) return Lanes::Constant(speeds.alpha);
    if (plan.splitting == Splitting::per_field) return as_lanes(speeds.of_field);
    if (plan.splitting == Splitting::roe) return plan.alpha_margin * speed_range()[1].max(-speed_range()[0]);
    return speeds_on_stencil();
  }

  Lanes speeds_on_stencil() const {
    auto largest = law.signals(q(0));
    for (int k = 1 - plan.face_reach; k <= plan.face_reach; ++k) {
      for (std::size_t n = 0; n < largest.size(); ++n)
        largest[n] = std::max(largest[n], law.signals(q(k))[n]);
    }
    return plan.alpha_margin * as_lanes(law.field_speeds(largest));
  }

  Vector read(int part, int k) const {
    if (state[part].empty()) return {};
    Index point = i;
    point[axis] += k;
    for (const int d : {0, 1}) point[d] = (point[d] + max_width * grid.points[d]) % grid.points[d];
    return equations::turned<P>(as_vector(state[part][point[0] + point[1] * grid.points[0]]), axis);
  }

  static Vector as_vector(const auto& numbers) {
    Vector vector;
    std::copy_n(numbers.begin(), vector.size(), vector.begin());
    return vector;
  }

  State as_stored(const Vector& vector) const { return as_state(equations::turned<P>(vector, axis)); }
};

}  // namespace wenobench::plain
