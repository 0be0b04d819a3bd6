#include "harness/studies/paper/zhang_zhao/efficiency.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/studies/cost/cost_views.hpp"
#include "harness/studies/paper/zhang_zhao/examples.hpp"

namespace wenobench::zhang_zhao {
namespace {

struct TimedCase {
  const char* name;
  double share_of_time;
};

constexpr std::array<TimedCase, 4> timed_cases{
    {{"burgers-1d", 0.05}, {"euler-1d", 0.25}, {"burgers-2d", 0.25}, {"euler-2d", 0.45}}};

struct Wording {
  const char* word;
  Tone tone;
};

Wording wording_of(Support support) {
  constexpr std::array<Wording, 4> by_support{{{"does not hold", Tone::bad},
                                               {"undecided", Tone::muted},
                                               {"holds on fine grids", Tone::good},
                                               {"holds", Tone::good}}};
  return by_support[static_cast<int>(support)];
}

/// "m-hweno takes 1.89 times as long to reach 3.8e-11".
std::string evidence_of(const Duel& duel) {
  if (duel.ratios.empty()) return duel.rival + " reaches none of its errors";
  const RatioAtError& finest = duel.ratios.back();
  return fmt::format("{} takes {:.2f} times as long to reach {:.1e}", duel.rival, finest.ratio.value,
                     finest.error);
}

std::string claim_of(const CaseEfficiency& efficiency) {
  std::vector<std::string> rivals;
  rivals.reserve(efficiency.duels.size());
  for (const Duel& duel : efficiency.duels) rivals.push_back(duel.rival);
  return fmt::format("On {}, {} has a smaller error for the same CPU time than {}.",
                     efficiency.study.case_name, efficiency.study.curves.at(0).scheme_label,
                     fmt::join(rivals, " and "));
}

/// The paper draws its two cases of one dimension side by side.
Figure cpu_figure(const CaseEfficiency& left, const CaseEfficiency& right, std::size_t dimensions) {
  return {.name = fmt::format("cpu-{}d", dimensions),
          .caption =
              fmt::format("The L1 error against CPU time in {}D, on one thread of this machine.", dimensions),
          .panels = {cost_panel(left.study), cost_panel(right.study)}};
}

Json duel_json(const Duel& duel) {
  Json ratios = Json::array();
  for (const auto& [error, ratio] : duel.ratios) {
    ratios.push_back(Json::object(
        {{"l1", error}, {"ratio", ratio.value}, {"ratio_lower", ratio.lower}, {"ratio_upper", ratio.upper}}));
  }
  return Json::object(
      {{"scheme", duel.rival}, {"verdict", wording_of(duel.support).word}, {"ratios", ratios}});
}

}  // namespace

std::vector<CaseEfficiency> study_efficiency(const SolverSettings& settings, bool full,
                                             const std::function<void(double)>& on_progress) {
  const std::vector<Scheme> schemes{load_scheme(l_hweno), load_scheme(m_hweno), load_scheme(weno_js)};
  const double seconds = full ? 270 : 30;  // a curve ends before its share is spent, at two thirds on average
  std::vector<CaseEfficiency> results;
  double share_done = 0;
  for (const TimedCase& timed : timed_cases) {
    CostOptions options{.seconds = seconds * timed.share_of_time, .rounds = 5};
    if (on_progress) {
      options.on_progress = [&](double fraction) {
        on_progress(share_done + fraction * timed.share_of_time);
      };
    }
    results.push_back(judge_efficiency(study_cost(load_case(timed.name), schemes, settings, options)));
    share_done += timed.share_of_time;
  }
  if (on_progress) on_progress(1);
  return results;
}

Verdict efficiency_verdict(const CaseEfficiency& efficiency) {
  std::vector<std::string> evidence;
  evidence.reserve(efficiency.duels.size());
  for (const Duel& duel : efficiency.duels) evidence.push_back(evidence_of(duel));
  const Wording wording = wording_of(efficiency.support);
  return {fmt::format("On {}, {} is the fastest: {}.", efficiency.study.case_name,
                      efficiency.study.curves.at(0).scheme_label, fmt::join(evidence, ", and ")),
          wording.word, wording.tone};
}

Section efficiency_section(const std::vector<CaseEfficiency>& cases) {
  Section section{"Efficiency"};
  section.blocks.emplace_back(
      Paragraph{"The paper claims that L-HWENO has the smallest error for a given CPU time. Our times are "
                "CPU times of the stepping loop on one thread of this machine, with the schemes taking "
                "turns, and with the same default time step for all. Each verdict rests on the smallest L1 "
                "error that both schemes reached in the time allowed. It holds on fine grids only, if a "
                "rival is the faster at some larger error. Brackets give the 95 % confidence interval over "
                "the repetitions. The verdicts judge this program's schemes, not the authors' code."});
  for (const CaseEfficiency& efficiency : cases) section.blocks.emplace_back(efficiency_verdict(efficiency));
  for (std::size_t k = 0; k + 1 < cases.size(); k += 2) {
    section.blocks.emplace_back(cpu_figure(cases[k], cases[k + 1], k / 2 + 1));
  }
  for (const CaseEfficiency& efficiency : cases)
    section.blocks.emplace_back(time_to_error_table(efficiency.study));
  return section;
}

Json efficiency_json(const std::vector<CaseEfficiency>& cases) {
  Json list = Json::array();
  for (const CaseEfficiency& efficiency : cases) {
    const Verdict verdict = efficiency_verdict(efficiency);
    Json rivals = Json::array();
    for (const Duel& duel : efficiency.duels) rivals.push_back(duel_json(duel));
    Json entry = to_json(efficiency.study);
    entry.set("claim", claim_of(efficiency));
    entry.set("verdict", verdict.word);
    entry.set("evidence", verdict.statement);
    entry.set("rivals", rivals);
    list.push_back(entry);
  }
  return list;
}

}  // namespace wenobench::zhang_zhao
