#pragma once
// Which settings a scheme runs with, and whether they suit it.

#include <map>
#include <optional>
#include <string>

#include "harness/solver/simulation.hpp"

namespace wenobench {

/// The settings, with those that follow the scheme's colon in their place.
SolverSettings settings_of(const Scheme& scheme, SolverSettings settings = {});

Form form_of(const Scheme& scheme, const SolverSettings& settings = {});

/// The largest stable CFL number of a scheme on moments; nothing for any other, or without a linear limit.
std::optional<double> cfl_limit_on_moments(Scheme scheme, Integrator integrator);

/// The usual one, unless the scheme declares a lower one or that limit asks for it.
double default_cfl_of(const Scheme& scheme, Integrator integrator);

/// The threshold of the sensor, if the scheme runs as a hybrid.
std::optional<double> hybrid_of(const Scheme& scheme, const SolverSettings& settings = {});

/// The scheme with those of the settings that decide its spatial operator, for a study that takes no others.
Scheme in_form_of(Scheme scheme, const SolverSettings& settings);

/// Why the scheme cannot run in this form, with the remedy.
std::optional<std::string> obstacle_to_form(const Scheme& scheme, Form form);

/// Why the scheme cannot be a hybrid in this form, with the remedy.
std::optional<std::string> obstacle_to_hybrid(const Scheme& scheme, Form form);

/// Throws InputError if the scheme cannot run in its form or as the hybrid that is asked for, or if a setting
/// or a weight would have no effect in it.
void check_form(const Scheme& scheme, const SolverSettings& settings = {});

/// The texts of a command's flags, by the keys of their settings.
using SettingFlags = std::map<std::string, std::string>;

/// The stated settings, with those flags in their place that the scheme can take.
SolverSettings under_flags(const Scheme& scheme, SolverSettings stated, const SettingFlags& flags);

/// Takes schemes with what under_flags() gave them. Throws InputError if none of them can take some flag, and
/// otherwise names those that keep another form than the flag's, or are no hybrid.
std::vector<std::string> check_flags_taken(const std::vector<std::pair<Scheme, SolverSettings>>& runs,
                                           const SettingFlags& flags);

/// Why the scheme cannot run in this many dimensions, with the remedy.
std::optional<std::string> obstacle_to_dimensions(const Scheme& scheme, int dimensions);

/// Those of the schemes that have no such obstacle.
std::vector<Scheme> able_to_run_in(int dimensions, std::vector<Scheme> schemes);

/// What a command says that leaves out the runs of such a scheme.
std::string note_on_runs_in_2d(const Scheme& scheme);

/// That obstacle, or why the case does not suit the run's Riemann solver or its detector.
std::optional<std::string> obstacle_in_case(const RunRequest& request);

/// The request as a solver takes it: settled, and with the grid's spacings in its formulas.
RunRequest on_its_grid(RunRequest request);

/// The final time of runs that are shown together. Throws InputError if the schemes' colons give several.
double shared_t_end(const Case& problem, std::span<const Scheme> schemes, const SolverSettings& settings);

}  // namespace wenobench
