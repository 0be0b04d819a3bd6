#include "harness/proofs/own_parts.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "harness/proofs/profile.hpp"
#include "harness/proofs/replay.hpp"

namespace wenobench {
namespace {

/// What 100 digits, and the root of a negligible epsilon, may leave of a zero.
constexpr double nearly_zero = 1e-45;

/// Adds a mismatch unless the operation gives `factor` times the constant.
void require_on_constants(const TracedFormula& formula, int position, int factor, Check& check) {
  const LongFormula long_formula(formula, Epsilon::negligible);
  for (const int constant : {1, 0, -3}) {
    const LongFloat found = long_formula.value_at(
        position, [&](Datum datum) { return datum.kind == Datum::Kind::value ? constant : 0; });
    if (abs(found - factor * constant).rounded() <= nearly_zero) continue;
    check.mismatches.push_back({fmt::format("on the constant {}", constant),
                                std::to_string(factor * constant), fmt::format("{}", found.rounded())});
    return;
  }
}

std::optional<Polynomial> quadratic_form_at(const TracedFormula& formula, int position) {
  try {
    Polynomial form = polynomial_at(formula, position);
    const auto is_quadratic = [](const auto& term) { return term.first.size() == 2; };
    if (std::ranges::all_of(form.terms(), is_quadratic)) return form;
    return std::nullopt;
  } catch (const Undefined&) {
    return std::nullopt;
  }
}

constexpr int sample_count = 200;

void require_no_negative_sample(const TracedFormula& formula, int position, Check& check) {
  const LongFormula long_formula(formula, Epsilon::negligible);
  for (Sample& data : seeded_samples(sample_count)) {
    const double found = long_formula.value_at(position, [&](Datum datum) { return data[datum]; }).rounded();
    if (found >= -nearly_zero) continue;
    check.mismatches.push_back({"on seeded data", "no negative value", fmt::format("{:.3g}", found)});
    return;
  }
}

}  // namespace

Check check_own_indicator(const TracedFormula& formula, int k) {
  const int position = formula.positions(Operation::Kind::indicator).at(k);
  return run_check("", "a value on all data", [&](Check& check) {
    require_on_constants(formula, position, 0, check);
    if (const std::optional<Polynomial> form = quadratic_form_at(formula, position)) {
      check.statement = "a quadratic form that vanishes on constants and is never negative";
      if (!as_sum_of_squares(*form)) {
        check.mismatches.push_back({"sign", "no negative value", "it is no sum of squares"});
      }
    } else {
      check.statement =
          fmt::format("vanishes on constants, and is negative on none of {} samples", sample_count);
      require_no_negative_sample(formula, position, check);
    }
  });
}

Check check_own_value(const TracedFormula& formula, int position) {
  return run_check("", "exact on constants", [&](Check& check) {
    require_on_constants(formula, position, formula.target().derivative == 0 ? 1 : 0, check);
  });
}

Check check_level(const TracedFormula& blend) {
  Check check =
      run_check("level", "the weights ignore a constant added to the data, on seeded data", [&](Check& own) {
        const LongFormula formula(blend);
        for (const Sample& sample : seeded_samples(16)) {
          const auto weights_with = [&](int constant) {
            return formula.shares([&](Datum datum) {
              return sample.at(datum) + (datum.kind == Datum::Kind::value ? constant : 0);
            });
          };
          const std::vector<LongFloat> plain = weights_with(0);
          for (const int constant : {1, -300}) {
            const std::vector<LongFloat> raised = weights_with(constant);
            for (std::size_t k = 0; k < plain.size(); ++k) {
              if (abs(raised[k] - plain[k]).rounded() <= 1e-12) continue;
              own.mismatches.push_back({fmt::format("weight {} after adding {}", k, constant),
                                        fmt::format("{:.13g}", plain[k].rounded()),
                                        fmt::format("{:.13g}", raised[k].rounded())});
              return;
            }
          }
        }
      });
  check.is_sampled = true;
  return check;
}

std::string declaration_of(const OwnParts& own, int count) {
  std::vector<std::string> fields;
  for (const auto& [name, choice] :
       {std::pair{"candidates", own.candidates}, {"indicators", own.indicators}}) {
    std::vector<int> numbers;
    for (int k = 0; k < count; ++k) {
      if (choice.holds(k)) numbers.push_back(k);
    }
    if (numbers.empty()) continue;
    fields.push_back(std::ssize(numbers) == count
                         ? fmt::format(".{} = true", name)
                         : fmt::format(".{} = {{{}}}", name, fmt::join(numbers, ", ")));
  }
  if (own.weights) fields.emplace_back(".weights = true");
  if (own.formula) fields.emplace_back(".formula = true");
  if (own.level) fields.emplace_back(".level = true");
  return fmt::format("static constexpr OwnParts own_parts{{{}}};", fmt::join(fields, ", "));
}

}  // namespace wenobench
