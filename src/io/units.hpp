// The units in which files give a state.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace teak::io {

inline constexpr double pascals_per_bar = 1e5;

// Their base units are bar, K, J/kg and J/kg/K.
enum class Measure { pressure, temperature, enthalpy, entropy };

struct Unit {
  double per_base = 1;  // a divisor, so that 100 mbar is exactly the 0.1 bar that another file would hold
  double offset = 0;

  double to_base(double value) const { return value / per_base + offset; }
  bool operator==(const Unit& other) const { return per_base == other.per_base && offset == other.offset; }
};

const char* name_of(Measure measure);

// By any usual spelling, with or without brackets: "(dyn/cm2)", "dyn cm-2", "degC".
std::optional<Unit> find_unit(Measure measure, std::string_view spelling);

// The unit of `subject`, from what the file states and what an option says. Either may be empty. Throws an Error,
// placed at the file and line, unless they come to exactly one unit.
Unit settle_unit(Measure measure, std::string_view stated, std::string_view option, std::string_view subject,
                 std::string_view file, std::size_t line);

}  // namespace teak::io
