#include "harness/solver/pieces/source_hook.hpp"

#include <algorithm>

namespace wenobench {
namespace {

formula::PlacedEvaluator on_own_points(const Subdomain& subdomain, const SourceProgram::Part& part,
                                       int most_tables) {
  return {part.nodes, part.roots, own_places(subdomain, {0, 0}), most_tables, formula::Functions::fastest};
}

}  // namespace

void SourceFindings::merge(const SourceFindings& other) {
  stiffness_squared = std::max(stiffness_squared, other.stiffness_squared);
  disagreement = std::max(disagreement, other.disagreement);
  for (const int end : {0, 1}) outward_rates[end] = std::max(outward_rates[end], other.outward_rates[end]);
}

// The tables take at most as much memory as one more copy of a gas's state.
SourceEvaluators::SourceEvaluators(const Subdomain& subdomain, const SourceProgram& program)
    : roots(program.whole.roots),
      first_row(subdomain.own_rows()[0]),
      whole(on_own_points(subdomain, program.whole, max_components * subdomain.array_count)),
      close_look(on_own_points(subdomain, program.close_look, 0)) {
  if (SourceMeans::are_needed(subdomain)) means.emplace(subdomain, program);
}

}  // namespace wenobench
