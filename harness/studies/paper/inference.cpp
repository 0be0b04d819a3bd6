#include "harness/studies/paper/inference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>

#include "harness/runs/schedule.hpp"
#include "harness/solver/integrator.hpp"
#include "harness/solver/setting_table.hpp"

namespace wenobench {
namespace {

constexpr std::size_t most_rows = 4;

/// In the units of estimate_workload(), of which a core does about 4e8 a second.
constexpr double work_of_a_search = 2e9;
constexpr double work_of_a_run = 1e9;
constexpr double work_of_a_test = 3e10;

/// One way to run a row, as texts that the table of settings reads.
struct Variant {
  Points points;
  std::vector<StatedSetting> settings;

  Conventions applied(Conventions conventions) const {
    conventions.points = points;
    for (const StatedSetting& choice : settings)
      setting_named(choice.key).read(conventions.settings, choice.value, choice.key);
    return conventions;
  }

  static const Setting& setting_named(const std::string& key) {
    return *std::ranges::find(setting_table(), key, &Setting::key);
  }
};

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
  return {{"dt_power", powers},
          {"splitting", {"global", "per-field", "local", "roe"}},
          {"alpha_margin", {"1", "1.01", "1.1"}}};
}

/// The usual values and the file's own, each once; or the flag's alone.
std::vector<std::string> values_to_try(const Setting& setting, std::vector<std::string> usual,
                                       const SolverSettings& stated, const PaperOptions& options) {
  if (options.flags.contains(setting.key)) return {options.flags.at(setting.key)};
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

std::vector<Variant> variants_of(const PaperTable& table, const PaperOptions& options) {
  std::vector<Variant> variants{{table.problem.points}};
  if (table.problem.solids.empty())
    variants.push_back({table.problem.points == Points::nodes ? Points::centres : Points::nodes});
  const SolverSettings stated = options.settings(table.conventions.settings);
  for (const auto& [key, usual] : usual_values(table, stated)) {
    const std::vector<std::string> values =
        values_to_try(Variant::setting_named(key), usual, stated, options);
    std::vector<Variant> longer;
    for (const Variant& variant : variants) {
      for (const std::string& value : values) longer.emplace_back(variant).settings.push_back({key, value});
    }
    variants = std::move(longer);
  }
  return variants;
}

/// On cell centres the mean is the normalised integral. L∞ alone does not depend on the sum.
std::vector<ErrorNorm> norms_for(Points points, const std::vector<PaperRow>& rows) {
  const auto has_a_sum = [](const PaperRow& row) { return row.printed.errors[0] || row.printed.errors[1]; };
  if (std::ranges::none_of(rows, has_a_sum)) return {ErrorNorm::mean};
  if (points == Points::centres) return {ErrorNorm::mean, ErrorNorm::integral};
  return {ErrorNorm::mean, ErrorNorm::integral, ErrorNorm::normalised_integral};
}

/// A set of conventions, and each error that it gives where the rows print one.
struct Attempt {
  Variant variant;
  ErrorNorm norm;
  Fit fit;
  std::vector<double> errors;
};

bool has_same_errors(const Attempt& one, const Attempt& other) {
  constexpr double round_off = 1e-6;
  return !one.errors.empty() && std::ranges::equal(one.errors, other.errors, [](double a, double b) {
    return std::abs(a - b) <= round_off * a;
  });
}

class Search {
 public:
  Search(const PaperTable& table, const PaperOptions& options, const Runner& runner)
      : table_(table), options_(options), runner_(runner) {
    for (PaperRow row : table.rows) {
      if (row.is_round_off) continue;
      if (table.has_other_integrator(row)) row.conventions.settings = table.conventions.settings;
      row.conventions.settings = options.settings(row.conventions.settings);
      rows_.push_back(std::move(row));
    }
  }

  Inference run() {
    std::vector<Variant> variants = variants_of(table_, options_);
    drop_refused_ones(variants);
    const std::vector<PaperRow> used = rows_to_use(variants);
    Inference inference{table_.number, table_.problem.name, table_.scheme.label};
    for (const PaperRow& row : used) {
      inference.grids.push_back(row.printed.grid);
      for (const auto& printed : row.printed.errors) inference.values += printed.has_value();
    }
    inference.too_dear = drop_dear_ones(variants, used);

    std::vector<Attempt> attempts = try_variants(variants, used);
    inference.tried = static_cast<int>(attempts.size());
    attempts = ranked(attempts);
    for (const Attempt& attempt : attempts) inference.fits.push_back(attempt.fit);
    if (used.size() == rows_.size()) return inference;

    const Attempt& best = attempts.front();
    const PaperRow& unused = rows_[used.size()];
    inference.test_grid = unused.printed.grid;
    if (options_.full || work(best.variant, unused) <= work_of_a_test) {
      const std::vector<RunRecord> records = runner_({request(best.variant, unused)});
      inference.test = judge(best.variant, best.norm, {unused}, records.data()).fit;
    }
    return inference;
  }

 private:
  RunRequest request(const Variant& variant, const PaperRow& row) const {
    return request_under(variant.applied(row.conventions), table_.problem, table_.scheme, row.printed.grid);
  }

  double work(const Variant& variant, const PaperRow& row) const {
    return estimate_workload(request(variant, row)).work;
  }

  /// Some settings do not go together, such as a splitting by field and a reconstruction by component. If
  /// none is left, the flags are at fault, and the solver says how.
  void drop_refused_ones(std::vector<Variant>& variants) const {
    const Variant first = variants.front();
    std::erase_if(variants, [&](const Variant& variant) {
      try {
        for (const PaperRow& row : rows_) check_request(request(variant, row));
        return false;
      } catch (const InputError&) {
        return true;
      }
    });
    if (!variants.empty()) return;
    for (const PaperRow& row : rows_) check_request(request(first, row));
  }

  /// The coarsest rows that the search can afford. One is left for the test, unless there is only one.
  std::vector<PaperRow> rows_to_use(const std::vector<Variant>& variants) const {
    std::vector<PaperRow> used;
    double total = 0;
    for (const PaperRow& row : rows_) {
      for (const Variant& variant : variants) total += work(variant, row);
      const bool is_dear = !options_.full && total > work_of_a_search;
      if (!used.empty() && (is_dear || used.size() == std::min(most_rows, rows_.size() - 1))) break;
      used.push_back(row);
    }
    return used;
  }

  /// A high power of the step on a fine grid could take hours. The cheapest variants always stay.
  int drop_dear_ones(std::vector<Variant>& variants, const std::vector<PaperRow>& used) const {
    if (options_.full) return 0;
    double least = std::numeric_limits<double>::infinity();
    for (const Variant& variant : variants) least = std::min(least, work(variant, used.back()));
    int dropped = 0;
    std::erase_if(variants, [&](const Variant& variant) {
      const bool is_dear = work(variant, used.back()) > std::max(work_of_a_run, 2 * least);
      if (is_dear) dropped += static_cast<int>(norms_for(variant.points, used).size());
      return is_dear;
    });
    return dropped;
  }

  std::vector<Attempt> try_variants(const std::vector<Variant>& variants, const std::vector<PaperRow>& used) {
    std::vector<RunRequest> requests;
    for (const Variant& variant : variants) {
      for (const PaperRow& row : used) requests.push_back(request(variant, row));
    }
    const std::vector<RunRecord> records = runner_(requests);
    std::vector<Attempt> attempts;
    for (std::size_t k = 0; k < variants.size(); ++k) {
      for (const ErrorNorm norm : norms_for(variants[k].points, used))
        attempts.push_back(judge(variants[k], norm, used, &records[k * used.size()]));
    }
    return attempts;
  }

  /// A numerical reference runs once for each time.
  const Reference& reference(const Conventions& conventions) {
    const double time = conventions.settings.t_end.value_or(table_.problem.t_end);
    return references_.try_emplace(time, table_.problem, time, runner_).first->second;
  }

  /// There is one record for each row.
  Attempt judge(const Variant& variant, ErrorNorm norm, const std::vector<PaperRow>& rows,
                const RunRecord* records) {
    Attempt attempt{variant, norm};
    Fit& fit = attempt.fit;
    fit.choices = {{"norm", std::string(to_string(norm))},
                   {"points", std::string(to_string(variant.points))}};
    fit.choices.insert(fit.choices.end(), variant.settings.begin(), variant.settings.end());
    if (std::any_of(records, records + rows.size(),
                    [](const RunRecord& record) { return record.breakdown.has_value(); }))
      return attempt;

    fit.fits = true;
    for (std::size_t k = 0; k < rows.size(); ++k) {
      Conventions conventions = variant.applied(rows[k].conventions);
      conventions.metric.norm = norm;
      const Errors errors = reference(conventions).errors_of(records[k].solution, conventions.metric);
      for (std::size_t kind = 0; kind < error_kinds.size(); ++kind) {
        const std::optional<PrintedNumber>& printed = rows[k].printed.errors[kind];
        if (!printed) continue;
        const double error = attempt.errors.emplace_back(errors.*error_kinds[kind].error);
        fit.worst_deviation = std::max(fit.worst_deviation.value_or(0), std::abs(error / printed->value - 1));
        if (agreement_of(error, *printed, conventions.tolerance) == Agreement::differs) fit.fits = false;
      }
    }
    return attempt;
  }

  static std::vector<Attempt> ranked(const std::vector<Attempt>& attempts) {
    std::vector<Attempt> distinct;
    for (const Attempt& attempt : attempts) {
      const auto twin = std::ranges::find_if(
          distinct, [&](const Attempt& other) { return has_same_errors(other, attempt); });
      if (twin == distinct.end()) {
        distinct.push_back(attempt);
      } else {
        twin->fit.twins.push_back(attempt.fit.choices);
      }
    }
    std::ranges::stable_sort(distinct, {}, [](const Attempt& attempt) {
      return std::pair(!attempt.fit.fits,
                       attempt.fit.worst_deviation.value_or(std::numeric_limits<double>::infinity()));
    });
    return distinct;
  }

  const PaperTable& table_;
  const PaperOptions& options_;
  const Runner& runner_;
  std::vector<PaperRow> rows_;  ///< with the paper's integrator, and without those of round-off
  std::map<double, Reference> references_;
};

}  // namespace

std::vector<Inference> infer_conventions(const Paper& paper, const PaperOptions& options,
                                         const Runner& runner) {
  std::vector<Inference> inferences;
  for (const PaperTable& table : paper.tables) {
    if (options.includes(table.problem.name)) inferences.push_back(Search(table, options, runner).run());
  }
  return inferences;
}

bool is_explained(const Inference& inference) {
  return inference.fits.front().fits && (!inference.test || inference.test->fits);
}

}  // namespace wenobench
