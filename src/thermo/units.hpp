// Units of the quantities in thermodynamic data, spelt as Cantera spells them: "kcal/mol/K", "dyn/cm^2".
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace teak::thermo {

inline constexpr double one_atmosphere = 101325;  // Pa

using Dimension = std::array<int, 5>;  // powers of kg, m, s, K and mol

namespace dimension {
inline constexpr Dimension temperature = {0, 0, 0, 1, 0};
inline constexpr Dimension amount = {0, 0, 0, 0, 1};
inline constexpr Dimension pressure = {1, -1, -2, 0, 0};
inline constexpr Dimension energy = {1, 2, -2, 0, 0};
inline constexpr Dimension molar_energy = {1, 2, -2, 0, -1};
inline constexpr Dimension molar_entropy = {1, 2, -2, -1, -1};
}  // namespace dimension

// The unit's size in SI units with mol. Nothing if it is unknown, or has another dimension.
std::optional<double> parse_unit(std::string_view unit, const Dimension& dimension);
// The same for a number and its unit, such as "1 atm".
std::optional<double> parse_measure(std::string_view measure, const Dimension& dimension);

}  // namespace teak::thermo
