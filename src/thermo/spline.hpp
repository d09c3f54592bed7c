// Intervals that pass through a table of Gibbs energies.
#pragma once

#include <vector>

#include "teak/species.hpp"

namespace teak::thermo {

struct Knot {
  double temperature;  // K
  double gibbs;        // G/RT
};

// The interpolating cubic spline of G itself, with not-a-knot ends: one interval for each pair of neighbours. G is
// nearly straight, whereas G/T turns so sharply below 300 K that its spline is off by 0.2 in G/RT.
// There are at least two knots, and their temperatures rise.
std::vector<Interval> interpolate_gibbs(const std::vector<Knot>& knots);

}  // namespace teak::thermo
