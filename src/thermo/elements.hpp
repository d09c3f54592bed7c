// The periodic table, with deuterium (D) and the electron (E), and chemical formulas.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace teak::thermo {

using Atoms = std::map<std::string, double>;  // as in Species

// By atomic number, with D after H, and without the electron.
const std::vector<std::string>& element_symbols();
// g/mol, for an exact symbol.
std::optional<double> atomic_weight(std::string_view symbol);
// The symbol as teak spells it, from one in any case: "AL" gives "Al", and "e" or "e-" gives "E".
std::optional<std::string> element_symbol(std::string_view any_case);
// The same for a symbol that a person typed: AR and CL are argon and chlorine, but CO is not cobalt.
std::optional<std::string> typed_symbol(std::string_view typed);

double molar_mass_of(const Atoms& atoms);  // g/mol; unknown elements weigh nothing
double charge_of(const Atoms& atoms);

// Reads H2O, H2O1, Al(OH)3, Fe.947O, H3O+, Ca++ and e-. Case matters (CO is not Co), except that a second capital
// that is no element by itself is read as old tables meant it: ALOH, HCL.
std::optional<Atoms> parse_formula(std::string_view formula);

}  // namespace teak::thermo
