#include "thermo/elements.hpp"

#include <unordered_map>

#include "teak/species.hpp"
#include "text/text.hpp"

namespace teak::thermo {
namespace {

struct Element {
  std::string_view symbol;
  double weight;  // g/mol
};

// IUPAC's standard atomic weights: the conventional value where it gives a range, and the mass number of a
// long-lived isotope where it gives none.
constexpr Element periodic_table[] = {
    {"H", 1.008},         {"D", 2.0141017781}, {"He", 4.002602},   {"Li", 6.94},       {"Be", 9.0121831},
    {"B", 10.81},         {"C", 12.011},       {"N", 14.007},      {"O", 15.999},      {"F", 18.998403163},
    {"Ne", 20.1797},      {"Na", 22.98976928}, {"Mg", 24.305},     {"Al", 26.9815384}, {"Si", 28.085},
    {"P", 30.973761998},  {"S", 32.06},        {"Cl", 35.45},      {"Ar", 39.95},      {"K", 39.0983},
    {"Ca", 40.078},       {"Sc", 44.955908},   {"Ti", 47.867},     {"V", 50.9415},     {"Cr", 51.9961},
    {"Mn", 54.938043},    {"Fe", 55.845},      {"Co", 58.933194},  {"Ni", 58.6934},    {"Cu", 63.546},
    {"Zn", 65.38},        {"Ga", 69.723},      {"Ge", 72.630},     {"As", 74.921595},  {"Se", 78.971},
    {"Br", 79.904},       {"Kr", 83.798},      {"Rb", 85.4678},    {"Sr", 87.62},      {"Y", 88.90584},
    {"Zr", 91.224},       {"Nb", 92.90637},    {"Mo", 95.95},      {"Tc", 98},         {"Ru", 101.07},
    {"Rh", 102.90549},    {"Pd", 106.42},      {"Ag", 107.8682},   {"Cd", 112.414},    {"In", 114.818},
    {"Sn", 118.710},      {"Sb", 121.760},     {"Te", 127.60},     {"I", 126.90447},   {"Xe", 131.293},
    {"Cs", 132.90545196}, {"Ba", 137.327},     {"La", 138.90547},  {"Ce", 140.116},    {"Pr", 140.90766},
    {"Nd", 144.242},      {"Pm", 145},         {"Sm", 150.36},     {"Eu", 151.964},    {"Gd", 157.25},
    {"Tb", 158.925354},   {"Dy", 162.500},     {"Ho", 164.930328}, {"Er", 167.259},    {"Tm", 168.934218},
    {"Yb", 173.045},      {"Lu", 174.9668},    {"Hf", 178.49},     {"Ta", 180.94788},  {"W", 183.84},
    {"Re", 186.207},      {"Os", 190.23},      {"Ir", 192.217},    {"Pt", 195.084},    {"Au", 196.966570},
    {"Hg", 200.592},      {"Tl", 204.38},      {"Pb", 207.2},      {"Bi", 208.98040},  {"Po", 209},
    {"At", 210},          {"Rn", 222},         {"Fr", 223},        {"Ra", 226},        {"Ac", 227},
    {"Th", 232.0377},     {"Pa", 231.03588},   {"U", 238.02891},   {"Np", 237},        {"Pu", 244},
    {"Am", 243},          {"Cm", 247},         {"Bk", 247},        {"Cf", 251},        {"Es", 252},
    {"Fm", 257},          {"Md", 258},         {"No", 259},        {"Lr", 262}};

constexpr double electron_weight = 5.48579909e-4;

}  // namespace

const std::vector<std::string>& element_symbols() {
  static const std::vector<std::string> symbols = [] {
    std::vector<std::string> all;
    for (const Element& element : periodic_table) all.emplace_back(element.symbol);
    return all;
  }();
  return symbols;
}

std::optional<double> atomic_weight(std::string_view symbol) {
  static const auto weights = [] {
    std::unordered_map<std::string_view, double> all = {{electron, electron_weight}};
    for (const Element& element : periodic_table) all.emplace(element.symbol, element.weight);
    return all;
  }();
  const auto found = weights.find(symbol);
  return found == weights.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> element_symbol(std::string_view any_case) {
  if (any_case.empty() || any_case.size() > 2) return std::nullopt;
  std::string symbol = text::lower_case(any_case);
  if (symbol == "e-") return electron;
  if (symbol[0] >= 'a' && symbol[0] <= 'z') symbol[0] = static_cast<char>(symbol[0] - 'a' + 'A');
  return atomic_weight(symbol) ? std::optional(symbol) : std::nullopt;
}

std::optional<std::string> typed_symbol(std::string_view typed) {
  std::optional<std::string> symbol = element_symbol(typed);
  return symbol && parse_formula(typed) == Atoms{{*symbol, 1}} ? symbol : std::nullopt;
}

double molar_mass_of(const Atoms& atoms) {
  double mass = 0;
  for (const auto& [symbol, count] : atoms) mass += count * atomic_weight(symbol).value_or(0);
  return mass;
}

double charge_of(const Atoms& atoms) {
  const auto electrons = atoms.find(electron);
  return electrons == atoms.end() ? 0 : -electrons->second;
}

}  // namespace teak::thermo
