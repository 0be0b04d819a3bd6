#pragma once
// A built-in scheme with a changed record for one formula. Its kernel interprets that record, so `verify` and
// the solver take the mutant for a compiled scheme. Nothing here shares code with the proofs.

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "schemes/configured_scheme.hpp"
#include "schemes/trace.hpp"

namespace wenobench {

/// Runs a record on `count` sets of inputs at once. input(operation, out) may fill in an operation's results,
/// and then returns true; it must do so for the data.
template <class Real>
const Real* interpret(const Trace& trace, Role role, const Tuning& tuning, int count, auto input,
                      double place = 0.5) {
  using Kind = Operation::Kind;
  static std::vector<Real> results;
  results.resize(trace.operations.size() * count);
  Real* out = results.data();
  for (const Operation& operation : trace.operations) {
    const auto operand = [&](int k) { return results.data() + std::max(operation.operands[k], 0) * count; };
    const Real *a = operand(0), *b = operand(1), *c = operand(2);
    const auto each = [&](auto function) {
      for (int n = 0; n < count; ++n) out[n] = function(n);
    };
    const auto all = [&](double value) { std::fill_n(out, count, value); };
    // clang-format off
    if (!input(operation, out)) switch (operation.kind) {
      case Kind::parameter:  all(tuning.parameters[operation.index]); break;
      case Kind::weight:     all(tuning.weights[static_cast<int>(role)][operation.index]); break;
      case Kind::fraction:   all(operation.fraction.rounded()); break;
      case Kind::decimal:    all(operation.decimal); break;
      case Kind::place:      all(place); break;
      case Kind::add:        each([&](int n) { return a[n] + b[n]; }); break;
      case Kind::subtract:   each([&](int n) { return a[n] - b[n]; }); break;
      case Kind::multiply:   each([&](int n) { return a[n] * b[n]; }); break;
      case Kind::divide:     each([&](int n) { return a[n] / b[n]; }); break;
      case Kind::abs:        each([&](int n) { return std::abs(a[n]); }); break;
      case Kind::min:        each([&](int n) { return std::min(a[n], b[n]); }); break;
      case Kind::less:       each([&](int n) { return a[n] < b[n] ? 1 : 0; }); break;
      case Kind::select:     each([&](int n) { return a[n] != 0 ? b[n] : c[n]; }); break;
      case Kind::candidate:
      case Kind::indicator:  std::copy_n(a, count, out); break;
      default: throw std::logic_error("the interpreter lacks an operation that a built-in blend has");
    }
    // clang-format on
    out += count;
  }
  return results.data() + static_cast<std::ptrdiff_t>(trace.result) * count;
}

/// Kernels are plain functions, so only one mutant may live at a time.
class Mutant {
 public:
  Mutant(const Scheme& original, Role role, Trace record)
      : record_(std::move(record)),
        role_(role),
        kernels_(original.module->kernels),
        module_(*original.module),
        scheme_(original) {
    living = this;
    scheme_.module = &module_;
    module_.formulas[static_cast<int>(role)].trace = [](Recorder& to) {
      for (const Operation& operation : living->record_.operations) to.record(operation);
      return living->record_.result;
    };
    if (role == Role::limiter) {
      module_.kernels.limiter = whole_kernel;
    } else if (role == Role::mixed_flux) {
      module_.kernels.mixed_flux = whole_kernel;
    } else if (role == Role::polynomial) {
      module_.kernels.reconstruction = face_kernel;
      module_.kernels.cell = cell_kernel;
    } else {
      module_.kernels.flux = split_kernel;
    }
  }
  Mutant(const Mutant&) = delete;
  Mutant& operator=(const Mutant&) = delete;

  const Scheme& scheme() const { return scheme_; }

 private:
  const double* run(const Columns& in, const Tuning& tuning, int count, double place = 0.5) const {
    return interpret<double>(
        record_, role_, tuning, count,
        [&](const Operation& operation, double* out) {
          const bool is_value = operation.kind == Operation::Kind::value;
          if (!is_value && operation.kind != Operation::Kind::slope) return false;
          std::copy_n((is_value ? in.values : in.slopes)[max_radius + operation.index], count, out);
          return true;
        },
        place);
  }

  static void whole_kernel(const Columns& in, const Tuning& tuning, int count, double* out) {
    std::copy_n(living->run(in, tuning, count), count, out);
  }

  static void face_kernel(const SplitColumns& in, const Tuning& tuning, int count, double* left,
                          double* right) {
    whole_kernel(in.plus, tuning, count, left);
    whole_kernel(in.minus, tuning, count, right);
  }

  /// The new moment stays the original's.
  static void cell_kernel(const Columns& in, const Tuning& tuning, int count, double* left, double* right,
                          double* moment) {
    living->kernels_.cell(in, tuning, count, left, right, moment);
    std::copy_n(living->run(in, tuning, count, -inner_place), count, left);
    std::copy_n(living->run(in, tuning, count, inner_place), count, right);
  }

  static void split_kernel(const SplitColumns& in, const Tuning& tuning, int count, double* flux,
                           double* slope_flux) {
    living->kernels_.flux(in, tuning, count, flux, slope_flux);
    const bool is_flux = living->role_ == Role::flux;
    double* out = is_flux ? flux : slope_flux;
    std::copy_n(living->run(in.plus, tuning, count), count, out);
    const double* minus = living->run(in.minus, tuning, count);
    for (int n = 0; n < count; ++n) out[n] += is_flux ? minus[n] : -minus[n];
  }

  static inline const Mutant* living = nullptr;

  Trace record_;
  Role role_;
  Kernels kernels_;
  SchemeModule module_;
  Scheme scheme_;
};

}  // namespace wenobench
