#pragma once

#include <ostream>

#include "support/cells.hpp"

namespace teak::benchmark {

// Writes the species' data and the field as JSON, so that other codes get the same problem.
void describe(const testing::Cells& cells, std::ostream& out);

}  // namespace teak::benchmark
