// Assertions that rest on the certificate of equilibrium.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "support/cells.hpp"

namespace teak::testing {

constexpr double bar = 1e5;  // Pa
constexpr double atmosphere = 101325;
// How far two solutions of one problem may differ, relative to each amount: ten times the solver's accuracy.
constexpr double same_answer = 1e-9;

// Solves the cells, and succeeds if every one is proven to be the equilibrium.
inline ::testing::AssertionResult solves(const Cells& cells) {
  const Summary summary = cells.solve();
  const Verdict verdict = cells.verdict();
  if (!verdict.passed()) {
    return ::testing::AssertionFailure() << verdict.wrong_cells << " wrong, first in column "
                                         << verdict.first_wrong_column << ", level " << verdict.first_wrong_level
                                         << ": " << verdict.message;
  }
  if (verdict.proven_cells == cells.field.size() && summary.failed_cells == 0) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << summary.failed_cells << " failed, first as "
                                       << status_name(summary.first_failed_status);
}

// Succeeds if each pair of amounts above 1e-250 agrees, relative to itself.
inline ::testing::AssertionResult agree(const std::vector<double>& a, const std::vector<double>& b,
                                        double tolerance = same_answer) {
  if (a.size() != b.size() || a.empty()) return ::testing::AssertionFailure() << "the sizes differ, or are zero";
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (std::abs(a[i] - b[i]) <= tolerance * std::max(std::abs(a[i]), std::abs(b[i])) + 1e-250) continue;
    return ::testing::AssertionFailure() << "item " << i << ": " << a[i] << " against " << b[i];
  }
  return ::testing::AssertionSuccess();
}

// The message of the Error that the call throws, or nothing.
template <class Call>
std::string error_of(Call call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

// One column at one pressure, in even steps of temperature.
inline Field isobar(double first_kelvin, double last_kelvin, std::int64_t levels, double pressure) {
  return make_field(1, levels, [&](std::int64_t, std::int64_t level) {
    const double step = (last_kelvin - first_kelvin) / static_cast<double>(levels - 1);
    return std::pair(first_kelvin + step * static_cast<double>(level), pressure);
  });
}

inline Field uniform_field(std::int64_t columns, std::int64_t levels, double temperature, double pressure) {
  return make_field(columns, levels, [&](std::int64_t, std::int64_t) { return std::pair(temperature, pressure); });
}

// Every whole-numbered C:H:O that adds up to `steps`, in a field of steps + 1 columns and steps / 2 + 1 levels.
inline void fill_triangle(Cells& cells, int steps) {
  std::int64_t cell = 0;
  for (int carbon = 0; carbon <= steps; ++carbon) {
    for (int hydrogen = 0; hydrogen <= steps - carbon; ++hydrogen) {
      cells.set_elements(cell++, {{"C", carbon}, {"H", hydrogen}, {"O", steps - carbon - hydrogen}});
    }
  }
}

}  // namespace teak::testing
