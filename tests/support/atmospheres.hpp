// The fields and chemical systems on which teak is tested and timed.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <string>
#include <vector>

#include "teak/teak.hpp"

namespace teak::testing {

// K and Pa for each cell, column fastest.
struct Field {
  std::int64_t columns = 0;
  std::int64_t levels = 0;
  std::vector<double> temperature;
  std::vector<double> pressure;

  std::int64_t size() const { return columns * levels; }
};

// state(column, level) returns a pair of temperature and pressure.
template <class State>
Field make_field(std::int64_t columns, std::int64_t levels, State state) {
  Field field{columns, levels, {}, {}};
  for (std::int64_t level = 0; level < levels; ++level) {
    for (std::int64_t column = 0; column < columns; ++column) {
      const auto [temperature, pressure] = state(column, level);
      field.temperature.push_back(temperature);
      field.pressure.push_back(pressure);
    }
  }
  return field;
}

// A hot Jupiter from 650 bar to 1e-5 bar, deepest first: an adiabat under an isothermal layer, and above 1 bar a hot
// day side and a cold night side. Columns run along circles of latitude.
inline Field analytic_field(std::int64_t columns = 6144, std::int64_t levels = 47) {
  const double pi = std::acos(-1.0);
  const double circles = std::max(1.0, std::floor(std::sqrt(static_cast<double>(columns) / 2)));
  return make_field(columns, levels, [&](std::int64_t column, std::int64_t level) {
    const double place = (static_cast<double>(column) + 0.5) / static_cast<double>(columns);
    const double sunlight = std::sin(pi * place) * std::cos(2 * pi * circles * place);
    const double height = static_cast<double>(level) / static_cast<double>(std::max<std::int64_t>(levels - 1, 1));
    const double bar = 650 * std::pow(1e-5 / 650, height);
    const double aloft = 1 / (1 + std::sqrt(bar / 0.03));
    const double radiative = 1600 + aloft * (900 * sunlight - 500);
    const double adiabat = 7500 * std::pow(bar / 650, 0.27);
    return std::pair(std::pow(std::pow(radiative, 4) + std::pow(adiabat, 4), 0.25), bar * 1e5);
  });
}

inline std::vector<double> read_big_endian(const std::string& path, std::int64_t count) {
  std::ifstream file(path, std::ios::binary);
  std::vector<double> values(count);
  for (double& value : values) {
    std::uint64_t bits = 0;
    for (int byte = 0; byte < 8; ++byte) bits = bits << 8U | static_cast<unsigned char>(file.get());
    std::memcpy(&value, &bits, sizeof value);
  }
  if (!file) throw Error("cannot read " + std::to_string(count) + " numbers from " + path);
  return values;
}

// Day 12,000 of the expeRT/MITgcm run of HD 209458b that comes with gcm_toolkit, deepest level first.
inline Field real_field(const std::string& folder) {
  constexpr std::int64_t columns = 6144;
  constexpr std::int64_t levels = 47;
  const std::vector<double> pressure = read_big_endian(folder + "/RC.data", levels);
  const std::vector<double> theta = read_big_endian(folder + "/T.0041472000.data", columns * levels);
  return make_field(columns, levels, [&](std::int64_t column, std::int64_t level) {
    return std::pair(theta[level * columns + column] * std::pow(pressure[level] / 7e7, 0.268949), pressure[level]);
  });
}

// Fewer columns are spread evenly over the field; more repeat it.
inline Field with_columns(const Field& field, std::int64_t columns) {
  return make_field(columns, field.levels, [&](std::int64_t column, std::int64_t level) {
    const std::int64_t source = columns < field.columns ? column * field.columns / columns : column % field.columns;
    return std::pair(field.temperature[level * field.columns + source], field.pressure[level * field.columns + source]);
  });
}

inline Field cooled(Field field) {
  for (double& temperature : field.temperature) temperature = 150 + temperature / 5;
  return field;
}

// The 27 elements of the largest system. Its first 6 are the volatiles, and its first 15 make the usual clouds.
inline std::vector<std::string> first_elements(int count) {
  std::vector<std::string> symbols{"H",  "He", "C",  "N", "O",  "S",  "Na", "K",  "Mg", "Si", "Fe", "Ti", "V", "Al",
                                   "Ca", "P",  "Cl", "F", "Li", "Cr", "Mn", "Ni", "Co", "Cu", "Zn", "Ne", "Ar"};
  symbols.resize(count);
  return symbols;
}

inline std::string yaml_list(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "\"" : ", \"") + name + "\"";
  return "[" + text + "]";
}

inline std::string all_species_of(const std::vector<std::string>& elements, bool ions = false) {
  return "elements: " + yaml_list(elements) + "\nspecies: all\nions: " + (ions ? "true\n" : "false\n");
}

// Every built-in gas of these elements with at most two carbon atoms.
inline std::string small_molecules_of(const std::vector<std::string>& elements, bool ions = false) {
  const Solver all = Solver::from_yaml(all_species_of(elements, ions));
  std::vector<std::string> names;
  for (const Species& gas : all.species()) {
    if (gas.atoms.count("C") == 0 || gas.atoms.at("C") <= 2) names.push_back(gas.name);
  }
  return "elements: " + yaml_list(elements) + "\nspecies: " + yaml_list(names) + (ions ? "\nions: true\n" : "\n");
}

// The 18 gases of the TEA paper's hot Jupiters, a kinetics network's 102, and 609 of 27 elements with ions.
inline std::string paper_system() {
  return "elements: [H, He, C, N, O, S]\n"
         "species: [H, He, C, N, O, S, H2, CO, CO2, CH4, H2O, HCN, C2H2, C2H4, N2, NH3, HS, H2S]\n";
}
inline std::string network_system() { return small_molecules_of(first_elements(6)); }
inline std::string full_system() { return small_molecules_of(first_elements(27), true); }

}  // namespace teak::testing
