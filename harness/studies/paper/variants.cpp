#include "harness/studies/paper/variants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "cases/equations/conservation_law.hpp"
#include "harness/solver/integrator.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/setting_table.hpp"

namespace wenobench {
namespace {

std::string fraction_text(int numerator, int denominator) {
  const int common = std::gcd(numerator, denominator);
  return denominator == common ? std::to_string(numerator / common)
                               : fmt::format("{}/{}", numerator / common, denominator / common);
}

/// The usual values of each setting that is searched. The program's default comes first, so it wins a tie.
std::vector<std::pair<std::string, std::vector<std::string>>> usual_values(const PaperTable& table,
                                                                           const SolverSettings& settings) {
  const int in_time = runge_kutta(settings.integrator).order;
  const std::string keeping_order = fraction_text(std::max(table.scheme.order(), in_time), in_time);
  std::vector<std::string> powers{"1", keeping_order, "5/3", "2"};
  if (table.problem.smooth) std::swap(powers[0], powers[1]);
  std::vector<std::pair<std::string, std::vector<std::string>>> values{
      {"dt_power", powers},
      {"splitting", {"global", "per-field", "local", "roe"}},
      {"riemann", {"rusanov", "lax-friedrichs", "hll", "hllc", "roe"}},
      {"alpha_margin", {"1", "1.01", "1.1"}}};
  if (table.problem.dimensions == 2) values.push_back({"faces", {"converted", "midpoint"}});
  return values;
}

/// The usual values and the file's own, each once; or the one that a flag or the colon pins.
std::vector<std::string> values_to_try(const Setting& setting, std::vector<std::string> usual,
                                       const SolverSettings& stated, const SettingFlags& pinned) {
  if (pinned.contains(setting.key)) return {pinned.at(setting.key)};
  if (setting.is_changed(stated)) usual.push_back(setting.text(stated));
  std::vector<std::string> distinct;
  std::vector<SettingValue> seen;
  for (const std::string& text : usual) {
    SolverSettings settings;
    setting.read(settings, text, setting.key);
    if (std::ranges::count(seen, setting.value(settings)) > 0) continue;
    seen.push_back(setting.value(settings));
    distinct.push_back(text);
  }
  return distinct;
}

SolverSettings stated_settings(const PaperTable& table, const PaperOptions& options) {
  return settings_of(table.scheme, under_flags(table.scheme, table.conventions.settings, options.flags));
}

/// Variants that are ranked together must have the same keys. Without `names_form`, those are the split
/// form's.
std::vector<Variant> variants_in(Form form, bool names_form, const PaperTable& table,
                                 const PaperOptions& options) {
  std::vector<Variant> variants{{holds_averages(form) ? Points::centres : table.problem.points}};
  if (table.problem.solids.empty() && !holds_averages(form))
    variants.push_back({table.problem.points == Points::nodes ? Points::centres : Points::nodes});
  for (Variant& variant : variants) {
    if (names_form) variant.settings.push_back({"form", std::string(to_string(form))});
  }
  const SolverSettings stated = stated_settings(table, options);
  SettingFlags pinned = table.scheme.settings;
  pinned.insert(options.flags.begin(), options.flags.end());
  for (const auto& [key, usual] : usual_values(table, stated)) {
    const Setting& setting = *find_setting(key);
    if (!names_form && !setting.acts_in(form)) continue;
    const std::vector values =
        setting.acts_in(form) ? values_to_try(setting, usual, stated, pinned) : std::vector{std::string()};
    std::vector<Variant> longer;
    for (const Variant& variant : variants) {
      for (const std::string& value : values) longer.emplace_back(variant).settings.push_back({key, value});
    }
    variants = std::move(longer);
  }
  return variants;
}

}  // namespace

Conventions Variant::applied(Conventions conventions) const {
  conventions.points = points;
  for (const StatedSetting& choice : settings) {
    if (!choice.value.empty()) find_setting(choice.key)->read(conventions.settings, choice.value, choice.key);
    if (choice.key == "form") drop_idle_settings(conventions.settings, *conventions.settings.form);
  }
  return conventions;
}

std::vector<Variant> variants_of(const PaperTable& table, const PaperOptions& options) {
  const Form form = form_of(table.scheme, stated_settings(table, options));
  return variants_in(form, form != Form::split, table, options);
}

std::vector<Variant> variants_in_other_forms(const PaperTable& table, const PaperOptions& options) {
  if (options.flags.contains("form") || table.scheme.settings.contains("form")) return {};
  std::vector<Variant> variants;
  for (const Form form : {Form::split, Form::volume, Form::interpolated}) {
    const auto acts = [&](const auto& flag) { return find_setting(flag.first)->acts_in(form); };
    if (form != form_of(table.scheme, stated_settings(table, options)) &&
        !obstacle_to_form(table.scheme, form) && std::ranges::all_of(options.flags, acts))
      std::ranges::move(variants_in(form, true, table, options), std::back_inserter(variants));
  }
  return variants;
}

/// A scalar law has one field, and with one speed everywhere the splittings differ
/// only in that Roe's has no margin.
std::string run_of(const Variant& variant, const Case& problem) {
  SolverSettings settings = variant.applied({}).settings;
  const bool is_scalar = ConservationLaw(problem).components() == 1,
             is_linear = problem.equation.kind == EquationKind::advection;
  if ((is_scalar && settings.splitting == Splitting::per_field) ||
      (is_linear && (settings.splitting == Splitting::local || settings.alpha_margin == 1)))
    settings.splitting = Splitting::global;
  if (is_scalar && settings.riemann == RiemannSolver::roe) settings.riemann = RiemannSolver::hll;
  return fmt::format("{} {} {}", to_string(variant.points), variant.epsilon, settings_as_toml(settings));
}

/// On cell centres the mean is the normalised integral. L∞ alone does not depend on the sum.
std::vector<ErrorNorm> norms_for(Points points, const std::vector<PaperRow>& rows) {
  const auto has_a_sum = [](const PaperRow& row) { return row.printed.errors[0] || row.printed.errors[1]; };
  if (std::ranges::none_of(rows, has_a_sum)) return {ErrorNorm::mean};
  if (points == Points::centres) return {ErrorNorm::mean, ErrorNorm::integral};
  return {ErrorNorm::mean, ErrorNorm::integral, ErrorNorm::normalised_integral};
}

}  // namespace wenobench
