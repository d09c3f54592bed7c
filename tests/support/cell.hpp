// One cell at a time, for tests that compare a few numbers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "teak/solver.hpp"

namespace teak::testing {

struct Cell {
  Solver solver;
  int status = TEAK_NOT_CONVERGED;
  std::vector<double> mole_fractions;

  double operator[](std::string_view species) const { return mole_fractions[solver.species_index(species)]; }
};

// Without element amounts, the configuration's are used.
inline Cell solve_cell(const Solver& solver, double temperature, double pressure_bar,
                       const std::vector<double>& element_amounts = {}) {
  Cell cell{solver, TEAK_NOT_CONVERGED, std::vector<double>(solver.species().size())};
  const double pressure_pa = pressure_bar * standard_pressure;
  Request request(1, 1);
  request.temperature = request.input(&temperature);
  request.pressure = request.input(&pressure_pa);
  if (!element_amounts.empty()) request.elements = request.input(element_amounts.data());
  request.mole_fractions = request.output(cell.mole_fractions.data());
  request.status = request.output(&cell.status);
  solver.solve(request);
  return cell;
}

inline const Species& species_of(const Solver& solver, std::string_view name) {
  return solver.species()[solver.species_index(name)];
}

}  // namespace teak::testing
