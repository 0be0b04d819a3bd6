#pragma once
// All that the file of a Riemann solver needs; docs/riemann.md describes the interface.

#include "schemes/formulas/blends.hpp"
#include "schemes/formulas/state_vector.hpp"

namespace wenobench {

using RiemannClaims = riemann::Claims;

inline namespace WENOBENCH_ISA {
namespace riemann_export {

struct Batch {
  using Number = Pack;

  const riemann::SideColumns& columns;
  int position;

  Pack q(int c) const { return Pack::load(columns.q[c] + position); }
  Pack f(int c) const { return Pack::load(columns.f[c] + position); }
  Pack variable(named::Name name) const { return Pack::load(columns.named[name.slot] + position); }
};

struct Symbols {
  using Number = Traced;

  int side;

  Traced q(int c) const { return symbol(Operation::Kind::value, c); }
  Traced f(int c) const { return symbol(Operation::Kind::slope, c); }
  Traced variable(named::Name name) const {
    return Traced({.kind = Operation::Kind::variable, .index = side, .name = name.text});
  }
  Traced symbol(Operation::Kind kind, int c) const {
    return Traced({.kind = kind, .index = side * riemann::most_components + c});
  }
};

/// What a solver knows as `left` and as `right`.
template <class Source, int count>
class Side {
 public:
  using Number = typename Source::Number;

  Side(Source source, const riemann::Places& places)
      : q(places, [&](int c) { return source.q(c); }),
        f(places, [&](int c) { return source.f(c); }),
        slowest(source.variable("slowest")),
        fastest(source.variable("fastest")),
        source_(source) {}

  Number operator[](named::Name name) const { return source_.variable(name); }

  StateVector<Number, count> q, f;
  Number slowest, fastest;

 private:
  Source source_;
};

template <class Solver, int count>
[[gnu::flatten]] void kernel(const std::array<riemann::SideColumns, 2>& in, const riemann::Places& places,
                             int length, const riemann::FluxRows& rows) {
  const riemann::FluxRows out = rows;
  for (int n = 0; n < length; n += Pack::lanes) {
    const Side<Batch, count> left({in[0], n}, places), right({in[1], n}, places);
    const StateVector<Pack, count> flux = Solver::flux(left, right);
    double* const face = out.first + n / batch_multiple * out.step + n % batch_multiple;
#pragma GCC unroll 4
    for (int c = 0; c < count; ++c) flux[c].store(face + out.offsets[c]);
  }
}

template <class Solver, int count>
std::array<int, riemann::most_components> trace(Recorder& to, const riemann::Places& places) {
  Traced::recorder = &to;
  const Side<Symbols, count> left({0}, places), right({1}, places);
  const StateVector<Traced, count> flux = Solver::flux(left, right);
  std::array<int, riemann::most_components> positions{};
  for (int c = 0; c < count; ++c) positions[c] = flux[c].position();
  return positions;
}

template <class Solver>
consteval bool check_solver() {
  static_assert(
      !requires { Solver::parameters; },
      "a Riemann solver has no `parameters`; write its numbers into the file");
  static_assert(
      requires(const Side<Symbols, 3>& side) { Solver::flux(side, side); },
      "a Riemann solver needs: static auto flux(const auto& left, const auto& right)");
  static_assert(
      requires(const Side<Symbols, 3>& side) {
        { Solver::flux(side, side) } -> std::convertible_to<StateVector<Traced, 3>>;
      },
      "a Riemann solver's `flux` must return a whole vector, such as (left.f + right.f) / 2");
  return true;
}

template <class Solver>
consteval riemann::Module make_module() {
  riemann::Module module;
  [&]<int... less_one>(std::integer_sequence<int, less_one...>) {
    ((module.by_size[less_one] = {kernel<Solver, less_one + 1>, trace<Solver, less_one + 1>}), ...);
  }
  (std::make_integer_sequence<int, riemann::most_components>());
  if constexpr (requires { Solver::claims; }) module.claims = Solver::claims;
  return module;
}

template <class Solver>
inline constexpr riemann::Module module_of = make_module<Solver>();

}  // namespace riemann_export
}  // namespace WENOBENCH_ISA
}  // namespace wenobench

#define WENOBENCH_RIEMANN(Name)                                                      \
  static_assert(::wenobench::riemann_export::check_solver<Name>());                  \
  extern "C" [[gnu::visibility("default")]] const void* wenobench_riemann_module() { \
    return &::wenobench::riemann_export::module_of<Name>;                            \
  }
