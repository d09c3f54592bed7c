// One request of a soak: drawn, solved and judged.
#pragma once

#include <cstdint>
#include <string>

#include "soak/families.hpp"
#include "teak/verify.hpp"

namespace teak::soak {

struct Outcome {
  Summary summary;
  Verdict verdict;
  double solver_seconds = 0;  // of CPU time
  std::string reproducer;     // of the first wrong cell
};

// A batch depends on nothing but its family, seed and number.
Outcome run_batch(const Family& family, std::uint32_t seed, std::uint32_t number);

}  // namespace teak::soak
