// A solver's formulas in whole numbers, on which algebra is exact.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "teak/solver.hpp"

namespace teak::certificate {

// So many units of an element. A unit is an atom, or a thousandth of one in a system that has Fe0.947O.
struct Term {
  int element;
  std::int64_t units;
};
using Formula = std::vector<Term>;

struct Stoichiometry {
  // Throws an Error if some count of atoms is no simple fraction.
  explicit Stoichiometry(const Solver& solver);

  int element_count() const { return static_cast<int>(symbols.size()); }
  int charge() const { return element_count() - 1; }

  std::vector<std::string> symbols;  // the solver's elements, then the charge
  std::vector<std::int64_t> units_per_atom;
  std::vector<Formula> species;

  // What a composition is made of. None carries charge, since the result is neutral whatever the tracers are.
  std::vector<Formula> atoms;
  std::vector<Formula> tracers;
  std::vector<Formula> mixture;
};

}  // namespace teak::certificate
