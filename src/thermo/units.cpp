#include "thermo/units.hpp"

#include <algorithm>
#include <cmath>

#include "text/text.hpp"

namespace teak::thermo {
namespace {

struct Unit {
  std::string_view name;
  double size;
  Dimension dimension;
};

constexpr Unit units[] = {
    {"g", 1e-3, {1, 0, 0, 0, 0}},
    {"m", 1, {0, 1, 0, 0, 0}},
    {"s", 1, {0, 0, 1, 0, 0}},
    {"N", 1, {1, 1, -2, 0, 0}},
    {"dyn", 1e-5, {1, 1, -2, 0, 0}},
    {"K", 1, dimension::temperature},
    {"mol", 1, dimension::amount},
    {"mole", 1, dimension::amount},
    {"gmol", 1, dimension::amount},
    {"kgmol", 1e3, dimension::amount},
    {"molec", 1 / 6.02214076e23, dimension::amount},
    {"J", 1, dimension::energy},
    {"cal", 4.184, dimension::energy},
    {"erg", 1e-7, dimension::energy},
    {"eV", 1.602176634e-19, dimension::energy},
    {"Pa", 1, dimension::pressure},
    {"bar", 1e5, dimension::pressure},
    {"atm", one_atmosphere, dimension::pressure},
};

constexpr std::pair<std::string_view, double> prefixes[] = {{"", 1},    {"G", 1e9},  {"M", 1e6},  {"k", 1e3},
                                                            {"h", 1e2}, {"c", 1e-2}, {"m", 1e-3}, {"u", 1e-6}};

std::optional<Unit> find_unit(std::string_view name) {
  for (const auto& [prefix, factor] : prefixes) {
    if (!text::starts_with(name, prefix)) continue;
    for (const Unit& unit : units) {
      if (name.substr(prefix.size()) == unit.name) return Unit{name, factor * unit.size, unit.dimension};
    }
  }
  return std::nullopt;
}

// "cm^2" or "cm2"
std::optional<Unit> parse_power(std::string_view factor) {
  const std::size_t end = std::min(factor.find_first_of("^23"), factor.size());
  std::optional<Unit> unit = find_unit(text::trim(factor.substr(0, end)));
  if (!unit || end == factor.size()) return unit;
  const double power = text::parse_number(factor.substr(factor[end] == '^' ? end + 1 : end)).value_or(0.5);
  if (power != std::round(power) || std::abs(power) > 9) return std::nullopt;
  unit->size = std::pow(unit->size, power);
  for (int& exponent : unit->dimension) exponent *= static_cast<int>(power);
  return unit;
}

}  // namespace

std::optional<double> parse_unit(std::string_view unit, const Dimension& dimension) {
  double size = 1;
  Dimension found = {};
  int sign = 1;
  while (true) {
    const std::size_t end = unit.find_first_of("*/");
    const std::optional<Unit> factor = parse_power(unit.substr(0, end));
    if (!factor) return std::nullopt;
    size = sign > 0 ? size * factor->size : size / factor->size;
    for (std::size_t i = 0; i < found.size(); ++i) found[i] += sign * factor->dimension[i];
    if (end == std::string_view::npos) return found == dimension ? std::optional(size) : std::nullopt;
    sign = unit[end] == '/' ? -1 : 1;
    unit.remove_prefix(end + 1);
  }
}

std::optional<double> parse_measure(std::string_view measure, const Dimension& dimension) {
  measure = text::trim(measure);
  const std::size_t end = std::min(measure.find(' '), measure.find_first_not_of("0123456789.+-eE"));
  // A number with a space after it may be in any notation; without one, the unit starts at the first other letter.
  for (const std::size_t split : {measure.find(' '), end}) {
    if (split == std::string_view::npos) continue;
    const std::optional<double> number = text::parse_number(measure.substr(0, split));
    const std::optional<double> size = parse_unit(measure.substr(split), dimension);
    if (number && size && std::isfinite(*number * *size)) return *number * *size;
  }
  return std::nullopt;
}

}  // namespace teak::thermo
