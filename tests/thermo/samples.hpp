// Small files of each format, and ways to change and read them.
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

#include "support/files.hpp"
#include "teak/data.hpp"

namespace teak::testing {

// One of the fuzzers' seeds, such as "chemkin/water.dat".
inline std::string sample(const std::string& name) {
  std::ifstream file(std::string(TEAK_SAMPLES) + "/" + name);
  return {std::istreambuf_iterator<char>(file), {}};
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  const std::size_t at = text.find(from);
  if (at == std::string::npos) throw std::logic_error("the sample has no " + from);
  return text.replace(at, from.size(), to);
}

inline std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

inline std::vector<std::string> names_of(const std::vector<Species>& species) {
  std::vector<std::string> names;
  names.reserve(species.size());
  for (const Species& each : species) names.push_back(each.name);
  return names;
}

inline const Species& named(const std::vector<Species>& species, const std::string& name) {
  const auto found = std::find_if(species.begin(), species.end(), [&](const Species& s) { return s.name == name; });
  if (found == species.end()) throw std::logic_error("there is no " + name);
  return *found;
}

inline std::string joined(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + "\n";
  return text;
}

// The message of the Error that the call throws.
template <class Call>
std::string error_from(Call call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

// What teak makes of a file with this content, which is named "data".
struct Reading {
  explicit Reading(const std::string& content) {
    const ScratchFolder folder;
    std::vector<std::string> found;
    species = available_species({folder.write("data", content)}, &found);
    problems = joined(found);
  }

  const Species& operator[](const std::string& name) const { return named(species, name); }

  std::vector<Species> species;
  std::string problems;
};

}  // namespace teak::testing

#define EXPECT_ERROR(statement, message) \
  EXPECT_THAT(::teak::testing::error_from([&] { statement; }), ::testing::HasSubstr(message))
