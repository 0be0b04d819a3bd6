#pragma once

#include "harness/solver/riemann/hllc.hpp"
#include "harness/solver/riemann/lax_friedrichs.hpp"
#include "harness/solver/riemann/roe.hpp"
#include "harness/solver/riemann/rusanov.hpp"
#include "harness/solver/settings.hpp"

namespace wenobench::riemann {

/// Calls `function` with a built-in solver.
auto with_solver(RiemannSolver solver, auto function) {
  switch (solver) {
    case RiemannSolver::lax_friedrichs:
      return function(LaxFriedrichs());
    case RiemannSolver::hll:
      return function(Hll());
    case RiemannSolver::hllc:
      return function(Hllc());
    case RiemannSolver::roe:
      return function(Roe());
    case RiemannSolver::rusanov:
    case RiemannSolver::from_file:
      break;
  }
  return function(Rusanov());
}

}  // namespace wenobench::riemann
