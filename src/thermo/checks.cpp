#include "thermo/checks.hpp"

#include <algorithm>
#include <cmath>

#include "text/text.hpp"
#include "thermo/elements.hpp"
#include "thermo/fits.hpp"
#include "thermo/limits.hpp"

namespace teak::thermo {
namespace {

using text::format_number;

// Of G/RT, which is the relative jump in a mole fraction. Sound fits, rounded as published, stay well below it.
constexpr double max_gibbs_jump = 0.01;
// Of a gas's H/RT. A condensate's enthalpy does jump, at a transition.
constexpr double max_enthalpy_jump = 0.1;

std::string range_of(const Interval& interval) {
  return format_number(interval.t_min) + " to " + format_number(interval.t_max) + " K";
}

std::string fault_in_atoms(const Species& species) {
  if (species.atoms.empty()) return "has no atoms";
  for (const auto& [symbol, count] : species.atoms) {
    if (!atomic_weight(symbol)) return "holds the unknown element '" + symbol + "'";
    if (!(std::abs(count) <= max_atom_count) || (count < 0 && symbol != electron)) {
      return "has an impossible count of " + symbol + ": " + format_number(count);
    }
  }
  if (species.atoms.size() == 1 && charge_of(species.atoms) > 0) return "has a positive charge, but no atoms";
  return {};
}

std::string fault_in_intervals(const std::vector<Interval>& intervals) {
  if (intervals.empty()) return "has no interval of temperature";
  if (intervals.size() > max_intervals) return "has more than " + std::to_string(max_intervals) + " intervals";
  const Interval* below = nullptr;
  for (const Interval& interval : intervals) {
    if (!(interval.t_min >= 0 && interval.t_max >= 0)) return "has an impossible interval, " + range_of(interval);
    if (interval.t_min > interval.t_max) return "has a reversed interval, " + range_of(interval);
    if (!std::all_of(interval.gibbs.begin(), interval.gibbs.end(), [](double c) { return std::isfinite(c); })) {
      return "has a coefficient that is not finite, from " + range_of(interval);
    }
    if (below != nullptr && interval.t_min != below->t_max) {
      const char* kind =
          interval.t_min < below->t_max ? "has overlapping intervals, " : "has a gap between intervals, ";
      return kind + range_of(*below) + " and " + range_of(interval);
    }
    below = &interval;
  }
  return {};
}

std::string fault_in_constants(const Species& species) {
  if (species.name.empty()) return "has no name";
  if (species.name.size() > max_name_length) {
    return "has a name of more than " + std::to_string(max_name_length) + " characters";
  }
  if (!(species.molar_mass > 0 && std::isfinite(species.molar_mass))) {
    return "has an impossible molar mass, " + format_number(species.molar_mass);
  }
  if (!(species.t_min >= 0 && species.t_min < species.t_max)) {
    return "has an impossible range, " + range_of({species.t_min, species.t_max});
  }
  return {};
}

// One warning at most, for the first jump.
void warn_of_jump(Entry& entry) {
  const Species& species = entry.species;
  for (std::size_t i = 1; i < species.intervals.size(); ++i) {
    const double t = species.intervals[i].t_min;
    const GibbsCoefficients& below = species.intervals[i - 1].gibbs;
    const GibbsCoefficients& above = species.intervals[i].gibbs;
    const double gibbs_jump = std::abs(gibbs_of(above, t) - gibbs_of(below, t));
    const double enthalpy_jump = species.condensed ? 0 : std::abs(enthalpy_of(above, t) - enthalpy_of(below, t));
    if (gibbs_jump <= max_gibbs_jump && enthalpy_jump <= max_enthalpy_jump) continue;
    const bool in_gibbs = !(gibbs_jump <= max_gibbs_jump);
    const double jump = std::round(1000 * (in_gibbs ? gibbs_jump : enthalpy_jump)) / 1000;
    entry.warnings.push_back(about(species, "is discontinuous at " + format_number(t) + " K, where " +
                                                (in_gibbs ? "G/RT" : "H/RT") + " jumps by " + format_number(jump)));
    return;
  }
}

}  // namespace

std::string about(const Species& species, std::string_view message) {
  return species.source + ": species '" + species.name.substr(0, max_name_length) + "' " + std::string(message);
}

void complete(Entry& entry) {
  Species& species = entry.species;
  if (species.source_name.empty()) species.source_name = species.name;
  for (auto atom = species.atoms.begin(); atom != species.atoms.end();) {
    atom = atom->second == 0 ? species.atoms.erase(atom) : std::next(atom);
  }
  if (!entry.fault.empty()) return;

  auto& intervals = species.intervals;
  const auto is_empty = [](const Interval& interval) { return interval.t_min == interval.t_max; };
  intervals.erase(std::remove_if(intervals.begin(), intervals.end(), is_empty), intervals.end());

  std::string fault = fault_in_atoms(species);
  if (fault.empty()) fault = fault_in_intervals(intervals);
  if (fault.empty()) {
    if (species.molar_mass == 0) species.molar_mass = molar_mass_of(species.atoms);
    if (species.t_min == 0 && species.t_max == 0) {
      species.t_min = intervals.front().t_min;
      species.t_max = intervals.back().t_max;
    }
    fault = fault_in_constants(species);
  }
  if (fault.empty()) {
    warn_of_jump(entry);
  } else {
    entry.fault = about(species, fault);
  }
}

}  // namespace teak::thermo
