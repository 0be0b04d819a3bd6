#include "harness/studies/paper/zhang_zhao/claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>

#include "harness/studies/paper/zhang_zhao/examples.hpp"
#include "harness/studies/paper/zhang_zhao/large_flows.hpp"
#include "harness/studies/stability/stability.hpp"

namespace wenobench::zhang_zhao {
namespace {

using Cases = std::vector<CaseTrials>;
using Trials = std::vector<const Trial*>;

constexpr double fifth_order_floor = 4.5;
constexpr double visible_share = 0.01;  // of a range: a few pixels of a figure

Ruling decide(bool holds, double number, std::string evidence) {
  return {holds ? Standing::holds : Standing::does_not_hold, std::move(evidence), number};
}

Ruling not_run(std::string_view what) { return {Standing::not_run, fmt::format("It needs {}.", what)}; }

Ruling broke_down(const CaseTrials& results, const Trial& trial) {
  if (trial.finished()) return {Standing::not_run, "The run of the reference broke down."};
  return {Standing::does_not_hold, fmt::format("{} broke down on {} at N = {}.", trial.scheme.label,
                                               results.problem.name, to_string(trial.grid))};
}

/// Gives the rule each scheme's finest trial of the case, if all of them finished.
Ruling judge_on(const Cases& cases, const std::string& name, const std::vector<std::string>& schemes,
                const std::function<Ruling(const Trials&)>& rule) {
  const CaseTrials* results = find_case(cases, name);
  Trials trials;
  for (const std::string& scheme : schemes) {
    trials.push_back(results != nullptr ? results->find(scheme) : nullptr);
    if (trials.back() == nullptr) return not_run(name);
    if (!trials.back()->finished() || results->reference_breakdown)
      return broke_down(*results, *trials.back());
  }
  return rule(trials);
}

/// Says which accuracy tests a ruling leaves out.
Ruling with_scope(Ruling ruling, const Cases& cases) {
  std::string missing;
  for (const char* name : {"burgers-1d", "euler-1d", "burgers-2d", "euler-2d"}) {
    if (find_case(cases, name) == nullptr) missing += fmt::format("{} {}", missing.empty() ? "" : ",", name);
  }
  if (!missing.empty()) ruling.evidence += " Left out:" + missing + ".";
  return ruling;
}

Ruling fifth_order(const Cases& cases) {
  std::optional<double> lowest;
  std::string where;
  for (const CaseTrials& results : cases) {
    if (!results.problem.smooth) continue;
    for (const char* scheme : {l_hweno, m_hweno}) {
      const ConvergenceRow finest = results.convergence(scheme).back();
      if (finest.breakdown) return broke_down(results, *results.find(scheme));
      const double order = std::min(finest.l1_order.value_or(0), finest.linf_order.value_or(0));
      if (lowest && order >= *lowest) continue;
      lowest = order;
      where = fmt::format("{} on {} at N = {}", scheme, results.problem.name, finest.grid.nx);
    }
  }
  if (!lowest) return not_run("an accuracy test");
  return with_scope(decide(*lowest >= fifth_order_floor, *lowest,
                           fmt::format("The lowest order on a finest grid is {:.2f} ({}).", *lowest, where)),
                    cases);
}

Ruling smaller_errors(const Cases& cases, int from_n) {
  std::vector<double> ratios;
  std::string exceptions;
  for (const CaseTrials& results : cases) {
    for (const Trial& trial : results.trials) {
      if (!results.problem.smooth || trial.scheme.label != l_hweno || trial.grid.nx < from_n) continue;
      const Trial& rival = *results.find(m_hweno, trial.grid.nx);
      if (!trial.errors || !rival.errors) return broke_down(results, trial.errors ? rival : trial);
      ratios.push_back(
          std::max(trial.errors->l1 / rival.errors->l1, trial.errors->linf / rival.errors->linf));
      if (ratios.back() < 1) continue;
      exceptions += fmt::format("{} {} at N = {}", exceptions.empty() ? "; it is not smaller on" : ",",
                                results.problem.name, trial.grid.nx);
    }
  }
  if (ratios.empty()) return not_run("an accuracy test");
  const double largest = std::ranges::max(ratios);
  return with_scope(decide(largest < 1, largest,
                           fmt::format("Over {} grids, its error is at most {:.2f} times M-HWENO's{}.",
                                       ratios.size(), largest, exceptions)),
                    cases);
}

Ruling sharper(const Cases& cases, const std::string& name) {
  return judge_on(cases, name, {l_hweno, m_hweno}, [](const Trials& trials) {
    const double ours = trials[0]->errors->l1, rival = trials[1]->errors->l1;
    return decide(ours < rival, ours / rival,
                  fmt::format("Its L1 error is {:.2f} times M-HWENO's: {:.3g} against {:.3g}.", ours / rival,
                              ours, rival));
  });
}

Ruling no_oscillations(const Cases& cases, const std::string& name) {
  return judge_on(cases, name, {l_hweno, m_hweno}, [](const Trials& trials) {
    const double largest = std::max(trials[0]->overshoot.value(), trials[1]->overshoot.value());
    return decide(largest < visible_share, largest,
                  fmt::format("The larger overshoot is {:.2f}%.", 100 * largest));
  });
}

Ruling higher_peak(const Cases& cases) {
  return judge_on(cases, "buckley-leverett", {m_hweno, l_hweno}, [](const Trials& trials) {
    const double m_peak = trials[0]->extremes->upper, l_peak = trials[1]->extremes->upper;
    return decide(m_peak > l_peak && trials[0]->overshoot.value() < visible_share, m_peak - l_peak,
                  fmt::format("Its peak is {:.3f}, and L-HWENO's {:.3f}.", m_peak, l_peak));
  });
}

Ruling weights_move_peak(const Cases& cases, std::span<const char* const> sets, bool expected) {
  const std::vector<std::string> schemes(sets.begin(), sets.end());
  return judge_on(cases, "blast-waves", schemes, [&](const Trials& trials) {
    std::vector<double> peaks;
    for (const Trial* trial : trials) peaks.push_back(trial->extremes->upper);
    const auto [lowest, highest] = std::ranges::minmax(peaks);
    const double spread = 1 - lowest / highest;
    return decide((spread > visible_share) == expected, spread,
                  fmt::format("The blast waves' peak density moves by {:.2f}%, from {:.3f} to {:.3f}.",
                              100 * spread, lowest, highest));
  });
}

Ruling oscillates_without_limiter(const Cases& cases) {
  return judge_on(cases, "lax", {no_limiter, l_hweno}, [](const Trials& trials) {
    const double without = trials[0]->overshoot.value(), with = trials[1]->overshoot.value();
    return decide(
        without > visible_share && without > 2 * with, without,
        fmt::format("On Lax's problem the density overshoots by {:.1f}% without it, and {:.1f}% with it.",
                    100 * without, 100 * with));
  });
}

Ruling diverges_without_limiter(const Cases& cases) {
  return judge_on(cases, "euler-2d", {no_limiter, l_hweno}, [&](const Trials& trials) {
    if (trials[0]->grid.nx < 320) return not_run("euler-2d at 320x320, which --full and --all-rows run");
    const auto order = [&](const char* scheme) {
      return find_case(cases, "euler-2d")->convergence(scheme).back().l1_order.value_or(0);
    };
    return decide(order(no_limiter) < 0 && order(l_hweno) >= fifth_order_floor, order(no_limiter),
                  fmt::format("From N = 160 to 320 the L1 order is {:.2f} without it, and {:.2f} with it.",
                              order(no_limiter), order(l_hweno)));
  });
}

Ruling splitting_cures_growth(const Cases& cases) {
  return judge_on(cases, "euler-2d", {split_mixed, no_limiter}, [](const Trials& trials) {
    constexpr double cells_crossed = 320;  // t / dx on the finest grid of Table 5
    const double split = growth_in_2d(trials[0]->scheme), unsplit = growth_in_2d(trials[1]->scheme);
    const double factor = std::exp(cells_crossed * split);
    return decide(
        factor < 2, factor,
        fmt::format(
            "On the finest grid of Table 5, the fastest mode of advection grows by a factor of {:.2f} with "
            "split fluxes, and of {:.0e} without. Its rate falls from {:.4f} to {:.4f}{}.",
            factor, std::exp(cells_crossed * unsplit), unsplit, split,
            split > 0 ? ", and so not quite to zero" : ""));
  });
}

Ruling splitting_costs_an_order(const Cases& cases) {
  return judge_on(cases, "euler-2d", {split_mixed, no_limiter}, [&](const Trials& trials) {
    const CaseTrials& results = *find_case(cases, "euler-2d");
    const ConvergenceRow split = results.convergence(split_mixed).back();
    const Trial* const unsplit = results.find(no_limiter, split.grid.nx);
    if (!split.l1_order || unsplit == nullptr || !unsplit->errors) return not_run("two grids of euler-2d");
    return decide(
        std::abs(*split.l1_order - 4) < 0.5, *split.l1_order,
        fmt::format(
            "At N = {} its L1 order is {:.2f}, and its error {:.0f} times that without the splitting.",
            trials[0]->grid.nx, *split.l1_order, split.errors.l1 / unsplit->errors->l1));
  });
}

Ruling by_eye(const Cases& cases, const std::string& name) {
  return judge_on(cases, name, {l_hweno, m_hweno}, [&](const Trials& trials) {
    const CloseView view = slip_line_view(find_case(cases, name)->problem);
    const double ours = enstrophy(trials[0]->record.solution, view),
                 rival = enstrophy(trials[1]->record.solution, view);
    if (rival == 0) return Ruling{Standing::needs_an_eye, "The close view holds no vorticity."};
    return Ruling{
        Standing::needs_an_eye,
        fmt::format(
            "In the close view at {}, its enstrophy is {:.2f} times M-HWENO's: {:.4g} against {:.4g}.",
            to_string(trials[0]->grid), ours / rival, ours, rival),
        ours / rival};
  });
}

}  // namespace

std::string_view to_string(Standing standing) {
  constexpr std::string_view words[] = {"holds", "does not hold", "not run", "needs an eye"};
  return words[static_cast<int>(standing)];
}

std::vector<Claim> judge_claims(const Cases& cases) {
  const std::string visible = fmt::format("{:g}%", 100 * visible_share);
  const std::string smaller_l1 = "Its L1 error against the reference is below M-HWENO's.";
  const std::string little_overshoot = "Both overshoot by less than " + visible + " of the exact range.";
  const std::string no_rule =
      "There is no reference solution, and so no rule. The enstrophy guides the eye: a scheme that smears a "
      "slip line less has more of it, but so has one with more noise.";
  return {
      {"fifth_order", "L-HWENO and M-HWENO are of fifth order.",
       fmt::format("In each accuracy test, the L1 and L∞ orders on the finest grid are at least {}.",
                   fifth_order_floor),
       fifth_order(cases)},
      {"smaller_errors", "L-HWENO has smaller errors than M-HWENO.",
       "Its L1 and L∞ errors are smaller on every grid of each accuracy test.", smaller_errors(cases, 0)},
      {"smaller_errors_on_fine_grids", "L-HWENO has smaller errors than M-HWENO from N = 40 on.",
       "As above, without the two coarsest grids. The paper does not make this restriction.",
       smaller_errors(cases, 40)},
      {"no_oscillations_burgers_1d", "Neither scheme oscillates at the shock of Burgers' equation in 1D.",
       little_overshoot, no_oscillations(cases, "burgers-1d-shock")},
      {"no_oscillations_burgers_2d", "Neither scheme oscillates at the shock of Burgers' equation in 2D.",
       little_overshoot, no_oscillations(cases, "burgers-2d-shock")},
      {"buckley_leverett_peak", "M-HWENO resolves the Buckley-Leverett peak better than L-HWENO.",
       "Its peak is higher, and overshoots by less than " + visible + ".", higher_peak(cases)},
      {"sharper_on_lax", "L-HWENO is sharper than M-HWENO on Lax's problem.", smaller_l1,
       sharper(cases, "lax")},
      {"sharper_on_shu_osher", "L-HWENO is sharper than M-HWENO on the Shu-Osher problem.", smaller_l1,
       sharper(cases, "shu-osher")},
      {"limiter_weights_matter", "The limiter's linear weights matter.",
       "D1 to D3 move the blast waves' peak density by more than " + visible + ".",
       weights_move_peak(cases, limiter_weight_sets, true)},
      {"flux_weights_hardly_matter", "The flux's linear weights hardly matter.",
       "G1 to G3 move that peak by at most " + visible + ".",
       weights_move_peak(cases, flux_weight_sets, false)},
      {"oscillations_without_limiter", "Without the limiter, the scheme oscillates.",
       "On Lax's problem it overshoots by more than " + visible +
           " of the exact range, and over twice as far as L-HWENO.",
       oscillates_without_limiter(cases)},
      {"divergence_without_limiter", "Without the limiter, the scheme stops converging in 2D.",
       "On euler-2d its L1 error rises from N = 160 to 320, where L-HWENO keeps its order.",
       diverges_without_limiter(cases)},
      {"splitting_cures_instability", "Splitting the mixed fluxes cures that instability.",
       "With third-order upwind mixed fluxes, which are our reading, no mode of advection at the velocity "
       "(1, 1) doubles on the finest grid of Table 5.",
       splitting_cures_growth(cases)},
      {"splitting_costs_an_order", "With split mixed fluxes the scheme is only of fourth order.",
       "With those fluxes and linear weights, the L1 order on euler-2d rounds to 4.",
       splitting_costs_an_order(cases)},
      {"double_mach_resolution", "L-HWENO shows more structure than M-HWENO in the double Mach reflection.",
       no_rule, by_eye(cases, "double-mach")},
      {"forward_step_resolution", "L-HWENO resolves the flow over the step better than M-HWENO.", no_rule,
       by_eye(cases, "forward-step")}};
}

}  // namespace wenobench::zhang_zhao
