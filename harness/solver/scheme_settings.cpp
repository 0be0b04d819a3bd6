#include "harness/solver/scheme_settings.hpp"

#include <fmt/format.h>

#include <utility>

#include "cases/equations/conservation_law.hpp"
#include "harness/compiling/riemann_file.hpp"
#include "harness/mesh/cell_means.hpp"
#include "harness/proofs/replay.hpp"
#include "harness/solver/integrator.hpp"
#include "harness/solver/named_inputs.hpp"
#include "harness/solver/setting_table.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

/// Weights that are set for one formula alone would be lost without a word in a form that runs the other.
std::optional<std::string> idle_weights(const Scheme& scheme, Form form) {
  const bool interpolates = form == Form::interpolated;
  const Role used = interpolates ? Role::interpolation : Role::flux,
             idle = interpolates ? Role::flux : Role::interpolation;
  if (!scheme.has(idle)) return std::nullopt;
  const auto is_changed = [&, defaults = default_scheme(*scheme.module).tuning.weights](Role role) {
    return scheme.tuning.weights[static_cast<int>(role)] != defaults[static_cast<int>(role)];
  };
  if (!is_changed(idle) || is_changed(used)) return std::nullopt;
  const std::string_view name = scheme.formula(used).weights.name;
  return fmt::format(
      "{} sets the weights of its {}, which the {} form does not use; {}", scheme.label,
      interpolates ? "Flux" : "Interpolation", to_string(form),
      name.empty() ? "leave them out" : fmt::format("set {0}0, {0}1 and so on, or give another form", name));
}

std::string idle_in_form(const std::string& given, const Setting& setting, const Scheme& scheme, Form form) {
  return fmt::format("{} means nothing in the {} form, in which {} runs; leave it out, or give the form {}",
                     given, to_string(form), scheme.label, to_string(setting.forms.front()));
}

/// A condition that picks nodes might pick no cell's centre, and its data would vanish without a word.
void put_on_cells(Case& problem) {
  if (std::exchange(problem.points, Points::centres) == Points::centres) return;
  for_each_formula_of_data(problem, [&](const Formula& formula) {
    if (!picks_cells(formula)) return;
    throw InputError(fmt::format(
        "{} picks nodes by a condition that holds dx or dy, and finite volumes have no nodes; write the "
        "condition for points = \"centres\"",
        problem.name));
  });
}

Form flagged_form(const SettingFlags& flags) {
  SolverSettings settings;
  find_setting("form")->read(settings, flags.at("form"), "--form");
  return *settings.form;
}

}  // namespace

SolverSettings settings_of(const Scheme& scheme, SolverSettings settings) {
  for (const auto& [key, text] : scheme.settings) {
    const Setting* const setting = find_setting(key);
    if (setting == nullptr)
      throw InputError(fmt::format("{} has the unknown setting '{}'; remove it", scheme.label, key));
    text.empty() ? setting->reset(settings) : setting->read(settings, text, key);
  }
  return settings;
}

Form form_of(const Scheme& scheme, const SolverSettings& settings) {
  return settings_of(scheme, settings).form.value_or(scheme.module->description.form);
}

std::optional<double> hybrid_of(const Scheme& scheme, const SolverSettings& settings) {
  const std::optional<double> given = settings_of(scheme, settings).hybrid;
  const double own = scheme.module->description.hybrid;
  return given || own == 0 ? given : own;
}

Scheme in_form_of(Scheme scheme, const SolverSettings& settings) {
  if (settings.riemann_file != nullptr) scheme.settings.try_emplace("riemann", settings.riemann_file->pin);
  for (const char* key : {"form", "faces", "hybrid"}) {
    if (find_setting(key)->is_given(settings))
      scheme.settings.try_emplace(key, find_setting(key)->text(settings));
  }
  return scheme;
}

std::optional<std::string> obstacle_to_form(const Scheme& scheme, Form form) {
  if (scheme.has_moments()) {
    if (form == Form::moments) return std::nullopt;
    return fmt::format("{} advances first moments, and the {} form has none; run it in the moments form",
                       scheme.label, to_string(form));
  }
  if (form == Form::moments) {
    return fmt::format("{} has no formula Polynomial, which the moments form needs; run it in the {} form",
                       scheme.label, to_string(scheme.module->description.form));
  }
  if (scheme.is_hermite() && form != Form::split) {
    return fmt::format("{} is a Hermite scheme, and the {} form has no slopes; run it in the split form",
                       scheme.label, to_string(form));
  }
  if (!scheme.roles_in(form).empty()) return idle_weights(scheme, form);
  const bool interpolates = form == Form::interpolated;
  return fmt::format("{} has no formula {}, which the {} form needs; run it in the {} form", scheme.label,
                     interpolates ? "Interpolation" : "Flux", to_string(form),
                     interpolates ? "split or the volume" : "interpolated");
}

std::optional<std::string> obstacle_to_hybrid(const Scheme& scheme, Form form) {
  if (form == Form::moments)
    return fmt::format("{} runs in the moments form, which has no hybrids; leave out hybrid", scheme.label);
  for (const Role role : scheme.roles_in(form)) {
    if (role == Role::mixed_flux || (gives_face_values(role) && scheme.quiet_role_in(form))) continue;
    if (linear_form(traced_formula(scheme, role))) continue;
    return fmt::format("the {} of {} has no linear limit for the quiet faces of a hybrid; leave out hybrid{}",
                       to_string(role), scheme.label,
                       !gives_face_values(role) ? ""
                       : interpolates(role)     ? ", or give a scheme file a QuietInterpolation"
                                                : ", or give a scheme file a QuietFlux");
  }
  return std::nullopt;
}

void check_form(const Scheme& scheme, const SolverSettings& settings) {
  const SolverSettings own = settings_of(scheme, settings);
  const Form form = form_of(scheme, settings);
  if (const auto obstacle = obstacle_to_form(scheme, form)) throw InputError(*obstacle);
  if (const auto obstacle = hybrid_of(scheme, settings) ? obstacle_to_hybrid(scheme, form) : std::nullopt)
    throw InputError(*obstacle);
  for (const Setting& setting : setting_table()) {
    if (setting.acts_in(form) || !setting.is_given(own)) continue;
    const std::string name = scheme.settings.contains(setting.key) ? setting.key + "=" : setting.flag() + " ";
    throw InputError(idle_in_form(name + setting.text(own), setting, scheme, form));
  }
}

SolverSettings under_flags(const Scheme& scheme, SolverSettings stated, const SettingFlags& flags) {
  if (flags.contains("form") && !obstacle_to_form(scheme, flagged_form(flags))) {
    const Form before = form_of(scheme, stated);
    stated.form = flagged_form(flags);
    if (const Form form = form_of(scheme, stated); form != before) drop_idle_settings(stated, form);
  }
  const Form form = form_of(scheme, stated);
  for (const auto& [key, text] : flags) {
    const Setting& setting = *find_setting(key);
    if (key == "hybrid" && obstacle_to_hybrid(scheme, form)) continue;
    if (key != "form" && setting.acts_in(form)) setting.read(stated, text, setting.flag());
  }
  return stated;
}

std::vector<std::string> check_flags_taken(const std::vector<std::pair<Scheme, SolverSettings>>& runs,
                                           const SettingFlags& flags) {
  if (runs.empty()) return {};
  std::vector<std::string> remarks;
  const auto remark_once = [&](const std::string& remark) {
    if (std::ranges::count(remarks, remark) == 0) remarks.push_back(remark);
  };
  if (flags.contains("hybrid")) {
    const auto obstacle = [](const auto& run) {
      return obstacle_to_hybrid(run.first, form_of(run.first, run.second));
    };
    if (std::ranges::all_of(runs, [&](const auto& run) { return obstacle(run).has_value(); }))
      throw InputError(*obstacle(runs[0]));
    for (const auto& run : runs) {
      if (!obstacle(run)) continue;
      remark_once(run.first.label +
                  (run.first.has_moments() ? " is in the moments form" : " has no linear limit") +
                  ", and runs without --hybrid.");
    }
  }
  if (flags.contains("form")) {
    const Form form = flagged_form(flags);
    const auto cannot = [&](const auto& run) { return obstacle_to_form(run.first, form).has_value(); };
    if (std::ranges::all_of(runs, cannot)) throw InputError(*obstacle_to_form(runs[0].first, form));
    for (const auto& run : runs) {
      if (!cannot(run)) continue;
      remark_once(fmt::format("{} cannot take --form {}, and runs in the {} form.", run.first.label,
                              to_string(form), to_string(form_of(run.first, run.second))));
    }
  }
  for (const auto& [key, text] : flags) {
    const Setting& setting = *find_setting(key);
    if (std::ranges::any_of(runs,
                            [&](const auto& run) { return setting.acts_in(form_of(run.first, run.second)); }))
      continue;
    const auto& [scheme, settings] = runs[0];
    const std::string unpinned = text.substr(0, text.find('\n'));
    throw InputError(
        idle_in_form(setting.flag() + " " + unpinned, setting, scheme, form_of(scheme, settings)));
  }
  return remarks;
}

std::optional<std::string> obstacle_to_dimensions(const Scheme& scheme, int dimensions) {
  if (!scheme.has_moments() || dimensions == 1) return std::nullopt;
  return fmt::format(
      "{} advances first moments, and in 2D such a scheme needs polynomials in x and y, which are out of "
      "reach; give it a case in 1D",
      scheme.label);
}

std::vector<Scheme> able_to_run_in(int dimensions, std::vector<Scheme> schemes) {
  std::erase_if(schemes,
                [&](const Scheme& scheme) { return obstacle_to_dimensions(scheme, dimensions).has_value(); });
  return schemes;
}

std::string note_on_runs_in_2d(const Scheme& scheme) {
  return scheme.label + " runs in 1D alone, as all schemes on moments do, so its runs in 2D are left out.";
}

std::optional<std::string> obstacle_in_case(const RunRequest& request) {
  if (auto obstacle = obstacle_to_dimensions(request.scheme, request.problem.dimensions)) return obstacle;
  if (const RiemannFile* file = request.own_settings().riemann_file) {
    if (auto obstacle = BoundSolver(*file, request.problem).obstacle) return obstacle;
  }
  if (request.scheme.has_detector() && request.hybrid() > 0) {
    if (auto obstacle = BoundDetector(request.scheme, request.problem).obstacle) return obstacle;
  }
  if (request.own_settings().riemann != RiemannSolver::hllc || ConservationLaw(request.problem).has_hllc())
    return std::nullopt;
  return fmt::format(
      "the Riemann solver hllc restores a contact between two waves, and the law of {} has none; use hll or "
      "roe",
      request.problem.name);
}

double shared_t_end(const Case& problem, std::span<const Scheme> schemes, const SolverSettings& settings) {
  const auto t_end = [&](const Scheme& scheme) {
    return settings_of(scheme, settings).t_end.value_or(problem.t_end);
  };
  for (const Scheme& scheme : schemes) {
    if (t_end(scheme) == t_end(schemes.front())) continue;
    throw InputError(fmt::format(
        "{} ends at t = {:g} and {} at t = {:g}, but schemes are compared at one time; give --t-end for all",
        schemes.front().label, t_end(schemes.front()), scheme.label, t_end(scheme)));
  }
  return schemes.empty() ? settings.t_end.value_or(problem.t_end) : t_end(schemes.front());
}

SolverSettings RunRequest::own_settings() const {
  SolverSettings own = settings_of(scheme, settings);
  if (!own.cfl_is_given && own.cfl == SolverSettings().cfl) own.cfl = default_cfl_of(scheme, own.integrator);
  return own;
}

Form RunRequest::form() const { return form_of(scheme, settings); }

std::optional<double> RunRequest::hybrid() const { return hybrid_of(scheme, settings); }

bool RunRequest::converts_faces() const {
  return form() == Form::volume && problem.dimensions == 2 && own_settings().faces != Faces::midpoint;
}

double RunRequest::dt_power() const {
  const SolverSettings own = own_settings();
  const double keeping_order = std::max(1.0, 1.0 * scheme.order() / runge_kutta(own.integrator).order);
  return own.dt_power.value_or(problem.smooth ? keeping_order : 1);
}

SolverSettings RunRequest::effective_settings() const {
  SolverSettings effective = own_settings();
  effective.dt_power = dt_power();
  effective.t_end = t_end();
  effective.hybrid = hybrid();
  effective.positivity =
      keeps_positivity() || problem.positivity ? std::optional(keeps_positivity()) : std::nullopt;
  effective.form = form() == Form::split ? std::nullopt : std::optional(form());
  if (effective.riemann == default_riemann_solver(form())) effective.riemann.reset();
  if (converts_faces() || problem.dimensions == 1) effective.faces.reset();
  return effective;
}

RunRequest on_its_grid(RunRequest request) {
  request = settled(std::move(request));
  if (holds_averages(request.form())) share_prescribed_stretches(request.problem);
  request.problem = on_grid(std::move(request.problem), request.grid);
  return request;
}

RunRequest settled(RunRequest request) {
  request.settings = request.own_settings();
  request.scheme.settings.clear();
  if (holds_averages(request.form())) put_on_cells(request.problem);
  return request;
}

}  // namespace wenobench
