// Makes each slip that a hand may make in the blend of each built-in scheme, one at a time.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "cases/catalog.hpp"
#include "harness/proofs/coefficients.hpp"
#include "harness/runs/run.hpp"
#include "harness/studies/verification/properties.hpp"
#include "harness/studies/verification/verification.hpp"
#include "schemes/registry.hpp"
#include "tests/catch.hpp"
#include "tests/harness/studies/verification/mutant.hpp"

using namespace wenobench;
using Kind = Operation::Kind;

namespace {

struct Mutation {
  std::string slip;
  int position = 0;
  Trace record;
};

/// Puts `extra` after the operation at `position`, whose users then use `extra` in its place.
Trace with_inserted(Trace record, int position, const Operation& extra) {
  for (Operation& operation : record.operations) {
    for (int& operand : operation.operands) operand += operand >= position ? 1 : 0;
  }
  record.operations.insert(record.operations.begin() + position + 1, extra);
  record.result += record.result >= position ? 1 : 0;
  return record;
}

/// Makes the users of the operation at `position` use the one at `other`.
Trace with_bypass(Trace record, int position, int other) {
  for (Operation& operation : record.operations) std::ranges::replace(operation.operands, position, other);
  return record;
}

std::vector<bool> live_operations(const Trace& record) {
  std::vector<bool> is_live(record.operations.size());
  is_live[record.result] = true;
  for (int position = record.result; position >= 0; --position) {
    for (const int operand : record.operations[position].operands) {
      if (is_live[position] && operand >= 0) is_live[operand] = true;
    }
  }
  return is_live;
}

std::vector<Mutation> mutations_of(const TracedFormula& blend) {
  const Trace& record = blend.trace;
  const std::vector<bool> is_live = live_operations(record);
  std::vector<Mutation> mutations;
  for (int position = blend.positions(Kind::indicator).back() + 1; position <= record.result; ++position) {
    if (!is_live[position]) continue;
    const Operation& operation = record.operations[position];
    const auto change = [&](const char* slip) -> Operation& {
      return mutations.emplace_back(Mutation{slip, position, record}).record.operations[position];
    };
    const int first = operation.operands[0];
    if (operation.kind == Kind::add || operation.kind == Kind::subtract) {
      change("sign").kind = operation.kind == Kind::add ? Kind::subtract : Kind::add;
    } else if (operation.kind == Kind::multiply && first == operation.operands[1]) {
      mutations.push_back({"exponent", position, with_bypass(record, position, first)});
      mutations.push_back(
          {"exponent", position, with_inserted(record, position, {Kind::multiply, {position, first, -1}})});
    } else if (operation.kind == Kind::multiply || operation.kind == Kind::divide) {
      change("operator").kind = operation.kind == Kind::multiply ? Kind::divide : Kind::multiply;
    } else if (operation.kind == Kind::abs) {
      mutations.push_back({"abs", position, with_bypass(record, position, first)});
    } else if (operation.kind == Kind::less) {
      change("operator").operands = {operation.operands[1], first, -1};
    } else if (operation.kind == Kind::fraction) {
      ++change("constant").fraction.numerator;
    } else if (operation.kind == Kind::parameter) {
      change("parameter") = {Kind::fraction};
    }
    for (int k = 0; k < 3 && operation.operands[k] >= 0; ++k) {
      const Operation& operand = record.operations[operation.operands[k]];
      if (operand.kind != Kind::candidate && operand.kind != Kind::indicator && operand.kind != Kind::weight)
        continue;
      const std::vector<int> siblings = blend.positions(operand.kind);
      change("index").operands[k] = siblings[(operand.index + 1) % siblings.size()];
    }
  }
  return mutations;
}

/// A record in long doubles, for the second opinions below.
struct PlainBlend {
  const TracedFormula& formula;
  const Trace& record;

  /// `part` may put another number in the place of a candidate or an indicator.
  long double operator()(const Tuning& tuning, auto data, auto part) const {
    return *interpret<long double>(record, formula.role, tuning, 1,
                                   [&](const Operation& operation, long double* out) {
                                     std::optional<long double> given = part(operation);
                                     if (operation.kind == Kind::value)
                                       given = data(Datum{Datum::Kind::value, operation.index});
                                     if (operation.kind == Kind::slope)
                                       given = data(Datum{Datum::Kind::slope, operation.index});
                                     if (given) *out = *given;
                                     return given.has_value();
                                   });
  }

  /// On data that are constant, smooth or rough, and large or so small that epsilon matters.
  std::vector<long double> samples(std::optional<long double> indicators) const {
    std::vector<long double> values;
    for (const long double size : {1.0L, 1e-3L, 1e-5L, 1e-6L, 1e-20L}) {
      for (int seed = 0; seed < 24; ++seed) {
        const auto data = [&](Datum datum) {
          const long double noise = std::sin(
              seed * 7.3L + std::exp(datum.offset / 2.0L + (datum.kind == Datum::Kind::slope)) * (seed + 3));
          return size * (seed == 0 ? datum.kind == Datum::Kind::value : std::pow(noise, 1 + seed % 3 * 6));
        };
        const auto part = [&](const Operation& operation) {
          return operation.kind == Kind::indicator ? indicators : std::nullopt;
        };
        values.push_back((*this)(formula.scheme.tuning, data, part) / size);
      }
    }
    return values;
  }

  /// The power of dx in the largest weight of a stencil across a jump.
  double rough_rate() const {
    Tuning tuning = formula.scheme.tuning;
    tuning.parameters[0] = 1e-100;  // epsilon
    const auto largest = [&](long double dx) {
      long double weight = 0;
      for (const Jump jump : jumps_in_stencil(formula)) {
        const auto data = [&](Datum datum) {
          const long double value = std::exp(datum.offset * dx);
          return datum.kind == Datum::Kind::slope ? dx * value / (formula.scheme.has_moments() ? 12 : 1)
                                                  : value + jump.raises(datum);
        };
        for (int k = 0; k < std::ssize(formula.stencils); ++k) {
          if (std::ranges::none_of(formula.stencils[k], [&](Datum datum) { return jump.raises(datum); }))
            continue;
          const auto only_k = [&](const Operation& operation) {
            return operation.kind == Kind::candidate ? std::optional<long double>(operation.index == k)
                                                     : std::nullopt;
          };
          weight = std::max(weight, std::abs((*this)(tuning, data, only_k)));
        }
      }
      return weight;
    };
    return largest(1e-5L) == 0 ? 99 : static_cast<double>(std::log10(largest(1e-4L) / largest(1e-5L)));
  }
};

bool agree(const std::vector<long double>& a, const std::vector<long double>& b) {
  return std::ranges::equal(a, b, [](long double x, long double y) { return std::abs(x - y) < 1e-13; });
}

/// The quickest checks of `verify` come first, because they catch most mutants.
bool is_caught(const Scheme& mutant, Role role) {
  const TracedFormula formula = traced_formula(mutant, role);
  return !has_right_linear_limit(formula) || !check_jumps(formula).passed() ||
         !check_poles(formula).passed() || !verify_scheme(mutant).passed();
}

struct Tally {
  int mutants = 0, caught = 0, equivalent = 0;
};

}  // namespace

TEST_CASE("a mutant blend that passes has its linear limit and its rates, and finishes Sod's problem") {
  const Case sod = load_case("sod");
  std::map<std::string, Tally> by_slip;
  for (const Scheme& scheme : registered_schemes()) {
    for (const Role role : roles_of(scheme)) {
      const TracedFormula formula = traced_formula(scheme, role);
      if (!formula.is_blend() || formula.declared().repeats_blend) continue;
      const PlainBlend original{formula, formula.trace};
      REQUIRE_FALSE(is_caught(Mutant(scheme, role, formula.trace).scheme(), role));
      for (const auto& [slip, position, record] : mutations_of(formula)) {
        INFO(scheme.label << ", " << to_string(role) << ": " << slip << " at operation " << position);
        const Mutant mutant(scheme, role, record);
        const bool caught = is_caught(mutant.scheme(), role);
        const PlainBlend changed{formula, record};
        const bool equivalent = !caught && agree(original.samples({}), changed.samples({}));
        for (Tally* tally : {&by_slip[slip], &by_slip["all"]}) {
          ++tally->mutants;
          tally->caught += caught ? 1 : 0;
          tally->equivalent += equivalent ? 1 : 0;
        }
        if (caught) continue;
        CHECK(agree(original.samples(1), changed.samples(1)));
        CHECK_THAT(changed.rough_rate(), WithinAbs(original.rough_rate(), 0.2));
        CHECK_FALSE(solve({sod, mutant.scheme(), {200}, {.threads = 1}}).breakdown);
      }
    }
  }
  for (const auto& [slip, tally] : by_slip) {
    fmt::print("blends, {}: {} mutants, {} caught, {} equivalent\n", slip, tally.mutants, tally.caught,
               tally.equivalent);
  }
  CHECK(by_slip["all"].caught >= 0.9 * by_slip["all"].mutants);
}
