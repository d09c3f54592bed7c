// The data that is compiled into the library.
#pragma once

#include <string_view>

#include "thermo/reader.hpp"

namespace teak::thermo {

inline constexpr const char* builtin_name = "nasa";

// The NASA Glenn products, parsed at the first call.
const Dataset& builtin_nasa();

// The text of the files in data/.
extern const std::string_view nasa_glenn_text;
extern const std::string_view asplund2009_text;
extern const std::string_view asplund2021_text;

}  // namespace teak::thermo
