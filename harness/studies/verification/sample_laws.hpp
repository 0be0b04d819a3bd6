#pragma once
// The laws and the states on which a Riemann solver or a detector is tried.

#include <functional>
#include <random>

#include "cases/equations/conservation_law.hpp"
#include "harness/proofs/check.hpp"

namespace wenobench {

/// A law with constant coefficients, and no data. Along y, a scalar one has the negative of its flux along x,
/// and so is its own mirror image.
struct SampleLaw {
  Case problem;
  std::string remark;  ///< on coefficients that are not the defaults

  /// A seeded state, in the law's variables. Its velocities are of the size `speed`.
  State random_variables(std::mt19937& random, double speed = 1) const;

  /// The state, in variables or conserved, or a flux, with its part along an axis reversed.
  State reflected(State state, int axis = 0) const;

  /// The variables before and behind a shock at rest, with the flow from left to right.
  std::array<State, 2> standing_shock() const;

  /// Pairs of states at rest, each with a jump in one variable, which the law keeps as they are.
  std::vector<std::array<State, 2>> standing_contacts() const;

  std::string describe(const State& variables) const;
};

/// One law, such as "euler", in 1D and 2D or with several fluxes.
struct LawFamily {
  std::string name;
  std::vector<SampleLaw> samples;  ///< the first is in 2D, and a scalar one is Burgers' equation
  std::vector<std::string> tubes;  ///< cases of the catalog
};

std::vector<LawFamily> law_families();

/// u_t + u_x = 0.
SampleLaw advection_law();

/// A tested check. `body` reports each fault through `fail`, and the first few are kept.
using Fail =
    std::function<void(const std::string& term, const std::string& expected, const std::string& found)>;
Check sampled_check(std::string subject, std::string statement, const std::function<void(const Fail&)>& body);

/// A question with its answer. It fails only if that is not the stated one.
Check finding(std::string subject, std::string question, bool answer, std::optional<bool> stated = {});

}  // namespace wenobench
