#pragma once
// The table of solver settings. Flags, gate and paper files, the manifest and a run's key all read it, so a
// new setting is a member of SolverSettings and one row.

#include <algorithm>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "harness/solver/settings.hpp"
#include "support/toml_value.hpp"

namespace wenobench {

/// Nothing, if the case or the scheme decides; or yes or no, a number, or a name.
using SettingValue = std::variant<std::monostate, bool, double, std::string>;

struct Setting {
  enum class Kind { number, name, on_off };

  /// What a run's key holds of the setting. A new setting is there only if it is changed, or else every
  /// earlier checkpoint would be of another run.
  enum class InKey { if_changed, always, never };

  std::string key;  ///< in files, such as "dt_power"
  Kind kind;
  std::string help;
  std::function<SettingValue(const SolverSettings&)> value;

  /// Throws InputError, in which `what` names the setting.
  std::function<void(SolverSettings&, std::string_view text, std::string_view what)> read;
  std::function<void(SolverSettings&)> reset;

  /// Whether it is changed, or users gave it its default.
  std::function<bool(const SolverSettings&)> is_given;

  InKey in_key = InKey::if_changed;
  std::vector<Form> forms;  ///< in which it means something; empty for all
  bool takes_files = false;

  /// A text that read() takes as it would take this one now, even after the file that it names has changed.
  /// A path counts from the folder.
  std::string pinned(std::string_view text, const std::filesystem::path& folder = {}) const;

  std::string flag() const;                                ///< such as "--dt-power"
  std::string text(const SolverSettings& settings) const;  ///< which read() takes back
  bool is_changed(const SolverSettings& settings) const { return value(settings) != value({}); }
  bool decides_results() const { return in_key != InKey::never; }
  bool acts_in(Form form) const { return forms.empty() || std::ranges::count(forms, form) > 0; }
};

const std::vector<Setting>& setting_table();

/// By its key, in any letter case and with - for _. Null if there is none.
const Setting* find_setting(std::string_view name);

/// Resets those that mean nothing in this form.
void drop_idle_settings(SolverSettings& settings, Form form);

/// The flags for those settings that decide results and are not at their defaults: "--cfl 0.3". Often empty.
std::string changed_settings(const SolverSettings& settings);

/// The keys of the settings that decide results, which are those that a file may hold.
std::vector<std::string> setting_keys();

/// `settings`, with those that a table of a TOML file gives in their place. A table that gives a form
/// inherits only what acts in it, and a path counts from the file's folder. Throws InputError.
SolverSettings read_settings(const TomlValue& table, SolverSettings settings = {});

/// A line of TOML for each setting that changed_settings() would name.
/// If given, `change_path` makes the path of a file from its absolute one.
using PathChange = std::function<std::string(const std::string&)>;
std::string settings_as_toml(const SolverSettings& settings, const PathChange& change_path = {});

/// A number in a TOML file, or a formula such as "5/3". Throws InputError.
double number_of(const TomlValue& value);

}  // namespace wenobench
