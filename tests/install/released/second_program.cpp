// A program written against the second release. It must build and run, unchanged, with every later one.

#include <iostream>

#include "cases/catalog.hpp"
#include "cases/exact/exact_solution.hpp"
#include "cases/formula/formula.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/solver/step_choice.hpp"
#include "harness/studies/convergence/convergence.hpp"
#include "harness/studies/convergence/convergence_table.hpp"
#include "harness/studies/solution/errors.hpp"
#include "support/input_error.hpp"

using namespace wenobench;

int main() {
  const Case problem = load_case("euler-1d");
  const SolverSettings settings{.integrator = Integrator::automatic};
  std::vector<Convergence> studies =
      study_convergence(problem, {load_scheme("weno-js")}, {{20}, {40}}, settings, solve_each);
  fill_orders(studies[0].rows);
  std::cout << render(convergence_table(problem, studies, problem.t_end, Format::csv), Format::csv);

  RunRequest request{problem, load_scheme("weno-js"), {40}, settings};
  const std::optional<StepChoice> choice = choose_step(request);
  const Errors errors =
      measure_errors(solve(request).solution, reference_profile(problem, problem.t_end, solve_each, 0));
  const bool is_same = errors.l1 == studies[0].rows[1].errors.l1;
  return is_same && choice && choice->basis == StepChoice::Basis::bounded && refinement_ratio({20}, {40}) == 2
             ? 0
             : 1;
}
