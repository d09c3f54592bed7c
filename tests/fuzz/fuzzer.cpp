// libFuzzer's entry. scripts/fuzz builds it, and sets the two variables.
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("TEAK_FUZZ_TARGET");
  static const char* const folder = std::getenv("TEAK_FUZZ_FOLDER");
  if (target == nullptr || folder == nullptr) std::abort();
  teak::fuzz::run(target, std::string(data, data + size), folder);
  return 0;
}
