// What teak's time is held against: the least that any exact method must do, and a look-up table.
#pragma once

#include "support/cells.hpp"

namespace teak::benchmark {

struct Baselines {
  double floor_seconds = 0;  // for the whole field
  double table_seconds = 0;
  double table_median_error = 0;  // of a cell's worst gas, relative
  double table_worst_error = 0;
};

// For solved cells of the configuration's composition. Each baseline gets `budget` seconds of CPU time.
Baselines time_baselines(const testing::Cells& solved, double budget);

}  // namespace teak::benchmark
