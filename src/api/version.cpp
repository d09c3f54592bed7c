#include "teak/solver.hpp"

// Quoted here, because quotes on a command line do not survive the wrappers of GPU compilers.
#define TEAK_QUOTE(text) #text
#define TEAK_QUOTED(text) TEAK_QUOTE(text)

namespace teak {

const char* version() { return TEAK_QUOTED(TEAK_VERSION); }

}  // namespace teak
