#include "harness/measure/interpolation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

namespace wenobench {
namespace {

/// The point before a position, and how far the position lies towards the next, from 0 to 1.
std::pair<std::size_t, double> locate(const std::vector<double>& points, double position) {
  if (points.size() < 2) return {0, 0};
  const auto after = std::upper_bound(points.begin() + 1, points.end() - 1, position);
  const double before = *(after - 1);
  return {after - points.begin() - 1, std::clamp((position - before) / (*after - before), 0.0, 1.0)};
}

/// The points along one axis. Their indices may run past the ends of a periodic one.
class StencilAxis {
 public:
  StencilAxis() = default;
  StencilAxis(const Case& problem, int axis, const FieldAxis& along)
      : points_(along.points), domain_(problem.domain[axis]), is_periodic_(problem.is_periodic(axis)) {
    points_.resize(along.distinct_points(problem, axis));
  }

  bool holds(int index) const { return is_periodic_ || (0 <= index && index < count()); }
  int wrapped(int index) const {
    return 0 <= index && index < count() ? index : (index % count() + count()) % count();
  }

  double position(int index) const {
    const int turns = (index - wrapped(index)) / count();
    return points_[wrapped(index)] + turns * domain_.length();
  }

  /// The same place inside a periodic domain, or the nearest inside any other.
  double inside(double at) const {
    if (!is_periodic_) return std::clamp(at, domain_.lower, domain_.upper);
    return at - std::floor((at - domain_.lower) / domain_.length()) * domain_.length();
  }

  int index_before(double at) const {
    return static_cast<int>(std::ranges::upper_bound(points_, at) - points_.begin()) - 1;
  }

 private:
  int count() const { return static_cast<int>(points_.size()); }

  std::vector<double> points_{0};
  Interval domain_;
  bool is_periodic_ = false;
};

/// Lagrange's polynomial through the 8 points nearest to `at` that are joined to `anchor` by fluid, so that
/// the stencil turns one-sided at a side or a solid.
double polynomial_at(const StencilAxis& axis, double at, int anchor, const auto& is_fluid,
                     const auto& value) {
  constexpr int width = 8;
  int first = anchor, last = anchor;
  while (last - first + 1 < width) {
    const bool opens_before = is_fluid(first - 1), opens_after = is_fluid(last + 1);
    if (!opens_before && !opens_after) break;
    if (opens_before && (!opens_after || at - axis.position(first) < axis.position(last) - at)) {
      --first;
    } else {
      ++last;
    }
  }
  std::array<double, width> offsets{};
  for (int i = first; i <= last; ++i) offsets[i - first] = axis.position(i) - at;
  // The weights sum to one, so the values are added as changes: a large mean then costs no digits.
  const double base = value(anchor);
  double change = 0;
  for (int i = first; i <= last; ++i) {
    if (i == anchor) continue;
    double weight = 1;
    for (int j = first; j <= last; ++j)
      weight *= j == i ? 1 : offsets[j - first] / (offsets[j - first] - offsets[i - first]);
    change += weight * (value(i) - base);
  }
  return base + change;
}

class SmoothProfile {
 public:
  SmoothProfile(const Case& problem, Field field)
      : fine_(std::make_shared<const Field>(std::move(field))), x_(problem, 0, fine_->axes[0]) {
    if (problem.dimensions == 2) y_ = {problem, 1, fine_->axes[1]};
  }

  /// Along x in each row of the stencil, and then along y.
  double operator()(double x, double y) const {
    const double at_x = x_.inside(x), at_y = y_.inside(y);
    const auto anchor = nearest_fluid(at_x, at_y);
    if (!anchor) return 0;
    const int column = anchor->first;
    const auto along_row = [&](int j) {
      return polynomial_at(
          x_, at_x, column, [&](int i) { return is_fluid(i, j); },
          [&](int i) { return fine_->values[point(i, j)]; });
    };
    return polynomial_at(
        y_, at_y, anchor->second, [&](int j) { return is_fluid(column, j); }, along_row);
  }

 private:
  std::size_t point(int i, int j) const {
    return x_.wrapped(i) + y_.wrapped(j) * fine_->axes[0].points.size();
  }
  bool is_fluid(int i, int j) const { return x_.holds(i) && y_.holds(j) && !fine_->is_solid(point(i, j)); }

  /// Among the four points around a place; nothing deep inside a solid.
  std::optional<std::pair<int, int>> nearest_fluid(double at_x, double at_y) const {
    std::optional<std::pair<int, int>> nearest;
    double least = HUGE_VAL;
    const int left = x_.index_before(at_x), below = y_.index_before(at_y);
    for (const int j : {below, below + 1}) {
      for (const int i : {left, left + 1}) {
        const double distance = std::abs(at_x - x_.position(i)) + std::abs(at_y - y_.position(j));
        if (distance >= least || !is_fluid(i, j)) continue;
        least = distance;
        nearest = {i, j};
      }
    }
    return nearest;
  }

  std::shared_ptr<const Field> fine_;
  StencilAxis x_, y_;
};

}  // namespace

ReferenceProfile linear_profile(Field field) {
  return [fine = std::make_shared<const Field>(std::move(field))](double x, double y) {
    const auto column = locate(fine->axes[0].points, x), row = locate(fine->axes[1].points, y);
    double sum = 0, total_weight = 0;
    for (std::size_t up = 0; up < (fine->axes[1].points.size() < 2 ? 1U : 2U); ++up) {
      for (std::size_t right = 0; right < (fine->axes[0].points.size() < 2 ? 1U : 2U); ++right) {
        const std::size_t point = (row.first + up) * fine->axes[0].points.size() + column.first + right;
        if (fine->is_solid(point)) continue;
        const double weight =
            (right == 1 ? column.second : 1 - column.second) * (up == 1 ? row.second : 1 - row.second);
        sum += weight * fine->values[point];
        total_weight += weight;
      }
    }
    return total_weight > 0 ? sum / total_weight : 0;
  };
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): as released
ReferenceProfile interpolated_profile(Solution solution) { return linear_profile(first_field(solution)); }

ReferenceProfile polynomial_profile(const Case& problem, Field field) {
  return SmoothProfile(problem, std::move(field));
}

}  // namespace wenobench
