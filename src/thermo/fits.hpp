// One interval's polynomial: its values, and its continuation beyond the data.
#pragma once

#include "teak/species.hpp"

namespace teak::thermo {

double gibbs_of(const GibbsCoefficients& c, double temperature);          // G/RT
double enthalpy_of(const GibbsCoefficients& c, double temperature);       // H/RT
double heat_capacity_of(const GibbsCoefficients& c, double temperature);  // cp/R

// The fit that has the value and slope of `c` at `edge`, and keeps its cp there.
GibbsCoefficients constant_cp_from(const GibbsCoefficients& c, double edge);

enum class Extrapolation { constant_cp, polynomial };

// Makes the intervals reach from 0 K to infinity. The stated range stays as it is.
void extend_intervals(Species& species, Extrapolation extrapolation);

}  // namespace teak::thermo
