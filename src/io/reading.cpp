#include "io/reading.hpp"

#include <algorithm>

#include "text/text.hpp"

namespace teak::io {

void refuse_gases_as_elements(const std::vector<std::string>& names, const ReadOptions& options,
                              const std::string& file, std::size_t line) {
  if (options.composition != Composition::unstated) return;
  const auto molecule =
      std::find_first_of(names.begin(), names.end(), options.molecules.begin(), options.molecules.end());
  if (molecule == names.end()) return;
  text::fail(file, line,
             "beside " + text::quote(*molecule) +
                 ", the names of elements may mean gases; give --composition profile if they are amounts of elements, "
                 "or --composition config to use the configuration's abundances");
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i) list += (i > 0 ? ", " : "") + text::quote(names[i]);
  if (names.size() > most) list += " and " + std::to_string(names.size() - most) + " more";
  return list;
}

}  // namespace teak::io
