// The checks that all species pass, whatever their format.
#pragma once

#include <string>
#include <string_view>

#include "thermo/reader.hpp"

namespace teak::thermo {

// Fills in what a reader left at its default: source_name, molar_mass (the sum of atomic weights), and t_min and t_max
// (the ends of the intervals). Drops zero atom counts and empty intervals. Unless the entry has a fault already, it
// gets one for unknown elements, numbers that are not finite, and intervals that are reversed, overlap or leave a gap.
// A jump between intervals gets a warning.
void complete(Entry& entry);

// "file:line: species 'CH4' MESSAGE"
std::string about(const Species& species, std::string_view message);

}  // namespace teak::thermo
