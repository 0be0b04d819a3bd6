// The solver's double kernel against the same formula in 100 digits.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <random>

#include "harness/proofs/periodic_kernel.hpp"
#include "harness/proofs/replay.hpp"
#include "harness/studies/verification/properties.hpp"

namespace wenobench {
namespace {

/// Well-arranged formulas stay near 1e-15. Beyond this, round-off begins to show in convergence tables.
constexpr double notable = 1e-11;

/// A kernel that computes another function is off by far more than this.
constexpr double tolerance = 1e-8;

/// The same on every platform, which the standard's distributions are not.
PeriodicData seeded_data(int count) {
  std::mt19937 engine(2021);
  const auto draw = [&] { return 2.0 * static_cast<double>(engine()) / std::mt19937::max() - 1; };
  PeriodicData data;
  for (int n = 0; n < count; ++n) {
    data.values.push_back(draw());
    data.slopes.push_back(draw());
  }
  return data;
}

PeriodicData sine_data(int count, double offset) {
  const double dx = 2 * std::numbers::pi / count;
  PeriodicData data;
  for (int n = 0; n < count; ++n) {
    data.values.push_back(offset + std::sin(1 + n * dx));
    data.slopes.push_back(dx * std::cos(1 + n * dx));
  }
  return data;
}

/// 0.7 on the first `width` points, and 0 on the others. A step of exactly a power of ten would cancel the
/// guard in a ratio of differences, b / (a + 1e-20), which no flow does.
PeriodicData plateau_data(int count, int width) {
  PeriodicData data{std::vector<double>(count), std::vector<double>(count)};
  std::fill_n(data.values.begin(), width, 0.7);
  return data;
}

PeriodicData scaled(PeriodicData data, double factor) {
  for (double& value : data.values) value *= factor;
  for (double& slope : data.slopes) slope *= factor;
  return data;
}

double largest_difference(const std::vector<double>& doubles, const LongFormula& formula,
                          const PeriodicData& data) {
  std::vector<LongFloat> values, slopes;
  double size = 0, largest = 0;
  for (std::size_t n = 0; n < doubles.size(); ++n) {
    if (!std::isfinite(doubles[n])) return std::numeric_limits<double>::infinity();
    values.push_back(LongFloat::exactly(data.values[n]));
    slopes.push_back(LongFloat::exactly(data.slopes[n]));
    size = std::max({size, std::abs(data.values[n]), std::abs(data.slopes[n])});
  }
  for (int n = 0; n < std::ssize(doubles); ++n) {
    const LongFloat exact = formula([&](Datum datum) {
      return (datum.kind == Datum::Kind::value ? values : slopes)[data.wrapped(n + datum.offset)];
    });
    largest = std::max(largest, abs(exact - LongFloat::exactly(doubles[n])).rounded());
  }
  return largest / size;
}

/// Whether the operation at `position` holds a product of two factors that both read the data, one of which
/// does not vanish on constants. Such products are as large as the data squared, and must cancel.
bool is_multiplied_out(const TracedFormula& formula, int position) {
  const std::vector<Operation>& operations = formula.trace.operations;
  const LongFormula long_formula(formula, Epsilon::negligible);
  const auto survives_on_constants = [&](int at) {
    const auto ones = [](Datum datum) { return datum.kind == Datum::Kind::value ? 1 : 0; };
    return abs(long_formula.value_at(at, ones)).rounded() > 1e-50;
  };
  std::vector<bool> reads_data(position + 1), is_needed(position + 1);
  for (int at = 0; at <= position; ++at) {
    reads_data[at] =
        formula.datum_at(at).has_value() ||
        std::ranges::any_of(operations[at].operands, [&](int k) { return k >= 0 && reads_data[k]; });
  }
  is_needed[position] = true;
  for (int at = position; at >= 0; --at) {
    if (!is_needed[at]) continue;
    for (const int operand : operations[at].operands) {
      if (operand >= 0) is_needed[operand] = true;
    }
    const int left = operations[at].operands[0], right = operations[at].operands[1];
    if (operations[at].kind == Operation::Kind::multiply && reads_data[left] && reads_data[right] &&
        (survives_on_constants(left) || survives_on_constants(right))) {
      return true;
    }
  }
  return false;
}

std::string likely_cause(const TracedFormula& formula) {
  for (const int position : formula.positions(Operation::Kind::indicator)) {
    if (!is_multiplied_out(formula, position)) continue;
    return fmt::format(
        "indicator {} is multiplied out, so that large products cancel; `wenobench derive` prints it as "
        "squares of differences",
        formula.trace.operations[position].index);
  }
  return "large terms cancel, or a comparison hangs on the last bits; take differences of the data first";
}

}  // namespace

RoundOff measure_round_off(const TracedFormula& formula, Check& check) {
  check.statement =
      fmt::format("within {:g} of the 100-digit formula, on data from 1e-30 to 1e30", tolerance);
  const LongFormula long_formula(formula);
  const auto measure = [&](const std::string& name, const PeriodicData& data) {
    const double difference =
        largest_difference(run_kernel(formula.scheme, formula.role, data), long_formula, data);
    if (difference > tolerance) {
      check.mismatches.push_back(
          {name, fmt::format("a difference below {:g}", tolerance),
           std::isinf(difference) ? "overflow or NaN" : fmt::format("{:.1e}", difference)});
    }
    return difference;
  };

  RoundOff round_off{.seeded = measure("random data", seeded_data(64)),
                     .offset = measure("1e8 + sin x", sine_data(64, 1e8))};
  const std::pair<const char*, PeriodicData> shapes[]{{"random data", seeded_data(8)},
                                                      {"a sine", sine_data(8, 0)},
                                                      {"a constant", plateau_data(8, 8)},
                                                      {"a jump", plateau_data(16, 8)}};
  for (const double size : {1e-30, 1e-20, 1e-10, 1e-3, 1.0, 1e10, 1e20, 1e30}) {
    for (const auto& [name, data] : shapes) {
      const double difference = measure(fmt::format("{} of size {:g}", name, size), scaled(data, size));
      round_off.scaled = std::max(round_off.scaled, difference);
    }
  }
  const double largest = std::max({round_off.seeded, round_off.offset, round_off.scaled});
  if (std::isinf(largest)) {
    check.advice =
        "A division may lack its epsilon, or a high power may overflow; divide the weights by their sum "
        "before you raise them to it.";
  } else if (largest > notable) {
    check.advice =
        fmt::format("Round-off reaches {:.1e}. The likely cause is that {}.", largest, likely_cause(formula));
  }
  return round_off;
}

}  // namespace wenobench
