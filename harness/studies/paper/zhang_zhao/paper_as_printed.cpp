#include "harness/studies/paper/zhang_zhao/remarks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/proofs/traced_formula.hpp"
#include "harness/studies/paper/zhang_zhao/printed_formulas.hpp"

namespace wenobench::zhang_zhao {
namespace {

Role role_named(const std::string& name) {
  for (const Role role : all_roles) {
    if (to_string(role) == name) return role;
  }
  throw std::invalid_argument("the printed formulas hold the unknown formula " + name);
}

Check check_symbol(const PrintedCandidate& printed, const std::string& symbol) {
  const Role role = role_named(printed.formula);
  const Target target = target_of(role);
  const Letters letters = letters_of(role);
  const Candidate candidate(target.matching, printed.stencil);
  const Polynomial& found = printed.symbols.at(symbol);
  if (symbol == "beta") {
    const std::vector<Square> squares = candidate.indicator();
    return {fmt::format("{} beta_{}", printed.formula, printed.number), to_string(squares, letters),
            differing_terms(expand(squares), found, letters)};
  }
  const Polynomial expected = symbol == "value" ? candidate.derivative_at(target.point, target.derivative)
                                                : candidate.coefficients().at(std::stoi(symbol.substr(1)));
  return {fmt::format("{} {} of candidate {}", printed.formula, symbol, printed.number),
          to_string(expected, letters), differing_terms(expected, found, letters)};
}

}  // namespace

std::vector<Check> check_paper_as_printed() {
  std::vector<Check> checks;
  for (const PrintedCandidate& printed : printed_candidates()) {
    for (const auto& symbol : printed.symbols) checks.push_back(check_symbol(printed, symbol.first));
  }
  return checks;
}

Table misprint_table() {
  const std::vector<Check> printed = check_paper_as_printed();
  Table table{
      .title = "Misprints in Zhang and Zhao's formulas",
      .columns = {{"formula", "Formula"}, {"term", "Term"}, {"derived", "Derived"}, {"printed", "Printed"}},
      .notes = {fmt::format("{} of the {} printed formulas are exact.",
                            std::ranges::count_if(printed, &Check::passed), printed.size())}};
  for (const Check& check : printed) {
    for (const Mismatch& mismatch : check.mismatches) {
      table.rows.push_back({check.subject, mismatch.term, mismatch.expected, mismatch.found});
    }
    if (!check.passed())
      table.notes.push_back(fmt::format("The {} should be {}.", check.subject, check.statement));
  }
  return table;
}

}  // namespace wenobench::zhang_zhao
