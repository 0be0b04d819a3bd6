#pragma once
// WENOBENCH_SCHEME(Name), the last line of a scheme file.

#include "schemes/interface/contract.hpp"
#include "schemes/interface/kernels.hpp"

namespace wenobench::inline WENOBENCH_ISA {

template <class Scheme, class Formula, Role role>
int trace_formula(Recorder& to) {
  Traced::recorder = &to;
  return evaluate<Scheme, Formula>(role, TraceSource{}).position();
}

template <class Scheme, class Formula, Role role>
consteval void add_formula(SchemeModule& module) {
  FormulaModule& formula = module.formulas[static_cast<int>(role)];
  formula.trace = trace_formula<Scheme, Formula, role>;
  formula.own_parts = own_parts_of<Formula>();
  if constexpr (contract::HasRates<Formula>) formula.stated_rates = Formula::stated_rates;
  if constexpr (!InOnePiece<Formula>) formula.weights = Formula::weights;
  formula.stencils = contract::stencils_of<Formula>();
  if constexpr (contract::OnMoments<Scheme>) {
    for (int k = 0; k < formula.stencils.count; ++k)
      formula.stencils.items[k].slopes = formula.stencils.items[k].moments;
  }
}

template <class Scheme>
consteval void add_moment_formulas(SchemeModule& module) {
  module.description.form = Form::moments;
  add_formula<Scheme, in_cell::FaceValue<Scheme>, Role::polynomial>(module);
  module.kernels.reconstruction = sides_kernel<Scheme, in_cell::FaceValue<Scheme>, Role::polynomial>;
  module.kernels.cell = cell_kernel<Scheme>;
  if constexpr (Scheme::description.limiting != Limiting::none) {
    add_formula<Scheme, in_cell::NewMoment<Scheme>, Role::limiter>(module);
    module.kernels.limiter = unsplit_kernel<Scheme, in_cell::NewMoment<Scheme>, Role::limiter>;
    if constexpr (!contract::HasLimiter<Scheme>) {
      FormulaModule& limiter = module.formulas[static_cast<int>(Role::limiter)];
      limiter.repeats_blend = true;
      limiter.stated_rates = StatedRates();  // They are those of the value at a face.
    }
  }
}

template <class Scheme>
consteval void add_hybrid_parts(SchemeModule& module) {
  if constexpr (contract::HasQuietFlux<Scheme>) {
    add_formula<Scheme, typename Scheme::QuietFlux, Role::quiet_flux>(module);
    module.kernels.quiet_flux = sides_kernel<Scheme, typename Scheme::QuietFlux, Role::quiet_flux>;
  }
  if constexpr (contract::HasQuietInterpolation<Scheme>) {
    using Formula = typename Scheme::QuietInterpolation;
    add_formula<Scheme, Formula, Role::quiet_interpolation>(module);
    module.kernels.quiet_interpolation = sides_kernel<Scheme, Formula, Role::quiet_interpolation>;
  }
  if constexpr (contract::Detects<Scheme>) {
    module.detector.trace = detection::trace<Scheme>;
    module.kernels.detector = detection::kernel<Scheme>;
    if constexpr (requires { Scheme::Detector::points_per_side; })
      module.detector.points_per_side = Scheme::Detector::points_per_side;
  }
}

template <class Scheme>
consteval void add_face_formulas(SchemeModule& module) {
  if constexpr (contract::HasFlux<Scheme>) {
    add_formula<Scheme, typename Scheme::Flux, Role::flux>(module);
    module.kernels.flux = flux_kernel<Scheme>;
    if constexpr (!contract::HasSlopeFlux<Scheme>)
      module.kernels.reconstruction = sides_kernel<Scheme, typename Scheme::Flux, Role::flux>;
  } else {
    module.description.form = Form::interpolated;
  }
  if constexpr (contract::Interpolates<Scheme>) {
    add_formula<Scheme, typename Scheme::Interpolation, Role::interpolation>(module);
    module.kernels.interpolation = sides_kernel<Scheme, typename Scheme::Interpolation, Role::interpolation>;
  }
  if constexpr (requires { typename Scheme::SlopeFlux; }) {
    add_formula<Scheme, typename Scheme::SlopeFlux, Role::slope_flux>(module);
    add_formula<Scheme, typename Scheme::MixedFlux, Role::mixed_flux>(module);
    if constexpr (!HasNonlinearSlopeFlux<Scheme>)
      module.kernels.linear_slope_flux = linear_slope_flux_kernel<Scheme>;
    module.formulas[static_cast<int>(Role::mixed_flux)].is_split =
        contract::IsSplit<typename Scheme::MixedFlux>;
    module.kernels.mixed_flux = unsplit_kernel<Scheme, typename Scheme::MixedFlux, Role::mixed_flux>;
  }
  if constexpr (Scheme::description.limiting != Limiting::none) {
    add_formula<Scheme, typename Scheme::Limiter, Role::limiter>(module);
    module.kernels.limiter = unsplit_kernel<Scheme, typename Scheme::Limiter, Role::limiter>;
  }
  add_hybrid_parts<Scheme>(module);
}

template <class Scheme>
consteval SchemeModule make_module() {
  SchemeModule module{InstructionSet::WENOBENCH_ISA, Scheme::description, Scheme::parameters};
  if constexpr (contract::OnMoments<Scheme>) {
    add_moment_formulas<Scheme>(module);
  } else {
    add_face_formulas<Scheme>(module);
  }
  return module;
}

/// Constant data: no instruction of a wide vector unit runs before the program has looked at the CPU.
template <class Scheme>
inline constexpr SchemeModule module_of = make_module<Scheme>();

}  // namespace wenobench::inline WENOBENCH_ISA

#ifdef WENOBENCH_LOADED
#define WENOBENCH_SCHEME(Name)                                                      \
  static_assert(::wenobench::contract::check_scheme<Name>());                       \
  extern "C" [[gnu::visibility("default")]] const void* wenobench_scheme_module() { \
    return &::wenobench::module_of<Name>;                                           \
  }
#else
#define WENOBENCH_SCHEME(Name)                                          \
  static_assert(::wenobench::contract::check_scheme<Name>());           \
  [[maybe_unused]] static const bool wenobench_##Name##_is_registered = \
      ::wenobench::register_scheme(::wenobench::module_of<Name>);
#endif
