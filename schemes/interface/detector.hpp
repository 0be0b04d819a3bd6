#pragma once
// Runs a scheme's Detector, on a batch for the solver and on symbols to learn what it reads.

#include "schemes/interface/evaluate.hpp"

namespace wenobench::inline WENOBENCH_ISA::detection {

struct Batch {
  const named::Columns& columns;
  const Tuning& tuning;
  int neighbour;
  int position;

  Pack variable(named::Name name, int offset) const {
    return Pack::load(columns[name.slot] + (position + offset * neighbour));
  }
  Pack parameter(int index) const { return tuning.parameters[index]; }
  Pack spacing() const { return tuning.dx; }
};

struct Symbols : TraceSource {
  static Traced variable(named::Name name, int offset) {
    return Traced({.kind = Operation::Kind::variable, .index = offset, .name = name.text});
  }
};

/// What a detector knows as q["rho"].
template <class Source>
struct Variable {
  const Source& source;
  named::Name name;
  int shift;

  auto operator[](int offset) const { return source.variable(name, shift + offset); }
  Variable shifted(int points) const { return {source, name, shift + points}; }
};

/// What it knows as `q`.
template <class Source>
struct Variables {
  const Source& source;
  int shift = 0;

  Variable<Source> operator[](named::Name name) const { return {source, name, shift}; }
  Variables shifted(int points) const { return {source, shift + points}; }
};

/// Calls roughness(q, given) or roughness(q).
template <class Scheme, class Source>
auto roughness(const Source& source) {
  const Variables<Source> q{source};
  const OtherInputs<Scheme, Source> given{source};
  if constexpr (requires { Scheme::Detector::roughness(q, given); }) {
    return Scheme::Detector::roughness(q, given);
  } else if constexpr (requires { Scheme::Detector::roughness(q); }) {
    return Scheme::Detector::roughness(q);
  } else {
    return NoSuchMember{};
  }
}

template <class Scheme>
[[gnu::flatten]] void kernel(const named::Columns& in, int neighbour, const Tuning& tuning, int count,
                             double* __restrict out) {
  for (int n = 0; n < count; n += Pack::lanes)
    roughness<Scheme>(Batch{in, tuning, neighbour, n}).store(out + n);
}

template <class Scheme>
int trace(Recorder& to) {
  Traced::recorder = &to;
  return roughness<Scheme>(Symbols{}).position();
}

}  // namespace wenobench::inline WENOBENCH_ISA::detection
