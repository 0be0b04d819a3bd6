#pragma once
// What a scheme says about itself, beside its formulas.

#include <array>
#include <initializer_list>
#include <limits>

#include "schemes/interface/form.hpp"
#include "schemes/interface/fraction.hpp"

namespace wenobench {

/// A formula may read the points -max_radius .. max_radius around its own.
inline constexpr int max_radius = 7;
inline constexpr int max_width = 2 * max_radius + 1;

/// Not constexpr, so that the compiler's message about a list that is too long holds this name.
void this_list_has_too_many_items();

/// A list that a constant expression can hold.
template <class Item, int capacity>
struct ShortList {
  std::array<Item, capacity> items{};
  int count = 0;

  constexpr ShortList() = default;
  consteval ShortList(std::initializer_list<Item> list) {
    for (const Item& item : list) add(item);
  }
  consteval void add(const Item& item) {
    if (count == capacity) this_list_has_too_many_items();
    items[count++] = item;
  }
  constexpr const Item* begin() const { return items.data(); }
  constexpr const Item* end() const { return items.data() + count; }
};

using Offsets = ShortList<int, max_width>;

/// The data that define a candidate polynomial, as offsets from the point i. A flux matches them as cell
/// averages, a limiter and an interpolation as point values. `verify` derives the candidate from this alone.
struct Stencil {
  Offsets values{};
  Offsets slopes{};
  Offsets moments{};  ///< of a Polynomial; everywhere beyond a scheme's file, they stand in `slopes`
};

inline constexpr int max_candidates = 8;
using Stencils = ShortList<Stencil, max_candidates>;

/// Fractions, which may also be written as decimals, like the tuned weights that papers print.
struct WeightList : ShortList<Fraction, max_candidates> {
  struct Weight : Fraction {
    consteval Weight(Fraction exact) : Fraction(exact) {}
    consteval Weight(std::int64_t top, std::int64_t bottom) : Fraction{top, bottom} {}
    consteval Weight(double decimal) : Fraction(fraction_near(decimal)) {}
  };

  constexpr WeightList() = default;
  constexpr WeightList(const ShortList<Fraction, max_candidates>& list) : ShortList(list) {}
  consteval WeightList(std::initializer_list<Weight> list) {
    for (const Weight& weight : list) add(weight);
  }
};

/// One weight per candidate. Users may set them as the parameters NAME0, NAME1, ...
struct LinearWeights {
  const char* name = "";
  WeightList values{};
};

/// A number that users may set, as in `weno-js:epsilon=1e-8`.
struct Parameter {
  const char* name = "";
  double value = 0;
  double minimum = std::numeric_limits<double>::lowest();  ///< below this, the formulas would not work
  Fraction dx_power{};                                     ///< the default is `value` times this power of dx
};

/// A parameter whose default is factor dx^power. It is computed once for each axis of a grid.
consteval Parameter parameter_in_dx(const char* name, Fraction power, double factor = 1) {
  return {.name = name, .value = factor, .dx_power = power};
}

inline constexpr int max_parameters = 16;
using Parameters = ShortList<Parameter, max_parameters>;

/// Where a Hermite scheme uses its limited slopes, or moments.
enum class Limiting {
  none,
  in_time_step,   ///< in the Runge-Kutta sums alone; the fluxes see the slopes as they are
  before_fluxes,  ///< in the fluxes and in the Runge-Kutta sums
};

struct Description {
  const char* name = "";
  const char* summary = "";
  int order = 0;  ///< the design order; it sets the time step on smooth cases
  Limiting limiting = Limiting::none;
  Form form = Form::split;  ///< unless users ask for another; without a Flux, the formulas decide it
  double hybrid = 0;    ///< above 0, the threshold with which it runs as a hybrid unless users give another
  int order_in_2d = 0;  ///< if it is lower, as a MixedFlux of low order makes it
  double cfl = 0;  ///< above 0, its CFL number unless users give another; for one that needs less than 0.6
};

}  // namespace wenobench
