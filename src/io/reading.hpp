// What the readers of profiles and fields are told beside the file.
#pragma once

#include <string>
#include <vector>

namespace teak::io {

// Whether columns or variables named as elements are the composition.
enum class Composition { unstated, profile, config };

struct ReadOptions {
  std::vector<std::string> elements;   // the system's
  std::vector<std::string> molecules;  // its other species: beside them, H and O are more likely gases than elements

  // The user's answers to what a file leaves open. Each is empty unless given.
  std::string pressure;  // a name; in a profile also a column's number, from 1
  std::string temperature;
  std::string pressure_unit;
  std::string temperature_unit;
  std::string vertical;  // a field's dimension
  std::vector<std::string> ignored;
  Composition composition = Composition::unstated;
  char decimal_mark = '\0';
};

// Throws an Error if, among these names, those of elements may just as well mean gases.
void refuse_gases_as_elements(const std::vector<std::string>& names, const ReadOptions& options,
                              const std::string& file, std::size_t line);

// "H, He, C", cut short if there are many.
std::string listed(const std::vector<std::string>& names);

}  // namespace teak::io
