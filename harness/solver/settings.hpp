#pragma once

#include <optional>
#include <string_view>

#include "schemes/interface/form.hpp"

namespace wenobench {

/// Where the Lax-Friedrichs splitting takes its alpha from.
enum class Splitting {
  global,     ///< one per direction: the largest speed of any field, anywhere
  per_field,  ///< one per direction and characteristic field
  local,      ///< each field's largest speed on the face's stencil
  roe,        ///< none, but pure upwinding, for each field whose speed keeps its sign across the face
};

/// The variables in which a scheme reconstructs a system.
enum class Projection { characteristic, component };

enum class Integrator { ssp_rk3, ssp_rk104, rk4, rk8, automatic };

/// What all forms but the split one take the flux from, given the two states at a face.
enum class RiemannSolver { rusanov, lax_friedrichs, hll, hllc, roe, from_file };

/// HWENO-U and its kin are published with the global flux of Lax and Friedrichs.
constexpr RiemannSolver default_riemann_solver(Form form) {
  return form == Form::moments ? RiemannSolver::lax_friedrichs : RiemannSolver::rusanov;
}

struct RiemannFile;

/// How the volume form averages the flux over a face in 2D.
enum class Faces {
  converted,  ///< at sixth order, from the neighbouring faces
  midpoint,   ///< at second order, by one flux
};

/// How a case is solved. The defaults are the paper's.
struct SolverSettings {
  double cfl = 0.6;
  std::optional<double> dt_power;  ///< dt ~ dx^power; by default 1, or what keeps the order on a smooth case
  std::optional<double> t_end;     ///< by default the case's
  Splitting splitting = Splitting::global;
  Integrator integrator = Integrator::ssp_rk3;
  int threads = 0;  ///< at most this many; 0 for all. It changes no bit of the result

  double alpha_margin = 1;         ///< multiplies the wave speeds, in the splitting and in the time step
  std::optional<bool> positivity;  ///< whether fluxes are limited; by default as the case says
  Projection fields = Projection::characteristic;

  bool cfl_is_given = false;  ///< so that Integrator::automatic keeps to `cfl` even if that is the default

  std::optional<Form> form;                   ///< by default the scheme's
  std::optional<RiemannSolver> riemann;       ///< by default the form's
  std::optional<Faces> faces;                 ///< by default converted
  bool splitting_is_given = false;            ///< so that even the default is refused where nothing is split
  const RiemannFile* riemann_file = nullptr;  ///< with RiemannSolver::from_file

  /// The threshold from which the sensor calls a face rough. By default the scheme's, and most have none.
  std::optional<double> hybrid;
};

/// The names that flags and files use.
std::string_view to_string(Splitting splitting);
std::string_view to_string(Integrator integrator);
std::string_view to_string(Projection fields);
std::string_view to_string(Form form);
std::string_view to_string(RiemannSolver solver);
std::string_view to_string(Faces faces);

/// Throw InputError, listing the known names.
Splitting parse_splitting(std::string_view name);
Integrator parse_integrator(std::string_view name);

}  // namespace wenobench
