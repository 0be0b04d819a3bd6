#pragma once
// How a detector and a Riemann solver read a law's variables by name. They are compiled before the law is
// known, so each name stands for a slot of a table, which the solver fills for the law of the run.

#include <array>
#include <string_view>

namespace wenobench::named {

inline constexpr int slot_count = 127;

/// The solver does not compile if two names of one law share a slot, and it refuses any other name.
constexpr int slot_of(std::string_view name) {
  int slot = 0;
  for (const unsigned char letter : name) slot = (31 * slot + letter) % slot_count;
  return slot;
}

/// The text in q["rho"], with its slot found at compile time.
struct Name {
  const char* text;
  int slot;

  consteval Name(const char* name) : text(name), slot(slot_of(name)) {}
};

/// For each slot, where that quantity lies for the first point of a batch.
using Columns = std::array<const double*, slot_count>;

}  // namespace wenobench::named
