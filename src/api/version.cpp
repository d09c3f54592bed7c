#include "teak/solver.hpp"

namespace teak {

const char* version() { return TEAK_VERSION; }

}  // namespace teak
