#include "harness/solver/setting_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cases/formula/formula.hpp"
#include "harness/compiling/riemann_file.hpp"
#include "harness/solver/integrator.hpp"
#include "support/names.hpp"
#include "support/numbers.hpp"

namespace wenobench {
namespace {

using Kind = Setting::Kind;
using InKey = Setting::InKey;

const std::vector<std::string_view> splitting_names{"global", "per-field", "local", "roe"};
const std::vector<std::string_view> projection_names{"characteristic", "component"};
const std::vector<std::string_view> form_names{"split", "volume", "interpolated", "moments"};
const std::vector<std::string_view> riemann_names{"rusanov", "lax-friedrichs", "hll", "hllc", "roe"};
const std::vector<std::string_view> faces_names{"converted", "midpoint"};

constexpr std::string_view automatic_name = "auto";

std::vector<std::string_view> integrator_names() {
  std::vector<std::string_view> names;
  for (const RungeKutta& method : runge_kutta_methods()) names.push_back(method.name);
  names.push_back(automatic_name);
  return names;
}

int index_among(const std::vector<std::string_view>& names, std::string_view name, std::string_view what) {
  const auto found = std::ranges::find(names, lower_case(trimmed(name)));
  if (found != names.end()) return static_cast<int>(found - names.begin());
  throw InputError(fmt::format("unknown {} '{}'; choose one of {}", what, name, fmt::join(names, ", ")));
}

bool parse_on_off(std::string_view text, std::string_view what) {
  const std::string word = lower_case(trimmed(text));
  if (word == "on" || word == "true") return true;
  if (word == "off" || word == "false") return false;
  throw InputError(fmt::format("{} is '{}'; give on or off", what, text));
}

/// A parser of the enumerators that have these names.
template <class Enum>
auto one_of(const std::vector<std::string_view>& names, std::string_view what) {
  return [&names, what](std::string_view name) { return static_cast<Enum>(index_among(names, name, what)); };
}

/// A parser of numbers from `lowest` up.
auto at_least(double lowest) {
  return [=](std::string_view text, std::string_view what) {
    const double number = parse_number(text, what);
    if (number < lowest) throw InputError(fmt::format("{} is {}; give {} or more", what, text, lowest));
    return number;
  };
}

double parse_threshold(std::string_view text, std::string_view what) {
  const std::string word = lower_case(trimmed(text));
  if (word != "on" && word != "off") return at_least(0)(text, what);
  throw InputError(
      fmt::format("{} is '{}'; give a threshold such as 1e-3, or 0 to make every face rough", what, text));
}

template <class Member>
SettingValue as_value(const Member& member) {
  if constexpr (std::is_enum_v<Member>) {
    return std::string(to_string(member));
  } else if constexpr (requires { member.has_value(); }) {
    return member ? as_value(*member) : SettingValue();
  } else {
    return std::conditional_t<std::is_same_v<Member, int>, double, Member>(member);
  }
}

/// The mark of a setting for which it matters that users gave it, even at its default.
template <class Member>
bool* given_mark(SolverSettings& settings, Member SolverSettings::*member) {
  if constexpr (std::is_same_v<Member, Splitting>) return &settings.splitting_is_given;
  if constexpr (std::is_same_v<Member, double>)
    return member == &SolverSettings::cfl ? &settings.cfl_is_given : nullptr;
  return nullptr;
}

template <class Member>
Setting row(const char* key, Member SolverSettings::*member, Kind kind, auto parse, const std::string& help,
            InKey in_key = InKey::if_changed) {
  return {key,
          kind,
          help,
          [=](const SolverSettings& settings) { return as_value(settings.*member); },
          [=](SolverSettings& settings, std::string_view text, [[maybe_unused]] std::string_view what) {
            if constexpr (std::invocable<decltype(parse), std::string_view>) {
              settings.*member = parse(text);
            } else {
              settings.*member = parse(text, what);
            }
            if (bool* is_given = given_mark(settings, member)) *is_given = true;
          },
          [=](SolverSettings& settings) {
            settings.*member = SolverSettings().*member;
            if (bool* is_given = given_mark(settings, member)) *is_given = false;
          },
          [=](SolverSettings settings) {
            const bool* is_given = given_mark(settings, member);
            return settings.*member != SolverSettings().*member || (is_given != nullptr && *is_given);
          },
          in_key};
}

Setting only_in(std::vector<Form> forms, Setting setting) {
  setting.forms = std::move(forms);
  return setting;
}

std::string choices(const std::vector<std::string_view>& names) {
  return fmt::format("{} (the default), {}", names[0], fmt::join(names.begin() + 1, names.end(), ", "));
}

/// Its value is the name of a built-in solver, or the path of a file.
Setting riemann_row() {
  Setting setting = row("riemann", &SolverSettings::riemann, Kind::name,
                        one_of<RiemannSolver>(riemann_names, "Riemann solver"),
                        "The Riemann solver of all forms but split: " + choices(riemann_names) +
                            ", or a file such as mine.cpp. The moments form takes lax-friedrichs by default");
  setting.value = [by_name = setting.value](const SolverSettings& settings) {
    return settings.riemann_file != nullptr ? SettingValue(settings.riemann_file->path) : by_name(settings);
  };
  setting.read = [by_name = setting.read](SolverSettings& settings, std::string_view text,
                                          std::string_view what) {
    settings.riemann_file = names_a_file(text) ? &load_riemann_file(text) : nullptr;
    if (settings.riemann_file == nullptr) return by_name(settings, text, what);
    settings.riemann = RiemannSolver::from_file;
  };
  setting.reset = [](SolverSettings& settings) { settings.riemann.reset(), settings.riemann_file = nullptr; };
  setting.takes_files = true;
  return setting;
}

}  // namespace

const std::vector<Setting>& setting_table() {
  using S = SolverSettings;
  const auto thread_count = [](std::string_view text, std::string_view what) {
    return parse_count(text, what, 1024);
  };
  static const std::vector<Setting> table{
      row("threads", &S::threads, Kind::number, thread_count,
          "At most this many threads (default: all); it changes no bit of a result", InKey::never),
      row("cfl", &S::cfl, Kind::number, parse_positive_number,
          "The CFL number (default: 0.6, or less if the scheme needs that)", InKey::always),
      row("dt_power", &S::dt_power, Kind::number, parse_positive_number,
          "The time step shrinks as dx to this power (default: 1; on smooth cases, the scheme's order over "
          "the integrator's)",
          InKey::always),
      row("t_end", &S::t_end, Kind::number, at_least(0),
          "The final time; 0 gives the initial data (default: the case's)", InKey::always),
      only_in({Form::split},
              row("splitting", &S::splitting, Kind::name, parse_splitting,
                  "How the split form splits the flux: " + choices(splitting_names), InKey::always)),
      row("integrator", &S::integrator, Kind::name, parse_integrator,
          "The time integrator: " + choices(integrator_names()) +
              "; auto picks the method and the step, and is often much faster on smooth cases",
          InKey::always),
      row("alpha_margin", &S::alpha_margin, Kind::number, at_least(1),
          "Multiplies the wave speed in the splitting and in the time step (default: 1)"),
      row("positivity", &S::positivity, Kind::on_off, parse_on_off,
          "Limit the fluxes so that density, pressure and depth stay positive (default: as the case says, or "
          "off)"),
      row("fields", &S::fields, Kind::name, one_of<Projection>(projection_names, "kind of fields"),
          "What a scheme reconstructs: " + choices(projection_names)),
      row("form", &S::form, Kind::name, one_of<Form>(form_names, "form"),
          "How the law is discretised: split (finite differences; the default, unless a scheme states its "
          "own), volume (finite volumes), "
          "interpolated (A-WENO) or moments"),
      only_in({Form::volume, Form::interpolated, Form::moments}, riemann_row()),
      only_in(
          {Form::volume},
          row("faces", &S::faces, Kind::name, one_of<Faces>(faces_names, "kind of faces"),
              "In the volume form in 2D: converted (the default) keeps the order; midpoint takes one flux a "
              "face, at order 2")),
      row("hybrid", &S::hybrid, Kind::number, parse_threshold,
          "Where the sensor stays below this threshold, such as 1e-3, take the scheme's linear limit, which "
          "is "
          "much faster (default: no hybrid)"),
  };
  return table;
}

const Setting* find_setting(std::string_view name) {
  std::string key = lower_case(trimmed(name));
  std::ranges::replace(key, '-', '_');
  const auto found = std::ranges::find(setting_table(), key, &Setting::key);
  return found == setting_table().end() ? nullptr : &*found;
}

void drop_idle_settings(SolverSettings& settings, Form form) {
  for (const Setting& setting : setting_table()) {
    if (!setting.acts_in(form)) setting.reset(settings);
  }
}

std::string_view to_string(Form form) { return form_names[static_cast<int>(form)]; }
std::string_view to_string(RiemannSolver solver) {
  return solver == RiemannSolver::from_file ? "a file" : riemann_names[static_cast<int>(solver)];
}
std::string_view to_string(Faces faces) { return faces_names[static_cast<int>(faces)]; }
std::string_view to_string(Splitting splitting) { return splitting_names[static_cast<int>(splitting)]; }
std::string_view to_string(Projection fields) { return projection_names[static_cast<int>(fields)]; }
std::string_view to_string(Integrator integrator) {
  return integrator == Integrator::automatic ? automatic_name : runge_kutta(integrator).name;
}

Splitting parse_splitting(std::string_view name) {
  return static_cast<Splitting>(index_among(splitting_names, name, "splitting"));
}

Integrator parse_integrator(std::string_view name) {
  const std::size_t index = index_among(integrator_names(), name, "integrator");
  return index < runge_kutta_methods().size() ? runge_kutta_methods()[index].integrator
                                              : Integrator::automatic;
}

std::string Setting::flag() const {
  std::string flag = "--" + key;
  std::ranges::replace(flag, '_', '-');
  return flag;
}

std::string Setting::text(const SolverSettings& settings) const {
  const SettingValue held = value(settings);
  if (const auto* number = std::get_if<double>(&held)) return fmt::format("{}", *number);
  if (const auto* is_on = std::get_if<bool>(&held)) return *is_on ? "on" : "off";
  return held.index() == 0 ? "" : std::get<std::string>(held);
}

std::string Setting::pinned(std::string_view text, const std::filesystem::path& folder) const {
  return takes_files && names_a_file(text) ? load_riemann_file(text, folder).pin : std::string(text);
}

std::string changed_settings(const SolverSettings& settings) {
  std::string flags;
  for (const Setting& setting : setting_table()) {
    if (setting.decides_results() && setting.is_changed(settings))
      flags += fmt::format("{}{} {}", flags.empty() ? "" : " ", setting.flag(), setting.text(settings));
  }
  return flags;
}

std::vector<std::string> setting_keys() {
  std::vector<std::string> keys;
  for (const Setting& setting : setting_table()) {
    if (setting.decides_results()) keys.push_back(setting.key);
  }
  return keys;
}

SolverSettings read_settings(const TomlValue& table, SolverSettings settings) {
  if (const TomlValue* form = table.find("form"))
    drop_idle_settings(settings, form->blame([&] { return one_of<Form>(form_names, "form")(form->text()); }));
  for (const Setting& setting : setting_table()) {
    const TomlValue* given = table.find(setting.key);
    if (given == nullptr) continue;
    const std::string text = setting.kind == Kind::number ? fmt::format("{}", number_of(*given))
                             : setting.kind == Kind::name || given->is_text()
                                 ? given->text()
                                 : fmt::format("{}", given->boolean());
    given->blame([&] { setting.read(settings, setting.pinned(text, given->folder()), "the value"); });
  }
  return settings;
}

std::string settings_as_toml(const SolverSettings& settings, const PathChange& change_path) {
  std::string lines;
  for (const Setting& setting : setting_table()) {
    if (!setting.decides_results() || !setting.is_changed(settings)) continue;
    std::string text = setting.text(settings);
    if (change_path && setting.takes_files && names_a_file(text))
      text = change_path(settings.riemann_file->absolute_path);
    lines += fmt::format("{} = {}\n", setting.key, setting.kind == Kind::number ? text : toml_string(text));
  }
  return lines;
}

double number_of(const TomlValue& value) {
  const Formula formula = value.blame([&] { return parse_formula(value.spelling()); });
  const bool varies = std::ranges::any_of(std::array{Variable::x, Variable::y, Variable::t, Variable::u},
                                          [&](Variable variable) { return formula.depends_on(variable); });
  if (varies || !std::isfinite(formula({}))) value.fail("give a finite number");
  return formula({});
}

}  // namespace wenobench
