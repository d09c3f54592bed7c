#include "thermo/fits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "teak/error.hpp"

namespace teak {
namespace thermo {

double gibbs_of(const GibbsCoefficients& c, double temperature) {
  const double t = temperature;
  const double ln_t = std::log(t);
  return (c[0] / t + c[1] + c[2] * ln_t) / t + c[3] * ln_t + c[4] + t * (c[5] + t * (c[6] + t * (c[7] + t * c[8])));
}

// H/RT = -T d(G/RT)/dT
double enthalpy_of(const GibbsCoefficients& c, double temperature) {
  const double t = temperature;
  return (2 * c[0] / t + c[1] + c[2] * (std::log(t) - 1)) / t - c[3] -
         t * (c[5] + t * (2 * c[6] + t * (3 * c[7] + t * 4 * c[8])));
}

double heat_capacity_of(const GibbsCoefficients& c, double temperature) {
  const double t = temperature;
  return (c[2] - 2 * c[0] / t) / t - c[3] - t * (2 * c[5] + t * (6 * c[6] + t * (12 * c[7] + t * 20 * c[8])));
}

GibbsCoefficients constant_cp_from(const GibbsCoefficients& c, double edge) {
  const double cp = heat_capacity_of(c, edge);
  const double enthalpy = enthalpy_of(c, edge);
  const double entropy = enthalpy - gibbs_of(c, edge);
  return from_nasa7({cp, 0, 0, 0, 0, (enthalpy - cp) * edge, entropy - cp * std::log(edge)});
}

void extend_intervals(Species& species, Extrapolation extrapolation) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  std::vector<Interval>& intervals = species.intervals;
  if (extrapolation == Extrapolation::polynomial) {
    intervals.front().t_min = 0;
    intervals.back().t_max = infinity;
    return;
  }
  if (const Interval first = intervals.front(); first.t_min > 0) {
    intervals.insert(intervals.begin(), {0, first.t_min, constant_cp_from(first.gibbs, first.t_min)});
  }
  if (const Interval last = intervals.back(); last.t_max < infinity) {
    intervals.push_back({last.t_max, infinity, constant_cp_from(last.gibbs, last.t_max)});
  }
}

namespace {

GibbsCoefficients fit_at(const Species& species, double temperature) {
  const std::vector<Interval>& intervals = species.intervals;
  if (intervals.empty()) throw Error("species '" + species.name + "' has no thermodynamic data");
  const Interval& first = intervals.front();
  const Interval& last = intervals.back();
  if (temperature < first.t_min) return constant_cp_from(first.gibbs, first.t_min);
  if (temperature > last.t_max) return constant_cp_from(last.gibbs, last.t_max);
  const auto ends_below = [temperature](const Interval& interval) { return interval.t_max < temperature; };
  return std::partition_point(intervals.begin(), intervals.end() - 1, ends_below)->gibbs;
}

}  // namespace
}  // namespace thermo

double Species::gibbs(double temperature) const {
  return thermo::gibbs_of(thermo::fit_at(*this, temperature), temperature);
}

double Species::enthalpy(double temperature) const {
  return thermo::enthalpy_of(thermo::fit_at(*this, temperature), temperature);
}

double Species::heat_capacity(double temperature) const {
  return thermo::heat_capacity_of(thermo::fit_at(*this, temperature), temperature);
}

// cp/R = a0/T^2 + a1/T + a2 + a3 T + ... + a6 T^4; a7 and a8 are the constants of H/R and S/R.
GibbsCoefficients from_nasa9(const std::array<double, 9>& a, double reference_pressure) {
  const double constant = a[2] - a[8] + std::log(standard_pressure / reference_pressure);
  return {-a[0] / 2, a[7] + a[1], a[1], -a[2], constant, -a[3] / 2, -a[4] / 6, -a[5] / 12, -a[6] / 20};
}

GibbsCoefficients from_nasa7(const std::array<double, 7>& a, double reference_pressure) {
  return from_nasa9({0, 0, a[0], a[1], a[2], a[3], a[4], a[5], a[6]}, reference_pressure);
}

// With t = T / 1000 K: cp = A + B t + C t^2 + D t^3 + E/t^2 in J/mol/K; F (kJ/mol) and G are the constants of H and S.
GibbsCoefficients from_shomate(const std::array<double, 7>& a, double reference_pressure) {
  std::array<double, 9> nasa = {
      a[4] * 1e6, 0, a[0], a[1] * 1e-3, a[2] * 1e-6, a[3] * 1e-9, 0, a[5] * 1e3, a[6] - a[0] * std::log(1e3)};
  for (double& coefficient : nasa) coefficient /= gas_constant;
  return from_nasa9(nasa, reference_pressure);
}

}  // namespace teak
