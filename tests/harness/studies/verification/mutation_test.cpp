// Changes each constant, input index and sign in the record of a scheme's code, one at a time.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/loading/load_scheme.hpp"
#include "harness/proofs/coefficients.hpp"
#include "tests/catch.hpp"

using namespace wenobench;
using Kind = Operation::Kind;

namespace {

/// A plain evaluation on fixed, unrelated numbers, which shares nothing with the proofs.
double evaluate(const Trace& trace, int position) {
  const Operation& operation = trace.operations[position];
  const auto operand = [&](int k) { return evaluate(trace, operation.operands[k]); };
  // clang-format off
  switch (operation.kind) {
    case Kind::value:    return std::sin(1 + std::exp(operation.index));
    case Kind::slope:    return std::cos(2 + std::exp(operation.index));
    case Kind::fraction: return operation.fraction.rounded();
    case Kind::place:    return 0.37;
    case Kind::add:      return operand(0) + operand(1);
    case Kind::subtract: return operand(0) - operand(1);
    case Kind::multiply: return operand(0) * operand(1);
    case Kind::divide:   return operand(0) / operand(1);
    case Kind::candidate:
    case Kind::indicator: return operand(0);
    default: throw std::logic_error("no candidate or indicator here has this operation");
  }
  // clang-format on
}

std::vector<int> parts_of(const TracedFormula& formula) {
  std::vector<int> parts = formula.positions(Kind::candidate);
  if (formula.declared().repeats_blend) return parts;  // Its indicators are the code of the Polynomial.
  for (const int indicator : formula.positions(Kind::indicator)) parts.push_back(indicator);
  return parts;
}

bool alters_the_function(const TracedFormula& original, const TracedFormula& mutant) {
  return std::ranges::any_of(parts_of(original), [&](int part) {
    const double before = evaluate(original.trace, part);
    return !(std::abs(evaluate(mutant.trace, part) - before) <= 1e-14 * std::abs(before));
  });
}

std::vector<Operation> mutations_of(const Operation& operation) {
  std::vector<Operation> mutations;
  const auto add = [&]() -> Operation& { return mutations.emplace_back(operation); };
  if (operation.kind == Kind::value || operation.kind == Kind::slope) {
    ++add().index;
    --add().index;
    add().kind = operation.kind == Kind::value ? Kind::slope : Kind::value;
  } else if (operation.kind == Kind::fraction) {
    ++add().fraction.numerator;
    ++add().fraction.denominator;
    add().fraction.numerator *= -1;
  } else if (operation.kind == Kind::add || operation.kind == Kind::subtract) {
    add().kind = operation.kind == Kind::add ? Kind::subtract : Kind::add;
  }
  return mutations;
}

/// The paper's beta_2 has h + (f_i - f_{i-1}) where h - (f_{i+1} - f_i) belongs. That is the base of the
/// last square in beta_1 with the other sign.
TracedFormula with_the_papers_misprint(TracedFormula flux) {
  auto& operations = flux.trace.operations;
  const auto base_of_last_square = [&](int k) -> Operation& {
    const Operation& sum = operations[operations[flux.positions(Kind::indicator)[k]].operands[0]];
    const Operation& square = operations[operations[sum.operands[1]].operands[1]];
    return operations[square.operands[0]];
  };
  base_of_last_square(2) = base_of_last_square(1);
  base_of_last_square(2).kind = Kind::add;
  return flux;
}

bool is_caught(const TracedFormula& mutant) {
  return !std::ranges::all_of(prove_coefficients(mutant), &Check::passed);
}

}  // namespace

TEST_CASE("the proofs catch exactly those mutants of L-HWENO that alter a function") {
  const Scheme scheme = load_scheme("l-hweno");
  int mutants = 0, altering = 0;
  const auto judge = [&](const TracedFormula& original, const TracedFormula& mutant) {
    const bool alters = alters_the_function(original, mutant);
    CHECK(is_caught(mutant) == alters);
    ++mutants;
    altering += alters ? 1 : 0;
  };
  for (const Role role : roles_of(scheme)) {
    const TracedFormula original = traced_formula(scheme, role);
    REQUIRE_FALSE(is_caught(original));
    const int blend_start = std::ranges::max(parts_of(original));
    for (int position = 0; position < blend_start; ++position) {
      for (const Operation& mutation : mutations_of(original.trace.operations[position])) {
        INFO(to_string(role) << ", operation " << position);
        TracedFormula mutant = original;
        mutant.trace.operations[position] = mutation;
        judge(original, mutant);
      }
    }
    if (role == Role::flux) judge(original, with_the_papers_misprint(original));
  }
  fmt::print("{} mutants of l-hweno, of which {} alter a function\n", mutants, altering);
  CHECK(2 * altering > mutants);  // the mutations reach the formulas, however those are arranged
}

TEST_CASE(
    "the proofs catch exactly those mutants of HWENO-U that alter a polynomial, or the limited moment") {
  const Scheme scheme = load_scheme("hweno-u");
  int altering = 0;
  for (const Role role : roles_of(scheme)) {
    const TracedFormula original = traced_formula(scheme, role);
    REQUIRE_FALSE(is_caught(original));
    const int end = original.positions(Kind::candidate).front();
    for (int position = 0; position < end; ++position) {
      for (const Operation& mutation : mutations_of(original.trace.operations[position])) {
        CAPTURE(to_string(role), position);
        TracedFormula mutant = original;
        mutant.trace.operations[position] = mutation;
        const bool alters = alters_the_function(original, mutant);
        CHECK(is_caught(mutant) == alters);
        altering += alters ? 1 : 0;
      }
    }
  }
  CHECK(altering > 200);
}

TEST_CASE("the paper's misprint in the code is traced to its terms") {
  const TracedFormula flux = with_the_papers_misprint(traced_formula(load_scheme("l-hweno"), Role::flux));
  std::vector<Check> failed = prove_coefficients(flux);
  std::erase_if(failed, [](const Check& check) { return check.passed(); });
  REQUIRE(failed.size() == 1);
  CHECK(failed[0].subject == "indicator 2");
  CHECK(failed[0].mismatches[0].term == "f[-1]^2");
  CHECK(failed[0].mismatches[0].expected == "0");
  CHECK(failed[0].mismatches[0].found == "13/3");
}

TEST_CASE("the proofs catch exactly those mutants of an interpolation that alter a function") {
  // The indicators of WENO-JS7 take the data for averages, so the proofs must first find their kind.
  const TracedFormula original =
      traced_formula(load_scheme(GENERATE("weno-z", "weno-js7")), Role::interpolation);
  REQUIRE_FALSE(is_caught(original));
  for (int position = 0; position < std::ranges::max(parts_of(original)); position += 3) {
    for (const Operation& mutation : mutations_of(original.trace.operations[position])) {
      CAPTURE(original.scheme.label, position);
      TracedFormula mutant = original;
      mutant.trace.operations[position] = mutation;
      CHECK(is_caught(mutant) == alters_the_function(original, mutant));
    }
  }
}
