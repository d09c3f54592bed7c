// The one representation that every format of thermodynamic data ends in.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "teak/export.h"

namespace teak {

inline constexpr double gas_constant = 8.31446261815324;  // J/mol/K
inline constexpr double standard_pressure = 1e5;          // Pa
inline constexpr const char* electron = "E";              // its symbol among a species' atoms

// G/RT at 1 bar, as the coefficients of T^-2, 1/T, ln(T)/T, ln T, 1, T, T^2, T^3, T^4.
using GibbsCoefficients = std::array<double, 9>;

// Holds for t_min < T <= t_max, in K.
struct Interval {
  double t_min = 0;
  double t_max = 0;
  GibbsCoefficients gibbs{};
};

// What has zero energy in a set of data. Species with different zeros cannot be in one system.
enum class EnergyZero {
  elements_at_298_k,        // the elements' reference states at 298.15 K: NASA, JANAF, Cantera
  elements_at_temperature,  // their reference states at the same temperature: JANAF's log Kf
  atoms_at_temperature,     // the free atoms at the same temperature: FastChem's log K
};

struct TEAK_EXPORT Species {
  std::string name;
  std::map<std::string, double> atoms;  // by symbol; a cation has a negative count of electrons
  double molar_mass = 0;                // g/mol
  bool condensed = false;
  bool coldest_phase = true;  // of the condensates with this formula: it also exists below its range

  // The range that the data states, in K: 0 and infinity if it states none.
  double t_min = 0;
  double t_max = 0;
  std::vector<Interval> intervals;  // rising, and without gaps
  EnergyZero energy_zero = EnergyZero::elements_at_298_k;

  std::string source;       // where the data is from: a file and line, or the built-in set
  std::string source_name;  // its name there

  // At 1 bar. Beyond the intervals cp keeps its edge value, with H and S continuous.
  double gibbs(double temperature) const;          // G/RT
  double enthalpy(double temperature) const;       // H/RT
  double heat_capacity(double temperature) const;  // cp/R

  bool exists_at(double temperature) const {
    return !condensed || (temperature <= t_max && (coldest_phase || temperature >= t_min));
  }
};

// The usual fits, from their published coefficients. reference_pressure, in Pa, is that of a gas's fit;
// leave it at 1 bar for a condensate.
TEAK_EXPORT GibbsCoefficients from_nasa7(const std::array<double, 7>& a, double reference_pressure = standard_pressure);
TEAK_EXPORT GibbsCoefficients from_nasa9(const std::array<double, 9>& a, double reference_pressure = standard_pressure);
TEAK_EXPORT GibbsCoefficients from_shomate(const std::array<double, 7>& a,
                                           double reference_pressure = standard_pressure);

}  // namespace teak
