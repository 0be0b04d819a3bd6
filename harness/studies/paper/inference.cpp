#include "harness/studies/paper/inference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <tuple>

#include "harness/loading/load_scheme.hpp"
#include "harness/runs/schedule.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/setting_table.hpp"
#include "harness/studies/paper/variants.hpp"

namespace wenobench {
namespace {

constexpr std::size_t most_rows = 4;

/// In the units of estimate_workload(), of which a core does about 4e8 a second.
constexpr double work_of_a_search = 2e9;
constexpr double work_of_a_run = 1e9;
constexpr double work_of_a_test = 3e10;

/// A set of conventions, and each error that it gives where the rows print one.
struct Attempt {
  Variant variant;
  ErrorNorm norm;
  Fit fit;
  std::vector<double> errors;

  /// In the rows that it meets: the values that do not match to the printed digits, and the worst deviation.
  int inexact_values = 0;
  double deviation_where_met = 0;
  bool is_as_stated = false;

  bool has_all_digits() const { return fit.fits && inexact_values == 0; }
};

bool has_same_errors(const Attempt& one, const Attempt& other) {
  constexpr double round_off = 1e-6;
  return !one.errors.empty() && std::ranges::equal(one.errors, other.errors, [](double a, double b) {
    return std::abs(a - b) <= round_off * a;
  });
}

/// A choice is idle if the sets that differ from the best in it alone all give the same errors. The norm is
/// so even untried, in a table of L∞ alone.
std::vector<bool> idle_choices(const Attempt& best, const std::vector<Attempt>& attempts) {
  const std::vector<StatedSetting>& own = best.fit.choices;
  std::vector<bool> has_rivals(own.size()), matters(own.size());
  for (const Attempt& other : attempts) {
    std::vector<std::size_t> differences;
    for (std::size_t key = 0; key < own.size(); ++key) {
      if (own[key].value != other.fit.choices[key].value) differences.push_back(key);
    }
    if (differences.size() != 1) continue;
    has_rivals[differences[0]] = true;
    if (!has_same_errors(best, other)) matters[differences[0]] = true;
  }
  std::vector<bool> is_idle(own.size());
  for (std::size_t key = 0; key < own.size(); ++key)
    is_idle[key] = (has_rivals[key] || own[key].key == "norm") && !matters[key];
  return is_idle;
}

class Search {
 public:
  Search(const PaperTable& table, const PaperOptions& options, const Runner& runner)
      : table_(table), options_(options), runner_(runner) {
    for (PaperRow row : table.rows) {
      if (row.is_round_off) continue;
      if (table.has_other_integrator(row)) row.conventions.settings = table.conventions.settings;
      row.conventions.settings = under_flags(table.scheme, row.conventions.settings, options.flags);
      rows_.push_back(std::move(row));
    }
  }

  /// A paper may be in another form than its file says, but the file's own has the first turn.
  Inference run() {
    const std::vector<Variant> own_form = variants_of(table_, options_);
    if (std::ranges::none_of(own_form, [&](const Variant& variant) { return can_run(variant); })) {
      // The flags are at fault, and the solver says how.
      for (const PaperRow& row : rows_) check_request(request(own_form.front(), row));
    }
    Inference own = *search_among(own_form);
    if (is_explained(own) || likely_misprint(own)) return own;
    std::optional<Inference> other = search_among(variants_in_other_forms(table_, options_));
    if (!other) return own;
    own.tried = other->tried += own.tried;
    const auto deviation = [](const Inference& inference) {
      return inference.fits.front().worst_deviation.value_or(HUGE_VAL);
    };
    const bool is_closer = !own.fits.front().fits && deviation(*other) < deviation(own) / 2;
    return is_explained(*other) || is_closer ? *other : own;
  }

 private:
  std::optional<Inference> search_among(std::vector<Variant> variants) {
    // Some settings do not go together, such as a splitting by field and a reconstruction by component.
    std::erase_if(variants, [&](const Variant& variant) { return !can_run(variant); });
    if (variants.empty()) return std::nullopt;
    std::vector<PaperRow> used = rows_to_use(variants);
    const int too_dear = drop_dear_ones(variants, used);
    Inference inference = search(variants, used);

    // Epsilon shows on fine grids first, so it may explain a failed test.
    if (inference.fits.front().fits && inference.test && !inference.test->fits && own_epsilon()) {
      used.push_back(rows_[used.size()]);
      Inference wider = search(std::vector(fitting_), used);
      wider.tried += inference.tried;
      if (wider.fits.front().fits) inference = std::move(wider);
    }
    inference.too_dear = too_dear;
    return inference;
  }

  Inference search(const std::vector<Variant>& variants, const std::vector<PaperRow>& used) {
    Inference inference{table_.number, table_.problem.name, table_.scheme.label};
    for (const PaperRow& row : used) {
      inference.grids.push_back(row.printed.grid);
      for (const auto& printed : row.printed.errors) inference.values += printed.has_value();
    }
    std::vector<Attempt> attempts = try_variants(variants, used);
    if (std::ranges::none_of(attempts, &Attempt::has_all_digits))
      std::ranges::move(try_variants(with_other_epsilons(variants), used), std::back_inserter(attempts));
    if (schemes_.size() > 1) {
      for (Attempt& attempt : attempts) {
        const std::string& epsilon = attempt.variant.epsilon;
        attempt.fit.choices.push_back({"epsilon", epsilon.empty() ? own_epsilon().value_or("") : epsilon});
      }
    }
    inference.tried = static_cast<int>(attempts.size());
    const std::vector<Attempt> distinct = ranked(attempts, used.size());
    for (const Attempt& attempt : distinct) inference.fits.push_back(attempt.fit);
    fitting_.clear();
    for (const Variant& variant : variants) {
      const auto fits = [&](const Attempt& attempt) {
        return attempt.fit.fits && run_of({attempt.variant.points, attempt.variant.settings},
                                          table_.problem) == run_of(variant, table_.problem);
      };
      if (std::ranges::any_of(attempts, fits)) fitting_.push_back(variant);
    }
    const Attempt& best = distinct.front();
    inference.is_idle = idle_choices(best, attempts);
    inference.is_as_stated = best.is_as_stated;
    if (!best.variant.epsilon.empty())
      inference.scheme = with_parameter(table_.typed_scheme, "epsilon", best.variant.epsilon);
    if (used.size() == rows_.size()) return inference;

    const PaperRow& unused = rows_[used.size()];
    inference.test_grid = unused.printed.grid;
    if (options_.full || work(best.variant, unused) <= work_of_a_test) {
      const std::vector<RunRecord> records = runner_({request(best.variant, unused)});
      inference.test = judge(best.variant, best.norm, {unused}, records.data()).fit;
    }
    return inference;
  }

  RunRequest request(const Variant& variant, const PaperRow& row) const {
    return request_under(variant.applied(row.conventions), table_.problem, schemes_.at(variant.epsilon),
                         row.printed.grid);
  }

  std::optional<std::string> own_epsilon() const {
    for (const auto& [name, value] : parameter_values(table_.scheme)) {
      if (name == "epsilon")
        return spacing_formula_of(table_.scheme, name).value_or(fmt::format("{:g}", value));
    }
    return std::nullopt;
  }

  /// They multiply the cost, so they wait until the scheme's own epsilon has failed to give every digit.
  std::vector<Variant> with_other_epsilons(const std::vector<Variant>& variants) {
    std::vector<Variant> more;
    for (const std::string epsilon : usual_epsilons) {
      if (own_epsilon().value_or(epsilon) == epsilon) continue;
      try {
        schemes_[epsilon] = load_scheme(with_parameter(table_.scheme.specification, "epsilon", epsilon));
      } catch (const InputError&) {
        continue;  // The scheme's formulas cannot take it.
      }
      for (const Variant& variant : variants) more.emplace_back(variant).epsilon = epsilon;
    }
    return more;
  }

  bool is_as_stated(const Attempt& attempt) const {
    const Conventions& stated = rows_.front().conventions;
    const RunRequest own = request_under(stated, table_.problem, table_.scheme, rows_.front().printed.grid);
    const RunRequest tried = request(attempt.variant, rows_.front());
    return attempt.variant.epsilon.empty() &&
           (attempt.norm == stated.metric.norm || norms_for(attempt.variant.points, rows_).size() == 1) &&
           settled(own).problem.points == tried.problem.points &&
           settings_as_toml(own.effective_settings()) == settings_as_toml(tried.effective_settings());
  }

  double work(const Variant& variant, const PaperRow& row) const {
    return estimate_workload(request(variant, row)).work;
  }

  bool can_run(const Variant& variant) const {
    return std::ranges::all_of(rows_, [&](const PaperRow& row) { return can_start(request(variant, row)); });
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
    std::map<std::string, std::size_t> first_request;
    for (const Variant& variant : variants) {
      if (!first_request.try_emplace(run_of(variant, table_.problem), requests.size()).second) continue;
      for (const PaperRow& row : used) requests.push_back(request(variant, row));
    }
    const std::vector<RunRecord> records = requests.empty() ? std::vector<RunRecord>() : runner_(requests);
    std::vector<Attempt> attempts;
    for (const Variant& variant : variants) {
      for (const ErrorNorm norm : norms_for(variant.points, used))
        attempts.push_back(
            judge(variant, norm, used, &records[first_request.at(run_of(variant, table_.problem))]));
    }
    return attempts;
  }

  /// A numerical reference runs once for each time.
  const Reference& reference(const Conventions& conventions) {
    const double time = settings_of(table_.scheme, conventions.settings).t_end.value_or(table_.problem.t_end);
    return references_.try_emplace(time, table_.problem, time, runner_).first->second;
  }

  /// There is one record for each row.
  Attempt judge(const Variant& variant, ErrorNorm norm, const std::vector<PaperRow>& rows,
                const RunRecord* records) {
    Attempt attempt{variant, norm};
    Fit& fit = attempt.fit;
    const bool has_points = !holds_averages(request(variant, rows.front()).form());
    fit.choices = {{"norm", std::string(to_string(norm))},
                   {"points", std::string(has_points ? to_string(variant.points) : "")}};
    fit.choices.insert(fit.choices.end(), variant.settings.begin(), variant.settings.end());
    if (std::any_of(records, records + rows.size(),
                    [](const RunRecord& record) { return record.breakdown.has_value(); }))
      return attempt;

    attempt.is_as_stated = is_as_stated(attempt);
    for (std::size_t k = 0; k < rows.size(); ++k) {
      Conventions conventions = variant.applied(rows[k].conventions);
      conventions.metric.norm = norm;
      const Errors errors = reference(conventions).errors_of(records[k].solution, conventions.metric);
      double deviation = 0;
      int inexact = 0;
      bool is_met = true;
      for (std::size_t kind = 0; kind < error_kinds.size(); ++kind) {
        const std::optional<PrintedNumber>& printed = rows[k].printed.errors[kind];
        if (!printed) continue;
        const double error = attempt.errors.emplace_back(errors.*error_kinds[kind].error);
        deviation = std::max(deviation, std::abs(error / printed->value - 1));
        const Agreement agreement = agreement_of(error, *printed, conventions.tolerance);
        is_met &= agreement != Agreement::differs;
        inexact += agreement != Agreement::to_printed_digits;
      }
      fit.worst_deviation = std::max(fit.worst_deviation.value_or(0), deviation);
      if (is_met) {
        attempt.inexact_values += inexact;
        attempt.deviation_where_met = std::max(attempt.deviation_where_met, deviation);
      } else {
        fit.missed.push_back(rows[k].printed.grid);
      }
    }
    fit.fits = fit.missed.empty();
    return attempt;
  }

  /// A set that misses one row of several is ranked by the others, so that a misprint does not steer the
  /// search. Of sets that match as many digits, one that needs no other epsilon, or no change at all, is the
  /// likelier.
  static std::vector<Attempt> ranked(const std::vector<Attempt>& attempts, std::size_t rows) {
    std::vector<Attempt> distinct;
    for (const Attempt& attempt : attempts) {
      const auto twin = std::ranges::find_if(
          distinct, [&](const Attempt& other) { return has_same_errors(other, attempt); });
      if (twin == distinct.end()) {
        distinct.push_back(attempt);
      } else {
        twin->fit.twins.push_back(attempt.fit.choices);
        twin->is_as_stated |= attempt.is_as_stated;
      }
    }
    std::ranges::stable_sort(distinct, {}, [&](const Attempt& attempt) {
      const Fit& fit = attempt.fit;
      if (!fit.fits && (fit.missed.size() != 1 || rows == 1))
        return std::tuple(2, 0, false, false,
                          fit.worst_deviation.value_or(std::numeric_limits<double>::infinity()));
      return std::tuple(fit.fits ? 0 : 1, attempt.inexact_values, !attempt.variant.epsilon.empty(),
                        !fit.fits && !attempt.is_as_stated, attempt.deviation_where_met);
    });
    return distinct;
  }

  const PaperTable& table_;
  const PaperOptions& options_;
  const Runner& runner_;
  std::vector<PaperRow> rows_;  ///< with the paper's integrator, and without those of round-off
  std::map<double, Reference> references_;
  std::vector<Variant> fitting_;  ///< those of the last search that fit with some epsilon
  std::map<std::string, Scheme> schemes_{{"", table_.scheme}};  ///< by epsilon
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

std::optional<GridSize> likely_misprint(const Inference& inference) {
  std::vector<GridSize> missed = inference.fits.front().missed;
  if (!inference.fits.front().worst_deviation || (inference.test && !inference.test->worst_deviation))
    return std::nullopt;
  if (inference.test && !inference.test->fits) missed.push_back(*inference.test_grid);
  const std::size_t rows = inference.grids.size() + (inference.test ? 1 : 0);
  return missed.size() == 1 && rows >= 3 ? std::optional(missed[0]) : std::nullopt;
}

bool is_explained(const Inference& inference) {
  return inference.fits.front().fits && (!inference.test || inference.test->fits);
}

}  // namespace wenobench
