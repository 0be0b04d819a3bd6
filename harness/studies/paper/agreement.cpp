#include "harness/studies/paper/agreement.hpp"

#include <cmath>
#include <set>
#include <tuple>

namespace wenobench {

std::string_view to_string(Agreement agreement) {
  constexpr std::string_view words[] = {"to the printed digits", "agrees", "agrees in kind", "differs",
                                        "not run"};
  return words[static_cast<int>(agreement)];
}

Agreement agreement_of(double ours, const PrintedNumber& printed, double tolerance) {
  // One unit below 1e-6 is 0, but an error that is a thousand times smaller does not match it.
  const double unit = std::pow(10.0, printed.last_place);
  if (std::abs(ours - printed.value) <= unit && ours >= printed.value / 2)
    return Agreement::to_printed_digits;
  return std::abs(ours / printed.value - 1) <= tolerance ? Agreement::agrees : Agreement::differs;
}

std::vector<ComparedRow> compare_rows(const PaperTable& table,
                                      std::vector<std::optional<ConvergenceRow>> ours) {
  std::vector<ComparedRow> compared(table.rows.size());
  for (std::size_t k = 0; k < table.rows.size(); ++k) {
    const PaperRow& row = table.rows[k];
    if (k > 0 && ours[k - 1] && ours[k]) set_orders(*ours[k], *ours[k - 1]);
    compared[k].ours = ours[k];
    for (std::size_t norm = 0; norm < error_kinds.size(); ++norm) {
      if (!row.printed.errors[norm]) continue;
      ComparedValue& value = compared[k].values[norm].emplace(ComparedValue{*row.printed.errors[norm]});
      if (compared[k].broke_down()) value.agreement = Agreement::differs;
      if (!ours[k] || ours[k]->breakdown) continue;

      value.ours = error_kinds[norm].error_of(*ours[k]);
      value.deviation = *value.ours / value.printed.value - 1;
      value.order = error_kinds[norm].order_of(*ours[k]);
      value.agreement = row.is_round_off && value.order.value_or(0) < 0
                            ? Agreement::agrees_in_kind
                            : agreement_of(*value.ours, value.printed, row.conventions.tolerance);
    }
  }
  return compared;
}

Tally tally(const Paper& paper, const std::vector<std::vector<ComparedRow>>& compared) {
  std::set<std::tuple<std::string, std::string, GridSize, std::size_t, double, double, Agreement>> seen;
  Tally counts;
  for (std::size_t t = 0; t < compared.size(); ++t) {
    const PaperTable& table = paper.tables[t];
    for (std::size_t k = 0; k < compared[t].size(); ++k) {
      for (std::size_t norm = 0; norm < error_kinds.size(); ++norm) {
        const std::optional<ComparedValue>& value = compared[t][k].values[norm];
        if (!value || !seen.emplace(table.problem.name, table.scheme.label, table.rows[k].printed.grid, norm,
                                    value->printed.value, value->ours.value_or(0), value->agreement)
                           .second) {
          continue;
        }
        const Agreement agreement = value->agreement;
        counts.to_printed_digits += agreement == Agreement::to_printed_digits;
        counts.agree += agreement == Agreement::to_printed_digits || agreement == Agreement::agrees;
        counts.agree_in_kind += agreement == Agreement::agrees_in_kind;
        counts.differ += agreement == Agreement::differs;
        counts.not_run += agreement == Agreement::not_run;
      }
    }
  }
  return counts;
}

}  // namespace wenobench
