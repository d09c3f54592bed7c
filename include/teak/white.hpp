// A look inside the iteration of White, Johnson and Dantzig (1958), which `method: white` uses.
#pragma once

#include <vector>

#include "teak/export.h"
#include "teak/solver.hpp"

namespace teak {

// The state after one Lagrange step and its lambda correction. Iteration 0 is the balanced start.
struct WhiteIteration {
  int number = 0;
  double lambda = 0;          // the part of the Lagrange step that was taken
  double largest_change = 0;  // that the whole step asked of any gas, relative to its moles
  double gibbs = 0;           // G/RT of the mixture
  std::vector<double> moles;  // of each gas, on the scale of the element amounts
};

struct WhiteTrace {
  int status = TEAK_OK;  // a teak_status
  std::vector<WhiteIteration> iterations;
};

// Solves one cell by White's method, whatever the solver's own, for its gases alone. element_amounts has the moles of
// each of the solver's elements.
TEAK_EXPORT WhiteTrace trace_white(const Solver& solver, double temperature, double pressure_pa,
                                   const std::vector<double>& element_amounts);

}  // namespace teak
