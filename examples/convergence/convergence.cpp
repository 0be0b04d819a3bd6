// A convergence study through the library: WENO-JS against the schemes named on the command line.
//   convergence l-hweno ../schemes/my_weno.cpp
#include "harness/studies/convergence/convergence.hpp"

#include <iostream>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/views/convergence_table.hpp"

using namespace wenobench;

int main(int argc, char** argv) try {
  const Case problem = load_case("burgers-1d");
  std::vector<Scheme> schemes{load_scheme("weno-js")};
  for (int k = 1; k < argc; ++k) schemes.push_back(load_scheme(argv[k]));

  const std::vector<Convergence> studies = study_convergence(problem, schemes, {{40}, {80}, {160}, {320}});

  std::cout << render(convergence_table(problem, studies, problem.t_end, Format::text), Format::text);
  for (const Convergence& study : studies) {
    if (const std::optional<double> order = study.rows.back().l1_order) {
      std::cout << study.scheme_label << " converges with order " << *order << '\n';
    }
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
