#pragma once
// The flags and conversions that several commands share. All conversions throw InputError.

#include <map>

#include "harness/commands/command.hpp"
#include "harness/inputs/layout/score_options.hpp"
#include "harness/measure/metric.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "reports/table.hpp"

namespace wenobench {

inline constexpr const char* case_help = "A name from `wenobench list`, or a case file";
inline constexpr const char* scheme_help =
    "A name from `wenobench list` or a scheme file, with any parameters or settings: "
    "weno-z:epsilon=1e-8,form=volume";
inline constexpr const char* no_timings_help =
    "Leave out the error against CPU time, which needs an idle machine";

/// A flag for each row of the table of settings.
class SolverFlags {
 public:
  void declare(Flags& flags);

  /// These settings, with the flags that were given in their place.
  SolverSettings settings(SolverSettings settings = {}) const;

  bool is_given(const std::string& key) const { return given_.at(key).has_value(); }

  /// The text of each flag that was given, by its key.
  SettingFlags given() const;

 private:
  std::map<std::string, std::optional<std::string>> given_;  ///< by key
};

/// --variable and --norm.
class MetricFlags {
 public:
  void declare(Flags& flags);
  bool any_given() const { return variable_ || norm_; }
  ErrorMetric metric() const { return {variable_.value_or(""), parse_error_norm(norm_.value_or("mean"))}; }

 private:
  std::optional<std::string> variable_, norm_;
};

/// Loads each scheme; all the built-in ones if none is given.
std::vector<Scheme> schemes_from_flags(const std::vector<std::string>& specifications);

/// The same, each set to ignore the flags that it cannot take. Of the built-in ones by default, those that
/// cannot take --form are left out; one that users named keeps its own form, and its label then says so.
std::vector<Scheme> schemes_under_flags(const std::vector<std::string>& specifications,
                                        const SettingFlags& flags, Context& context);

void warn_of_those_without_2d(const std::vector<Scheme>& schemes, Context& context);

/// Those of the schemes that can run in this many dimensions, with a warning about each other. Throws if none
/// can.
std::vector<Scheme> schemes_in_dimensions(const std::vector<Scheme>& schemes, int dimensions,
                                          Context& context);

/// "200" or "240x60".
GridSize grid_from_flag(const Case& problem, std::string_view size);

/// "10,20,40" or "20x10,40x20"; the case's own grids if the flag is absent.
std::vector<GridSize> grids_from_flag(const Case& problem, const std::optional<std::string>& list);

/// The flags that say how to read another solver's files.
class ScoreFlags {
 public:
  void declare(Flags& flags);
  bool any_given() const {
    return columns_ || rows_ || cell_averages_ || point_values_ || conserved_ || primitive_ || header_ ||
           no_header_;
  }
  ScoreOptions options(const ErrorMetric& metric) const;

 private:
  std::optional<std::string> columns_, rows_;
  bool cell_averages_ = false, point_values_ = false, conserved_ = false, primitive_ = false;
  bool header_ = false, no_header_ = false;
};

}  // namespace wenobench
