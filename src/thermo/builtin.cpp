// Reads data/nasa_glenn.txt, whose first lines describe its layout.
#include "thermo/builtin.hpp"

#include <algorithm>

#include "text/text.hpp"

namespace teak::thermo {
namespace {

std::string_view take_word(std::string_view& line) {
  const std::string_view word = line.substr(0, line.find(' '));
  line.remove_prefix(std::min(word.size() + 1, line.size()));
  return word;
}

double take_number(std::string_view& line) {
  const std::optional<double> number = text::parse_number(take_word(line));
  if (!number) text::fail(builtin_name, 0, "the built-in data is damaged");
  return *number;
}

Species read_species(std::string_view line) {
  Species species;
  species.name = species.source_name = take_word(line);
  species.source = builtin_name;
  species.condensed = take_word(line) == "c";
  species.molar_mass = take_number(line);
  while (!line.empty()) {
    const std::string symbol(take_word(line));
    species.atoms[symbol] = take_number(line);
  }
  return species;
}

void add_interval(Species& species, std::string_view line) {
  Interval& interval = species.intervals.emplace_back();
  interval.t_min = take_number(line);
  interval.t_max = take_number(line);
  std::array<double, 9> coefficients;
  for (double& coefficient : coefficients) coefficient = take_number(line);
  interval.gibbs = from_nasa9(coefficients);
  species.t_min = species.intervals.front().t_min;
  species.t_max = interval.t_max;
}

// The checks that other sources get at every start are, for this one, left to the tests.
Dataset read_builtin() {
  Dataset data;
  for (std::string_view rest = nasa_glenn_text; !rest.empty();) {
    const std::string_view line = text::take_line(rest);
    if (line.empty() || line.front() == '#') continue;
    if (line.front() == ' ') {
      add_interval(data.entries.back().species, line.substr(1));
    } else {
      data.entries.emplace_back().species = read_species(line);
    }
  }
  return data;
}

}  // namespace

const Dataset& builtin_nasa() {
  static const Dataset data = read_builtin();
  return data;
}

}  // namespace teak::thermo
