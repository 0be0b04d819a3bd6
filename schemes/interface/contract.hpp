#pragma once
// What a scheme must have. Each rule has a message for the author of a scheme that breaks it, which names
// the member and the form expected.

#include <algorithm>
#include <concepts>
#include <utility>

#include "schemes/interface/cell_polynomial.hpp"
#include "schemes/interface/detector.hpp"

namespace wenobench::inline WENOBENCH_ISA::contract {

template <class Formula>
using PerCandidate = std::array<Traced, Formula::stencils.count>;

template <class Scheme, class Member>
using ResultOf = decltype(call_member<Scheme, Member>(TraceSource{}));
template <class Scheme, class Formula, class List = PerCandidate<Formula>>
using ResultOfBlend =
    decltype(call_blend<Scheme, Formula>(TraceSource{}, List{}, List{}, std::declval<List&>()));

// clang-format off
template <class Member, class Type> concept Is = std::same_as<std::remove_cvref_t<Member>, Type>;

/// Names a type only if the argument is a constant. The concepts first take a member's address, which is an
/// ordinary pointer only if the member is static; GCC would stop at any other use of one that is not.
template <auto> struct Constant;

template <class S> concept HasDescription =
    requires { { &S::description } -> Is<const Description*>; typename Constant<S::description.order>; };
template <class S> concept HasParameters =
    requires { { &S::parameters } -> Is<const Parameters*>; typename Constant<S::parameters.count>; };
template <class S> concept HasFlux = requires { typename S::Flux; };
template <class S> concept HasSlopeFlux = requires { typename S::SlopeFlux; };
template <class S> concept HasMixedFlux = requires { typename S::MixedFlux; };
template <class S> concept HasLimiter = requires { typename S::Limiter; };
template <class S> concept HasInterpolation = requires { typename S::Interpolation; };

/// Beside a Flux, a type of that name that declares no stencil is the scheme's own helper.
template <class S> concept Interpolates = HasInterpolation<S> && !HasSlopeFlux<S> &&
    (!HasFlux<S> || requires { S::Interpolation::stencil; } || requires { S::Interpolation::stencils; });

/// So is a type named Polynomial beside either of those.
template <class S> concept HasPolynomial = requires { typename S::Polynomial; };
template <class S> concept OnMoments =
    S::description.form == Form::moments || (HasPolynomial<S> && !HasFlux<S> && !HasInterpolation<S>);

/// A Detector without `roughness`, in a scheme that does not call itself a hybrid, is its own helper too.
template <class S> using Roughness = decltype(detection::roughness<S>(detection::Symbols{}));
template <class S> concept Detects = requires { typename S::Detector; } &&
    (S::description.hybrid != 0 || !Is<Roughness<S>, NoSuchMember>);
template <class S> concept HasQuietFlux = requires { typename S::QuietFlux; };
template <class S> concept HasQuietInterpolation = requires { typename S::QuietInterpolation; };

template <class F> concept HasStencil =
    requires { { &F::stencil } -> Is<const Stencil*>; typename Constant<F::stencil.values.count>; };
template <class F> concept HasStencils =
    requires { { &F::stencils } -> Is<const Stencils*>; typename Constant<F::stencils.count>; };
template <class F> concept HasWeights =
    requires { { &F::weights } -> Is<const LinearWeights*>; typename Constant<F::weights.values.count>; };

template <class F> concept NamesOwnParts = requires { F::own_parts; };
template <class F> concept HasOwnParts =
    requires { { &F::own_parts } -> Is<const OwnParts*>; typename Constant<F::own_parts.formula>; };
template <class F> concept IsSplit = requires { requires F::is_split; };
template <class F> concept NamesRates = requires { F::stated_rates; };
template <class F> concept HasRates =
    requires { { &F::stated_rates } -> Is<const StatedRates*>; typename Constant<F::stated_rates.beside_jump.is_stated>; };
// clang-format on

consteval bool is_in_reach(const Stencil& stencil) {
  const auto near = [](int offset) { return -max_radius <= offset && offset <= max_radius; };
  return stencil.values.count > 0 && std::ranges::all_of(stencil.values, near) &&
         std::ranges::all_of(stencil.slopes, near) && std::ranges::all_of(stencil.moments, near);
}

consteval bool are_in_reach(const Stencils& stencils) {
  for (const Stencil& stencil : stencils) {
    if (!is_in_reach(stencil)) return false;
  }
  return stencils.count > 0;
}

template <class Formula>
consteval Stencils stencils_of() {
  if constexpr (InOnePiece<Formula>) {
    return {Formula::stencil};
  } else {
    return Formula::stencils;
  }
}

template <class Formula>
consteval bool lists_none(Offsets Stencil::*data) {
  for (const Stencil& stencil : stencils_of<Formula>()) {
    if ((stencil.*data).count > 0) return false;
  }
  return true;
}

/// Whether each stencil holds the cell's own average, and has its mirror image among the others.
consteval bool suit_a_whole_cell(const Stencils& stencils) {
  const auto mirrors = [](const Offsets& a, const Offsets& b) {
    return a.count == b.count && std::ranges::all_of(a, [&](int k) { return std::ranges::count(b, -k) > 0; });
  };
  return std::ranges::all_of(stencils, [&](const Stencil& own) {
    return std::ranges::count(own.values, 0) > 0 && std::ranges::any_of(stencils, [&](const Stencil& other) {
             return mirrors(own.values, other.values) && mirrors(own.moments, other.moments);
           });
  });
}

// A static_assert whose message starts with the name of the formula that has this `role`.
#define WENOBENCH_REQUIRE(message, ...)                                                             \
  static_assert(role != Role::flux || (__VA_ARGS__), "Flux " message);                              \
  static_assert(role != Role::slope_flux || (__VA_ARGS__), "SlopeFlux " message);                   \
  static_assert(role != Role::mixed_flux || (__VA_ARGS__), "MixedFlux " message);                   \
  static_assert(role != Role::interpolation || (__VA_ARGS__), "Interpolation " message);            \
  static_assert(role != Role::quiet_flux || (__VA_ARGS__), "QuietFlux " message);                   \
  static_assert(role != Role::quiet_interpolation || (__VA_ARGS__), "QuietInterpolation " message); \
  static_assert(role != Role::polynomial || (__VA_ARGS__), "Polynomial " message);                  \
  static_assert(role != Role::limiter || (__VA_ARGS__), "Limiter " message)

template <class Scheme, class Formula, Role role>
consteval bool check_formula_in_one_piece() {
  WENOBENCH_REQUIRE(
      "needs: static constexpr Stencil stencil{.values = {...}}; a blend's list is named `stencils`",
      HasStencil<Formula>);
  WENOBENCH_REQUIRE("needs a `stencil` with .values, at offsets from -7 to 7", is_in_reach(Formula::stencil));
  using Value = ResultOf<Scheme, ValueMember<Formula>>;
  WENOBENCH_REQUIRE(
      "has one `stencil`, and so needs: static auto value(const auto& f), which may also take h, "
      "given or both",
      !Is<Value, NoSuchMember>);
  WENOBENCH_REQUIRE("needs a `value` that returns one number, computed from f", Is<Value, Traced>);
  constexpr OwnParts own = own_parts_of<Formula>();
  WENOBENCH_REQUIRE("is no blend, so its `own_parts` can only be {.formula = true}",
                    own.candidates.is_empty() && own.indicators.is_empty() && !own.weights);
  return true;
}

template <class Scheme, class Formula, Role role>
consteval bool check_blended_formula() {
  WENOBENCH_REQUIRE(
      "needs: static constexpr Stencils stencils{{.values = {...}}, ...}; or, if it is no blend: "
      "static constexpr Stencil stencil{.values = {...}};",
      HasStencils<Formula>);
  WENOBENCH_REQUIRE("needs `stencils` that each have .values, at offsets from -7 to 7",
                    are_in_reach(Formula::stencils));
  constexpr int count = Formula::stencils.count;
  WENOBENCH_REQUIRE("needs: static constexpr LinearWeights weights{NAME, {1_r / 10, ...}};",
                    HasWeights<Formula>);
  WENOBENCH_REQUIRE("needs `weights` that hold one weight for each stencil",
                    Formula::weights.values.count == count);

  using Candidates = ResultOf<Scheme, CandidatesMember<Formula>>;
  WENOBENCH_REQUIRE("needs: static auto candidates(const auto& f), which may also take h, given or both",
                    !Is<Candidates, NoSuchMember>);
  WENOBENCH_REQUIRE("has a mistake: `candidates` must return a std::array with one number for each stencil",
                    Is<Candidates, PerCandidate<Formula>>);
  using Indicators = ResultOf<Scheme, IndicatorsMember<Formula>>;
  WENOBENCH_REQUIRE("needs: static auto indicators(const auto& f), which may also take h, given or both",
                    !Is<Indicators, NoSuchMember>);
  WENOBENCH_REQUIRE("has a mistake: `indicators` must return a std::array with one number for each stencil",
                    Is<Indicators, PerCandidate<Formula>>);
  using Blend = ResultOfBlend<Scheme, Formula>;
  WENOBENCH_REQUIRE(
      "needs: static auto blend(const auto& p, const auto& beta, const auto& gamma, const auto& "
      "given), which may also take f, or f and h; or derive it from JiangShuBlend or ZhuQiuBlend",
      !Is<Blend, NoSuchMember>);
  WENOBENCH_REQUIRE("has a mistake: `blend` must return one number, such as weighted_mean(p, alpha)",
                    Is<Blend, Traced>);

  constexpr OwnParts own = own_parts_of<Formula>();
  WENOBENCH_REQUIRE("has `own_parts` that list a stencil which it lacks; they count from 0",
                    own.candidates.lists_none_from(count) && own.indicators.lists_none_from(count));
  return true;
}

template <class Scheme, class Formula, Role role>
consteval bool check_formula() {
  WENOBENCH_REQUIRE(
      "has `own_parts` of another form than: static constexpr OwnParts own_parts{.indicators = true};",
      !NamesOwnParts<Formula> || HasOwnParts<Formula>);
  WENOBENCH_REQUIRE(
      "has `stated_rates` of another form than: static constexpr StatedRates "
      "stated_rates{.rough_weight = 4};",
      !NamesRates<Formula> || HasRates<Formula>);
  if constexpr (InOnePiece<Formula>) {
    static_assert(check_formula_in_one_piece<Scheme, Formula, role>());
  } else {
    static_assert(check_blended_formula<Scheme, Formula, role>());
  }
  WENOBENCH_REQUIRE("has a stencil with .moments, which only a scheme with a Polynomial has; write .slopes",
                    OnMoments<Scheme> || lists_none<Formula>(&Stencil::moments));
  return true;
}

template <class Scheme, class Formula, Role role>
consteval bool check_cell_formula() {
  if constexpr (InOnePiece<Formula>) {
    WENOBENCH_REQUIRE(
        "needs: static auto value(const auto& u, const auto& v), which returns the coefficients of 1, xi, "
        "... up to xi^5 as a std::array",
        in_cell::is_polynomial<ResultOf<Scheme, ValueMember<Formula>>>);
  } else {
    WENOBENCH_REQUIRE(
        "needs: static auto candidates(const auto& u, const auto& v), which returns a std::tuple with a "
        "std::array for each stencil: the coefficients of 1, xi, ... up to xi^5",
        in_cell::are_polynomials<ResultOf<Scheme, CandidatesMember<Formula>>>);
  }
  static_assert(check_formula<Scheme, in_cell::Taking<Formula, in_cell::AtPlace>, role>());
  WENOBENCH_REQUIRE("has a stencil with .slopes, and the moments form has none; write .moments",
                    lists_none<Formula>(&Stencil::slopes));
  WENOBENCH_REQUIRE(
      "serves its whole cell, so each stencil needs the value 0, and its mirror image among the stencils",
      suit_a_whole_cell(stencils_of<Formula>()));
  return true;
}

#undef WENOBENCH_REQUIRE

template <class Scheme>
consteval bool check_slope_formulas() {
  static_assert(HasSlopeFlux<Scheme>, "a scheme that uses slopes needs a formula named SlopeFlux");
  static_assert(HasMixedFlux<Scheme>, "a scheme that uses slopes needs a formula named MixedFlux");
  static_assert(check_formula<Scheme, typename Scheme::SlopeFlux, Role::slope_flux>());
  static_assert(check_formula<Scheme, typename Scheme::MixedFlux, Role::mixed_flux>());
  if constexpr (HasLimiter<Scheme>)
    static_assert(check_formula<Scheme, typename Scheme::Limiter, Role::limiter>());
  return true;
}

template <class Scheme>
consteval bool check_hybrid_parts() {
  static_assert(Scheme::description.hybrid >= 0, "the description's .hybrid is a threshold, from 0 up");
  if constexpr (Detects<Scheme>) {
    static_assert(!Is<Roughness<Scheme>, NoSuchMember>,
                  "Detector needs: static auto roughness(const auto& q), which may also take given");
    static_assert(Is<Roughness<Scheme>, Traced>,
                  "Detector needs a `roughness` that returns one number, computed from q; for a yes or no, "
                  "return select(condition, 1, 0)");
    static_assert(
        Scheme::description.hybrid > 0,
        "the Detector would never run: add the threshold of its roughness to the description, as in "
        ".hybrid = 0.01");
    if constexpr (requires { Scheme::Detector::points_per_side; })
      static_assert(Scheme::Detector::points_per_side >= 1, "Detector needs a points_per_side of 1 or more");
  }
  if constexpr (HasQuietFlux<Scheme>) {
    static_assert(HasFlux<Scheme>, "a QuietFlux stands in for a Flux; name this one QuietInterpolation");
    static_assert(check_formula<Scheme, typename Scheme::QuietFlux, Role::quiet_flux>());
  }
  if constexpr (HasQuietInterpolation<Scheme>) {
    static_assert(Interpolates<Scheme>,
                  "a QuietInterpolation stands in for an Interpolation; name this one QuietFlux");
    static_assert(check_formula<Scheme, typename Scheme::QuietInterpolation, Role::quiet_interpolation>());
  }
  return true;
}

template <class Scheme>
consteval bool check_moment_formulas() {
  static_assert(HasPolynomial<Scheme>, "the moments form needs a formula named Polynomial");
  static_assert(
      Scheme::description.form == Form::moments || Scheme::description.form == Description().form,
      "a scheme with a Polynomial runs in the moments form alone; remove .form from the description");
  static_assert(
      !HasFlux<Scheme> && !HasSlopeFlux<Scheme> && !HasMixedFlux<Scheme> && !HasInterpolation<Scheme>,
      "the moments form takes all from its Polynomial; remove the Flux, SlopeFlux, MixedFlux or "
      "Interpolation");
  static_assert(Scheme::description.hybrid == 0 && !Detects<Scheme> && !HasQuietFlux<Scheme>,
                "the moments form has no hybrids; remove .hybrid, the Detector and the QuietFlux");
  static_assert(Scheme::description.order_in_2d == 0,
                "the moments form runs in 1D alone; remove .order_in_2d");
  static_assert(Scheme::description.order <= 6,
                "the quadrature of the moments form has order 6; keep .order within that");
  static_assert(check_cell_formula<Scheme, typename Scheme::Polynomial, Role::polynomial>());
  if constexpr (HasLimiter<Scheme>)
    static_assert(check_cell_formula<Scheme, typename Scheme::Limiter, Role::limiter>());
  return true;
}

template <class Scheme>
consteval bool check_face_formulas() {
  static_assert(HasFlux<Scheme> || Interpolates<Scheme>,
                "a scheme needs a formula named Flux: struct Flux {...}; or, without slopes, one named "
                "Interpolation; or, on moments, one named Polynomial");
  if constexpr (HasFlux<Scheme>) static_assert(check_formula<Scheme, typename Scheme::Flux, Role::flux>());
  if constexpr (Interpolates<Scheme>)
    static_assert(check_formula<Scheme, typename Scheme::Interpolation, Role::interpolation>());

  constexpr Form form = Scheme::description.form;
  static_assert(form == Form::split || !HasSlopeFlux<Scheme>,
                "a scheme that uses slopes runs in the split form alone; remove .form from the description");
  static_assert(form != Form::volume || HasFlux<Scheme>, "the volume form needs a formula named Flux");
  static_assert(form != Form::interpolated || Interpolates<Scheme>,
                "the interpolated form needs a formula named Interpolation");

  constexpr bool limits = Scheme::description.limiting != Limiting::none;
  static_assert(!limits || HasLimiter<Scheme>, "a description with .limiting needs a formula named Limiter");
  if constexpr (HasSlopeFlux<Scheme> || HasMixedFlux<Scheme> || limits) {
    static_assert(check_slope_formulas<Scheme>());
  }
  return check_hybrid_parts<Scheme>();
}

template <class Scheme>
consteval bool check_scheme() {
  static_assert(HasDescription<Scheme>,
                "a scheme needs: static constexpr Description description{.name = NAME, .order = 5};");
  static_assert(*Scheme::description.name != '\0', "the description needs a .name");
  static_assert(Scheme::description.order > 0, "the description needs the design .order");
  static_assert(
      0 <= Scheme::description.order_in_2d && Scheme::description.order_in_2d <= Scheme::description.order,
      "the description's .order_in_2d is for a scheme that loses order in 2D; keep it within .order");
  static_assert(0 <= Scheme::description.cfl && Scheme::description.cfl <= 0.6,
                "the description's .cfl is for a scheme that needs a shorter step than the usual; keep it "
                "from 0 to 0.6");
  static_assert(HasParameters<Scheme>, "a scheme needs: static constexpr Parameters parameters{...};");
  static_assert(!NamesOwnParts<Scheme>,
                "`own_parts` belongs inside the formula that it describes, such as Flux");
  static_assert(!NamesRates<Scheme>,
                "`stated_rates` belongs inside the formula that it describes, such as Flux");
  static_assert(Scheme::description.limiting != Limiting::none || !HasLimiter<Scheme>,
                "the Limiter would never run: add .limiting = Limiting::in_time_step, or "
                "Limiting::before_fluxes, to the description");
  if constexpr (OnMoments<Scheme>) {
    return check_moment_formulas<Scheme>();
  } else {
    return check_face_formulas<Scheme>();
  }
}

}  // namespace wenobench::inline WENOBENCH_ISA::contract
