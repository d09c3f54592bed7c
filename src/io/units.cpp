#include "io/units.hpp"

#include <algorithm>
#include <vector>

#include "text/text.hpp"

namespace teak::io {
namespace {

struct Spellings {
  Measure measure;
  std::string_view words;  // as `simplified` leaves them
  Unit unit;
};

constexpr double bar_per_atmosphere = 1.01325;
constexpr double ice_point = 273.15;  // K

constexpr Spellings known_units[] = {
    {Measure::pressure, "bar bars", {1}},
    {Measure::pressure, "mbar mbars mb millibar millibars hpa hectopascal hectopascals", {1e3}},
    {Measure::pressure, "pa pascal pascals nm2", {1e5}},
    {Measure::pressure, "dyncm2 dynecm2 dynescm2 barye ubar microbar microbars", {1e6}},
    {Measure::pressure, "atm atmosphere atmospheres", {1 / bar_per_atmosphere}},
    {Measure::pressure, "torr", {760 / bar_per_atmosphere}},
    {Measure::pressure, "kpa", {1e2}},
    {Measure::pressure, "megapascal", {1e-1}},
    {Measure::pressure, "kbar", {1e-3}},
    {Measure::pressure, "gpa", {1e-4}},
    {Measure::temperature, "k kelvin kelvins degk degreek degreesk degreeskelvin", {1}},
    {Measure::temperature, "c celsius degc degreec degreesc degcelsius degreecelsius degreescelsius", {1, ice_point}},
    {Measure::enthalpy, "jkg jkg1", {1}},
    {Measure::enthalpy, "kjkg kjkg1", {1e-3}},
    {Measure::entropy, "jkgk jkg1k1 jkkg jk1kg1", {1}},
    {Measure::entropy, "kjkgk kjkg1k1", {1e-3}},
};

// In lower case and without punctuation, so that "dyn/cm^2" and "dyn cm-2" are both "dyncm2".
std::string simplified(std::string_view spelling) {
  constexpr std::pair<std::string_view, std::string_view> symbols[] = {
      {"\u00B0", ""},  {"\u00BA", ""},  {"\u00A0", ""},  {"\u207B", ""},  {"\u2212", ""},        {"\u00B2", "2"},
      {"\u00B9", "1"}, {"\u00B5", "u"}, {"\u03BC", "u"}, {"\u2103", "c"}, {"MPa", "megapascal"}, {"Mb", "mega"}};
  std::string simple;
  while (!spelling.empty()) {
    const auto* symbol = std::find_if(std::begin(symbols), std::end(symbols),
                                      [&](const auto& entry) { return text::starts_with(spelling, entry.first); });
    if (symbol != std::end(symbols)) {
      simple += symbol->second;
      spelling.remove_prefix(symbol->first.size());
    } else {
      if (std::string_view(" \t_/.,^*-()[]{}").find(spelling[0]) == std::string_view::npos) simple += spelling[0];
      spelling.remove_prefix(1);
    }
  }
  return text::lower_case(simple);
}

const char* usual_units(Measure measure) {
  constexpr const char* units[] = {"bar, mbar, Pa, hPa, atm or dyn/cm2", "K or C", "J/kg or kJ/kg",
                                   "J/kg/K or kJ/kg/K"};
  return units[static_cast<int>(measure)];
}

}  // namespace

const char* name_of(Measure measure) {
  constexpr const char* names[] = {"pressure", "temperature", "enthalpy", "entropy"};
  return names[static_cast<int>(measure)];
}

std::optional<Unit> find_unit(Measure measure, std::string_view spelling) {
  constexpr std::size_t longest_spelling = 32;
  if (spelling.empty() || spelling.size() > longest_spelling) return {};
  const std::string simple = simplified(spelling);
  for (const Spellings& known : known_units) {
    if (known.measure != measure || known.words.find(simple) == std::string_view::npos) continue;
    const std::vector<std::string_view> words = text::split_words(known.words);
    if (std::find(words.begin(), words.end(), simple) != words.end()) return known.unit;
  }
  return {};
}

Unit settle_unit(Measure measure, std::string_view stated, std::string_view option, std::string_view subject,
                 std::string_view file, std::size_t line) {
  const std::string name = name_of(measure);
  const std::string flag = "--" + name + "-unit";
  const std::string choices = std::string(" (") + usual_units(measure) + ")";
  const std::optional<Unit> from_file = find_unit(measure, stated);
  const std::optional<Unit> from_option = find_unit(measure, option);
  const std::string what = "the " + name + " " + text::quote(subject);

  if (!option.empty() && !from_option) text::fail("", 0, flag + ": " + text::quote(option) + " is not known" + choices);
  if (from_file && from_option && !(*from_file == *from_option)) {
    text::fail(file, line, what + " is in " + text::quote(stated) + ", but " + flag + " says " + text::quote(option));
  }
  if (from_file) return *from_file;
  if (from_option) return *from_option;
  const bool has_option = measure == Measure::pressure || measure == Measure::temperature;
  text::fail(file, line,
             what + (stated.empty() ? " has no unit" : " has the unknown unit " + text::quote(stated)) +
                 "; state one in the file" + (has_option ? ", or give " + flag : "") + choices);
}

}  // namespace teak::io
