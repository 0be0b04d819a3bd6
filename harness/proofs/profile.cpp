#include "harness/proofs/profile.hpp"

#include <array>
#include <cmath>
#include <random>

#include "schemes/interface/declarations.hpp"

namespace wenobench {
namespace {

/// The function that has the averages of eleven cells. Its error of order 11 is far below that of any formula
/// on moments.
const Candidate& behind_averages() {
  static const Candidate candidate = [] {
    std::vector<Datum> averages;
    for (int k = -5; k <= 5; ++k) averages.push_back({Datum::Kind::value, k});
    return Candidate(Matching::cell_averages, averages);
  }();
  return candidate;
}

}  // namespace

/// Of g = f - 1. From (1 - x) g = x^m follows (1 - x) g^(n) = (x^m)^(n) + n g^(n-1).
LongFloat Profile::derivative(int n, const LongFloat& x) const {
  LongFloat top = n > m_ ? 0 : power(x, m_ - n);
  for (int k = 0; k < n; ++k) top *= m_ - k;
  return (n == 0 ? top : top + n * derivative(n - 1, x)) / (1 - x);
}

const LongFloat& Profile::smooth(Datum datum) const {
  if (const auto known = samples_.find(datum); known != samples_.end()) return known->second;
  const LongFloat at = x_ + datum.offset * dx_;
  if (datum.kind == Datum::Kind::value) return samples_[datum] = 1 + derivative(0, at);
  if (!has_moments_) return samples_[datum] = derivative(1, at) * dx_;
  static const Polynomial moment = behind_averages().at({Matching::moments, 0, 1});
  return samples_[datum] = applied(moment, datum.offset);
}

LongFloat Profile::applied(const Polynomial& form, int centre) const {
  LongFloat sum;
  for (const auto& [monomial, amount] : form.terms())
    sum += to_long_float(amount) * smooth({Datum::Kind::value, centre + monomial[0].offset});
  return sum;
}

LongFloat Profile::in_cell(const Rational& place) const {
  return applied(behind_averages().derivative_at(place, 0), 0);
}

LongFloat Profile::operator()(Datum datum) const {
  return jump_ && jump_->raises(datum) ? smooth(datum) + LongFloat::exactly(jump_->height) : smooth(datum);
}

std::vector<Sample> seeded_samples(int count) {
  std::mt19937 engine(1996);
  const auto draw = [&] { return 2.0 * static_cast<double>(engine()) / std::mt19937::max() - 1; };
  const auto size = [&] { return std::pow(10.0, -3 * std::abs(draw())); };
  std::vector<Sample> samples(count);
  for (Sample& data : samples) {
    const std::array<double, 5> term{draw(), draw() * size(), draw() * size(), size(),
                                     std::pow(10.0, 3 * draw())};
    for (int k = -max_radius; k <= max_radius; ++k) {
      data[{Datum::Kind::value, k}] =
          LongFloat::exactly(term[4] * (term[0] + term[1] * k + term[2] * k * k + term[3] * draw()));
      data[{Datum::Kind::slope, k}] =
          LongFloat::exactly(term[4] * (term[1] + 2 * term[2] * k + term[3] * draw()));
    }
  }
  return samples;
}

}  // namespace wenobench
