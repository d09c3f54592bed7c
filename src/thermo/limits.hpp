// The stated limits of thermodynamic data. Each is well above real use, and keeps time and memory bounded.
#pragma once

#include <cstddef>
#include <string>

#include "text/text.hpp"

namespace teak::thermo {

inline constexpr std::size_t max_data_bytes = std::size_t{32} << 20;  // of one file; NASA's thermo.inp has 1.2 MB
inline constexpr std::size_t max_source_species = 50'000;             // NASA and JANAF have about 2,000 each
inline constexpr std::size_t max_intervals = 1'000;                   // of a species; a JANAF table has about 65
inline constexpr std::size_t max_name_length = 200;
inline constexpr double max_atom_count = 10'000;  // of one element in a species

// For readers to call as they go, so that an oversized source is refused before it fills the memory.
inline void check_species_count(std::size_t count, const std::string& path) {
  if (count > max_source_species) {
    text::fail(path, 0, "more than the limit of " + std::to_string(max_source_species) + " species");
  }
}

}  // namespace teak::thermo
