#include "harness/studies/verification/verification_views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace wenobench {
namespace {

using Row = std::vector<Cell>;

constexpr const char* own_epsilon = "Scheme's epsilon";
constexpr const char* negligible_epsilon = "Negligible epsilon";

Cell verdict_cell(bool passed) {
  Cell cell(passed, passed ? Tone::good : Tone::bad);
  cell.shown = passed ? "ok" : "FAILED";
  return cell;
}

/// For programs, to which a tested check counts as proved.
const char* verdict_of(const Check& check) {
  if (check.passed() && check.finding) return *check.finding ? "yes" : "no";
  return !check.passed() ? "fails" : check.is_own ? "own" : "proved";
}

Cell verdict_cell(const Check& check) {
  Cell cell = verdict_cell(check.passed());
  if (check.passed())
    cell.shown = check.is_sampled && !check.is_own && !check.finding ? "tested" : verdict_of(check);
  if (check.passed() && (check.is_own || check.finding)) cell.tone = Tone::plain;
  return cell;
}

Cell round_off_cell(double difference) {
  return std::isfinite(difference) ? Cell(difference) : Cell::missing("overflow or NaN", Tone::bad);
}

Cell visible_jump_cell(std::optional<double> height) {
  if (!height) return Cell::missing("-");
  if (*height == 0) return Cell::missing("below 1e-30", Tone::plain);
  return std::isfinite(*height) ? Cell(*height) : Cell::missing("sees none", Tone::plain);
}

Column order_column(const std::string& key, const char* heading, const char* group) {
  return {key, heading, Notation::fixed(), group};
}

/// Breaks a long formula before its error term, after a square, or before a sign, in that preference. Other
/// text breaks before a declaration, or at any blank.
std::vector<std::string> broken_into_lines(std::string formula) {
  constexpr std::size_t width = 84;
  std::vector<std::string> lines;
  while (formula.size() > width) {
    std::size_t found = std::string::npos;
    for (const char* mark : {"; error", "^2 + ", "] + ", "] - ", ": static", " "}) {
      if (found == std::string::npos) found = formula.rfind(mark, width);
    }
    if (found == std::string::npos) break;
    const std::size_t blank = formula.find(' ', found);
    lines.push_back(formula.substr(0, blank));
    formula.erase(0, blank + 1);
  }
  lines.push_back(formula);
  return lines;
}

/// Calls visit(scheme label, formula) on each formula of each scheme.
void for_each_formula(const std::vector<Verification>& verifications, auto visit) {
  for (const Verification& verification : verifications) {
    for (const FormulaVerification& formula : verification.formulas)
      visit(verification.scheme_label, formula);
  }
}

Table records_table(const std::vector<Verification>& verifications) {
  Table table{.columns = {{"scheme"},
                          {"formula"},
                          {"check"},
                          {"passed"},
                          {"statement"},
                          {"term"},
                          {"expected"},
                          {"found"},
                          {"verdict"},
                          {"advice"}}};
  for_each_formula(verifications, [&](const std::string& scheme, const FormulaVerification& formula) {
    for (const Check& check : formula.checks) {
      const auto add = [&](const Cell& term, const Cell& expected, const Cell& found) {
        table.rows.push_back({scheme, formula.name(), check.subject, check.passed(), check.statement, term,
                              expected, found, std::string(verdict_of(check)),
                              check.advice.empty() ? Cell() : Cell(check.advice)});
      };
      if (check.passed()) add({}, {}, {});
      for (const Mismatch& mismatch : check.mismatches) add(mismatch.term, mismatch.expected, mismatch.found);
    }
  });
  return table;
}

Json verification_json(const std::vector<Verification>& verifications,
                       const std::optional<Table>& misprints) {
  Json json = Json::object({{"passed", std::ranges::all_of(verifications, &Verification::passed)},
                            {"schemes", to_json(verification_summary_table(verifications))},
                            {"checks", to_json(records_table(verifications))},
                            {"orders", to_json(orders_table(verifications))},
                            {"round_off", to_json(round_off_table(verifications))},
                            {"weight_rates", to_json(weight_rates_table(verifications))}});
  if (misprints) json.set("misprints", to_json(*misprints));
  return json;
}

}  // namespace

Cell order_cell(double order) {
  if (!std::isfinite(order)) return Cell::missing(order > 0 ? "exact" : "none", Tone::plain);
  return std::round(order * 100) / 100 + 0.0;  // further digits belong to the next term; -0 becomes 0
}

std::optional<std::string> note_on_order_in_2d(const Verification& verification) {
  if (verification.declared_order_in_2d == verification.declared_order) return std::nullopt;
  return fmt::format(
      "The orders of {}'s formulas are those in 1D. In 2D it declares order {}, to which its mixed flux is "
      "held.",
      verification.scheme_label, verification.declared_order_in_2d);
}

Table verification_summary_table(const std::vector<Verification>& verifications) {
  const char* group = "Order, negligible eps";
  Table table{.title = "Verification",
              .columns = {{"scheme", "Scheme"},
                          {"passed", "Result"},
                          {"checks", "Checks"},
                          {"checks_passed", "Passed"},
                          {"declared_order", "Declared order"},
                          order_column("smooth", "smooth", group),
                          order_column("first_critical", "f'=0", group),
                          order_column("second_critical", "f'=f''=0", group),
                          {"checks_proved", "proved", {}, "Of those passed"},
                          {"checks_own", "own", {}, "Of those passed"},
                          {"checks_tested", "tested", {}, "Of those passed"}}};
  for (const Verification& verification : verifications) {
    Row row{verification.scheme_label, verdict_cell(verification.passed()), verification.check_count(),
            verification.passed_count()};
    const bool is_scheme = verification.declared_order > 0;
    if (is_scheme) row.emplace_back(verification.declared_order);
    if (const auto observed = verification.scheme_orders()) {
      const Orders& orders = observed->negligible_epsilon;
      row.insert(row.end(), {order_cell(orders.smooth), order_cell(orders.first_critical),
                             order_cell(orders.second_critical)});
    }
    row.resize(table.columns.size() - 3, Cell::missing(is_scheme ? "not run" : "-"));
    const int proved_or_tested = verification.passed_count() - verification.own_count();
    row.insert(row.end(), {proved_or_tested, verification.own_count(), verification.tested_count()});
    row[row.size() - 3].shown = std::to_string(proved_or_tested - verification.tested_count());
    table.rows.push_back(std::move(row));
    if (const auto note = note_on_order_in_2d(verification)) table.notes.push_back(*note);
  }
  for_each_formula(verifications, [&](const std::string& scheme, const FormulaVerification& formula) {
    if (!formula.is_unheld_blend) return;
    table.notes.push_back(
        fmt::format("The blend in the {} of {} states no rate, so a slip in it may pass; add the rates of "
                    "its paper as StatedRates.",
                    formula.name(), scheme));
  });
  return table;
}

Table checks_table(const Verification& verification) {
  Table table{
      .title = "Checks of " + verification.scheme_label,
      .columns = {
          {"formula", "Formula"}, {"check", "Check"}, {"passed", "Result"}, {"statement", "Statement"}}};
  for (const FormulaVerification& formula : verification.formulas) {
    for (const Check& check : formula.checks) {
      const std::vector<std::string> lines = broken_into_lines(check.statement);
      table.rows.push_back({formula.name(), check.subject, verdict_cell(check), lines[0]});
      for (std::size_t k = 1; k < lines.size(); ++k) table.rows.push_back({"", "", "", lines[k]});
    }
  }
  return table;
}

Table mismatch_table(const std::vector<Verification>& verifications) {
  constexpr std::size_t most_per_check = 8;
  Table table{.title = "Mismatches",
              .columns = {{"scheme", "Scheme"},
                          {"formula", "Formula"},
                          {"check", "Check"},
                          {"term", "Term"},
                          {"expected", "Expected"},
                          {"found", "Found"}}};
  for_each_formula(verifications, [&](const std::string& scheme, const FormulaVerification& formula) {
    for (const Check& check : formula.checks) {
      const std::size_t count = check.mismatches.size();
      for (std::size_t k = 0; k < std::min(count, most_per_check); ++k) {
        const Mismatch& mismatch = check.mismatches[k];
        table.rows.push_back({scheme, formula.name(), check.subject, mismatch.term, mismatch.expected,
                              Cell(mismatch.found, Tone::bad)});
      }
      if (count <= most_per_check) continue;
      table.notes.push_back(fmt::format("{}, {}, {}: `verify --format csv` lists all {} mismatches.", scheme,
                                        formula.name(), check.subject, count));
    }
  });
  return table;
}

Table advice_table(const std::vector<Verification>& verifications) {
  Table table{
      .title = "Advice",
      .columns = {{"scheme", "Scheme"}, {"formula", "Formula"}, {"check", "Check"}, {"advice", "Advice"}}};
  for_each_formula(verifications, [&](const std::string& scheme, const FormulaVerification& formula) {
    std::set<std::string> given;
    for (const Check& check : formula.checks) {
      if (check.advice.empty() || !given.insert(check.advice).second) continue;
      std::vector<std::string> subjects, lines = broken_into_lines(check.advice);
      for (const Check& other : formula.checks) {
        if (other.advice == check.advice) subjects.push_back(other.subject);
      }
      const std::size_t count = std::max(subjects.size(), lines.size());
      subjects.resize(count);
      lines.resize(count);
      table.rows.push_back({scheme, formula.name(), subjects[0], lines[0]});
      for (std::size_t k = 1; k < count; ++k) table.rows.push_back({"", "", subjects[k], lines[k]});
    }
  });
  return table;
}

Table weight_rates_table(const std::vector<Verification>& verifications) {
  const char* group = "Power of dx";
  Table table{
      .title = "Rates of the weights",
      .columns = {{"scheme", "Scheme"},
                  {"formula", "Formula"},
                  order_column("smooth_weights", "smooth_weights", group),
                  order_column("rough_weight", "rough_weight", group)},
      .notes = {"How fast the weights near the linear ones on smooth data, and how fast the weight of a "
                "stencil across a jump vanishes."}};
  for_each_formula(verifications, [&](const std::string& scheme, const FormulaVerification& formula) {
    if (!formula.rates || !formula.rates->smooth_weights.measured) return;
    const std::optional<double> rough = formula.rates->rough_weight.measured;
    table.rows.push_back({scheme, formula.name(), order_cell(*formula.rates->smooth_weights.measured),
                          rough ? order_cell(*rough) : Cell::missing("-")});
  });
  return table;
}

Table orders_table(const std::vector<Verification>& verifications) {
  Table table{
      .title = "Orders in 100 digits",
      .columns = {{"scheme", "Scheme"}, {"formula", "Formula"}},
      .notes = {"Orders of the derivative at a point, near dx = 1e-6. A loss at a critical "
                "point or beside a jump is a finding, and a failure only if the formula states another rate.",
                "Data whose indicators lie far below epsilon meet the linear limit, and a fixed epsilon "
                "lets a fixed share of a jump through."}};
  for (const auto& [suffix, group] :
       {std::pair{"", own_epsilon}, {"_negligible_epsilon", negligible_epsilon}}) {
    const std::string end = suffix;
    table.columns.insert(table.columns.end(), {order_column("smooth" + end, "smooth", group),
                                               order_column("first_critical" + end, "f'=0", group),
                                               order_column("second_critical" + end, "f'=f''=0", group),
                                               order_column("beside_jump" + end, "jump", group)});
  }
  for_each_formula(verifications, [&](const std::string& scheme, const FormulaVerification& formula) {
    if (!formula.orders) return;
    Row& row = table.rows.emplace_back(Row{scheme, formula.name()});
    for (const Orders& orders : {formula.orders->own_epsilon, formula.orders->negligible_epsilon}) {
      row.insert(row.end(), {order_cell(orders.smooth), order_cell(orders.first_critical),
                             order_cell(orders.second_critical), order_cell(orders.beside_jump)});
    }
  });
  return table;
}

Table round_off_table(const std::vector<Verification>& verifications) {
  const char* group = "Double kernel against 100 digits";
  const Notation notation = Notation::scientific(1);
  Table table{.title = "Round-off and scale",
              .columns = {{"scheme", "Scheme"},
                          {"formula", "Formula"},
                          {"seeded", "random", notation, group},
                          {"offset", "1e8 + sin x", notation, group},
                          {"scaled", "1e-30 to 1e30", notation, group},
                          {"smallest_visible_jump", "Smallest jump seen", notation}},
              .notes = {"Differences are relative to the largest datum. A jump below the smallest one seen "
                        "meets a nearly linear scheme."}};
  for_each_formula(verifications, [&](const std::string& scheme, const FormulaVerification& formula) {
    if (!formula.round_off) return;
    table.rows.push_back({scheme, formula.name(), round_off_cell(formula.round_off->seeded),
                          round_off_cell(formula.round_off->offset),
                          round_off_cell(formula.round_off->scaled),
                          visible_jump_cell(formula.smallest_visible_jump)});
  });
  return table;
}

std::string render_verification(const std::vector<Verification>& verifications,
                                const std::optional<Table>& misprints, Format format) {
  if (format == Format::csv) return render(records_table(verifications), format);
  if (format == Format::json) return verification_json(verifications, misprints).dump();
  std::vector<Table> tables;
  std::ranges::transform(verifications, std::back_inserter(tables), checks_table);
  tables.insert(tables.end(),
                {orders_table(verifications), weight_rates_table(verifications),
                 round_off_table(verifications), misprints.value_or(Table()), mismatch_table(verifications),
                 advice_table(verifications), verification_summary_table(verifications)});
  std::string text;
  for (const Table& table : tables) {
    if (!table.rows.empty()) text += (text.empty() ? "" : "\n") + render(table, format);
  }
  return text;
}

}  // namespace wenobench
