#include "certificate/stoichiometry.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>

namespace teak::certificate {
namespace {

constexpr std::int64_t max_denominator = 10000;  // published formulas have at most four decimals
constexpr std::int64_t max_units = 1 << 22;      // in one formula: Basis relies on it to stay exact
constexpr double decimal_rounding = 1e-14;       // of a count that was read from text, relative

[[noreturn]] void refuse(const Species& species) {
  throw Error("cannot verify a system with " + species.name + ": its counts of atoms are not simple fractions");
}

std::int64_t denominator_of(double count, const Species& species) {
  for (std::int64_t denominator = 1; denominator <= max_denominator; ++denominator) {
    const double scaled = count * static_cast<double>(denominator);
    if (std::abs(scaled - std::round(scaled)) <= decimal_rounding * std::abs(scaled)) return denominator;
  }
  refuse(species);
}

int element_index(const Stoichiometry& system, const std::string& symbol) {
  if (symbol == electron) return system.charge();
  const auto found = std::find(system.symbols.begin(), system.symbols.end(), symbol);
  if (found == system.symbols.end()) throw Error("cannot verify: " + symbol + " is not among the solver's elements");
  return static_cast<int>(found - system.symbols.begin());
}

void refine_units(Stoichiometry& system, const Species& species) {
  for (const auto& [symbol, count] : species.atoms) {
    std::int64_t& units = system.units_per_atom[element_index(system, symbol)];
    units = std::lcm(units, denominator_of(count, species));
    if (units > max_units) refuse(species);
  }
}

Formula formula_of(const Stoichiometry& system, const Species& species, bool with_charge) {
  Formula formula;
  std::int64_t total = 0;
  for (const auto& [symbol, count] : species.atoms) {
    const int element = element_index(system, symbol);
    if (count == 0 || (element == system.charge() && !with_charge)) continue;
    formula.push_back({element, std::llround(count * static_cast<double>(system.units_per_atom[element]))});
    total += std::abs(formula.back().units);
  }
  if (total > max_units) refuse(species);
  return formula;
}

}  // namespace

Stoichiometry::Stoichiometry(const Solver& solver) : symbols(solver.elements()) {
  symbols.emplace_back("charge");
  units_per_atom.assign(symbols.size(), 1);
  for (const Species& one : solver.species()) refine_units(*this, one);
  for (const auto& part : solver.mixture()) refine_units(*this, part.first);

  for (const Species& one : solver.species()) {
    species.push_back(formula_of(*this, one, true));
    tracers.push_back(formula_of(*this, one, false));
  }
  for (const auto& part : solver.mixture()) mixture.push_back(formula_of(*this, part.first, false));
  for (int element = 0; element < charge(); ++element) atoms.push_back({{element, units_per_atom[element]}});
}

}  // namespace teak::certificate
