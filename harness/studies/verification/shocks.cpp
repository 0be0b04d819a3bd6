// Whether a nonlinear scheme captures shocks: its formulas at a jump, and the solver on shock tubes.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "cases/catalog.hpp"
#include "harness/proofs/replay.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/simulation.hpp"
#include "harness/studies/verification/properties.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

/// So small that a weight of the order dx^(1/4) counts as gone, while dx^2 is still resolved beside a jump.
constexpr double tiny_spacing = 1e-30;

/// The share of the jump that reaches the formula's value. The data on point i's side tend to 1.
double leak(const LongFormula& formula, const Target& target, Jump jump) {
  const Profile data(target.matching, 1, 0, LongFloat::exactly(tiny_spacing), jump);
  const int own_side = target.derivative == 0 ? 1 : 0;
  return (formula(data) - own_side).rounded() / jump.height;
}

/// An epsilon that is written as a number cannot be made negligible, and lets a little of a jump through.
/// Such a leak is told from a true one by a far higher jump, beside which that number is negligible too.
bool counts_as_none(double share, const LongFormula& formula, const Target& target, Jump jump) {
  constexpr double none = 1e-6, little = 1e-3;
  if (std::abs(share) < none) return true;
  return std::abs(share) < little && std::abs(leak(formula, target, {jump.after, 1e10 * jump.height})) < none;
}

/// Sound schemes take about 200. One that needs this many has wave speeds that have run away.
constexpr long most_steps = 2000;

}  // namespace

std::vector<Jump> jumps_in_stencil(const TracedFormula& formula) {
  int first = 0, last = 0;
  for (const Datum datum : union_of(formula.stencils)) {
    first = std::min(first, datum.offset);
    last = std::max(last, datum.offset);
  }
  std::vector<Jump> jumps;
  for (int after = first; after < last; ++after) jumps.push_back({after});
  return jumps;
}

Check check_jumps(const TracedFormula& formula) {
  const char letter = letters_of(formula.role).value;
  return run_check(
      "jumps", "with a jump at each place, it tends to the value on point i's side", [&](Check& check) {
        const LongFormula on_grid = LongFormula(formula, Epsilon::negligible).at_spacing(tiny_spacing);
        for (const Jump place : jumps_in_stencil(formula)) {
          for (const Jump jump : {place, Jump{place.after, -1}}) {
            const double share = leak(on_grid, formula.target(), jump);
            if (counts_as_none(share, on_grid, formula.target(), jump)) continue;
            check.mismatches.push_back(
                {fmt::format("jump between {0}[{1}] and {0}[{2}]", letter, jump.after, jump.after + 1),
                 "none of it in the value", fmt::format("{:.3g} of it", share)});
            break;
          }
        }
      });
}

Check check_shock_tube(const Scheme& scheme, const std::string& case_name) {
  Check check{case_name, "the solver finishes it at N = 200, with the default settings"};
  const auto fail = [&](const std::string& reason) {
    check.mismatches.push_back({"the run", "it finishes", "it does not"});
    check.advice = fmt::format("The solver says: {}.{}", reason,
                               scheme.has_moments() ? " If a run with a lower --cfl finishes, state that at "
                                                      "the end of the description, as in .cfl = 0.3."
                                                    : "");
  };
  try {
    const auto run = start_simulation({load_case(case_name), scheme, {200}, {.threads = 1}});
    while (!run->finished() && run->steps() < most_steps) run->step();
    if (!run->finished())
      fail(fmt::format("after {} steps it has reached only t = {:.3g}", most_steps, run->time()));
  } catch (const Breakdown& breakdown) {
    fail(breakdown.what());
  } catch (const InputError& refusal) {
    fail(refusal.what());
  }
  return check;
}

Check check_stable_step(const Scheme& scheme) {
  Check check{"stable step", "its linear limit is stable with SSP-RK3 at some CFL number"};
  const std::optional<double> limit = cfl_limit_on_moments(scheme, Integrator::ssp_rk3);
  if (!limit) check.statement = "it has no linear limit to analyse";
  if (limit > 0)
    check.statement = fmt::format("its linear limit is stable up to CFL {}, so its default is {}", *limit,
                                  default_cfl_of(scheme, Integrator::ssp_rk3));
  if (limit != 0) return check;
  check.mismatches.push_back({"CFL limit", "above 0", "0"});
  check.advice = "A Polynomial that does not read v[0] needs .limiting in the description.";
  return check;
}

double smallest_visible_jump(const TracedFormula& formula) {
  const auto is_raised = [](Datum datum) { return Jump{}.raises(datum); };
  const Polynomial limit = linear_limit(formula);
  Rational linear_response;
  for (const auto& [monomial, amount] : limit.terms()) {
    if (std::all_of(monomial.begin(), monomial.end(), is_raised)) linear_response += amount;
  }
  const LongFormula blend(formula);
  // Weights that see the level of the data would find any jump from 0 as high as any other.
  const int level = formula.declared().own_parts.level ? 1 : 0;
  const auto on_step = [&](const LongFloat& height) {
    return blend([&](Datum datum) {
      return (datum.kind == Datum::Kind::value ? level : 0) + (is_raised(datum) ? height : 0);
    });
  };
  const auto is_visible = [&](double exponent) {
    const LongFloat height = LongFloat::exactly(std::pow(10.0, exponent));
    const LongFloat response = (on_step(height) - (formula.target().derivative == 0 ? level : 0)) / height;
    return 2 * abs(response) < abs(to_long_float(linear_response));
  };
  double unseen = -30, seen = 30;
  if (is_visible(unseen)) return 0;
  if (!is_visible(seen)) return std::numeric_limits<double>::infinity();
  while (seen - unseen > 1e-3) {
    const double middle = (unseen + seen) / 2;
    (is_visible(middle) ? seen : unseen) = middle;
  }
  return std::pow(10.0, seen);
}

}  // namespace wenobench
