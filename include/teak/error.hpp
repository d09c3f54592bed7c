#pragma once

#include <stdexcept>

#include "teak/export.h"

namespace teak {

// Unusable input. The message names the cause, and the file and line where there is one.
class TEAK_EXPORT Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace teak
