#include "harness/solver/linear/von_neumann.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <numbers>
#include <numeric>

namespace wenobench {
namespace {

/// Acts on the amplitudes (u, u_x dx, u_y dy), of which a scheme may have only the first one or two.
using Matrix = Eigen::Matrix<Complex, Eigen::Dynamic, Eigen::Dynamic, 0, 3, 3>;
using Eigenvalues = Eigen::ComplexEigenSolver<Matrix>::EigenvalueType;

/// Growth below this, per step or per unit of time, is the round-off of the eigenvalues.
constexpr double round_off = 1e-12;

Eigenvalues eigenvalues(const Matrix& matrix) {
  if (matrix.rows() == 1) return matrix.col(0);
  return Eigen::ComplexEigenSolver<Matrix>(matrix, false).eigenvalues();
}

Matrix product(const Matrix& a, const Matrix& b) { return a.lazyProduct(b); }

}  // namespace

struct VonNeumann::Matrices {
  Matrix spatial_operator;
  Matrix limiter;
};

VonNeumann::VonNeumann(const LinearScheme& scheme, Velocity velocity, int points, Integrator integrator)
    : method_(runge_kutta(integrator)),
      is_hermite_(scheme.is_hermite()),
      limiting_(scheme.limiting()),
      velocity_(std::move(velocity)) {
  for (int n = 0; n < points; ++n) symbols_.push_back(scheme.symbols(2 * std::numbers::pi * n / points));
  const int rows = velocity_.size() == 2 ? points : 1;
  for (int nx = 0; nx <= points / 2; ++nx) {
    for (int ny = 0; ny < rows; ++ny) modes_.push_back({nx, ny});
  }
}

VonNeumann::Matrices VonNeumann::matrices(Mode mode) const {
  const int axes = static_cast<int>(velocity_.size());
  const int size = is_hermite_ ? 1 + axes : 1;
  Matrix rates = Matrix::Zero(size, size), limiter = Matrix::Identity(size, size);
  for (int axis = 0; axis < axes; ++axis) {
    const AxisSymbols& along = symbols_[mode[axis]];
    const double speed = velocity_[axis];
    rates(0, 0) -=
        speed * along.flux_difference.value * (axes == 2 ? symbols_[mode[1 - axis]].conversions : 1);
    if (!is_hermite_) continue;
    const int slope = 1 + axis, other_slope = 2 - axis;
    rates(0, slope) -= speed * along.flux_difference.slope;
    rates(slope, 0) -= speed * along.slope_flux_difference.value;
    rates(slope, slope) -= speed * along.slope_flux_difference.slope;
    if (axes == 2) rates(other_slope, other_slope) -= speed * along.mixed_flux_difference;
    limiter(slope, 0) = along.limiter.value;
    limiter(slope, slope) = along.limiter.slope;
  }
  return {rates, limiter};
}

double VonNeumann::time_step(double cfl) const {
  return cfl / std::accumulate(velocity_.begin(), velocity_.end(), 0.0);
}

double VonNeumann::spectral_radius(Mode mode, double cfl) const {
  const Matrices parts = matrices(mode);
  Matrix increment = time_step(cfl) * parts.spatial_operator;
  if (limiting_ == Limiting::before_fluxes) increment = product(increment, parts.limiter);
  const Matrix step = take_step<Matrix>(
      method_, Matrix::Identity(increment.rows(), increment.cols()),
      [&](const Matrix& in) { return product(increment, in); },
      [&](const Matrix& in) { return product(parts.limiter, in); });
  return std::sqrt(eigenvalues(step).cwiseAbs2().maxCoeff());
}

bool VonNeumann::grows(Mode mode, double cfl) const { return !(spectral_radius(mode, cfl) <= 1 + round_off); }

template <class Rate>
GrowingMode VonNeumann::fastest(Rate rate_of) const {
  const double unit = 2 * std::numbers::pi / static_cast<double>(symbols_.size());
  GrowingMode fastest;
  for (const Mode mode : modes_) {
    const double rate = rate_of(mode);
    if (rate > fastest.rate + round_off) fastest = {{unit * mode[0], unit * mode[1]}, rate};
  }
  return fastest;
}

GrowingMode VonNeumann::operator_growth() const {
  return fastest([&](Mode mode) { return eigenvalues(matrices(mode).spatial_operator).real().maxCoeff(); });
}

GrowingMode VonNeumann::step_growth(double cfl) const {
  return fastest([&](Mode mode) { return std::log(spectral_radius(mode, cfl)) / time_step(cfl); });
}

double VonNeumann::max_cfl() const {
  // A mode that grows at one CFL number mostly grows at the next too, or one near it does. So each search
  // starts at the last mode found, and few have to visit all modes.
  std::vector<Mode> modes = modes_;
  for (int hundredths = 100 * largest_cfl_tried; hundredths > 0; --hundredths) {
    const double cfl = hundredths / 100.0;
    const auto growing =
        std::find_if(modes.begin(), modes.end(), [&](Mode mode) { return grows(mode, cfl); });
    if (growing == modes.end()) return cfl;
    std::rotate(modes.begin(), growing, modes.end());
  }
  return 0;
}

std::optional<double> VonNeumann::unstable_cfl_below(double cfl) const {
  for (long hundredths = std::lround(100 * cfl) - 1; hundredths > 0; --hundredths) {
    const double lower = static_cast<double>(hundredths) / 100;
    if (std::any_of(modes_.begin(), modes_.end(), [&](Mode mode) { return grows(mode, lower); }))
      return lower;
  }
  return std::nullopt;
}

}  // namespace wenobench
