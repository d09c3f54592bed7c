// The floating-point mode in which teak works, whatever the host's is.
#pragma once

#if defined(__x86_64__)
#include <xmmintrin.h>
#else
#include <cfenv>
#endif

namespace teak::driver {

// While it lives, nothing traps, and rounding is to nearest. The host's mode and flags come back afterwards.
// Threads inherit the mode, so none may be started under it.
class FloatingPointMode {
 public:
  // Traces underflow all the time, and x86 processors take a hundred cycles over each subnormal result.
  enum Underflow { gradual, to_zero };

  FloatingPointMode(const FloatingPointMode&) = delete;
  FloatingPointMode& operator=(const FloatingPointMode&) = delete;

#if defined(__x86_64__)
  explicit FloatingPointMode(Underflow underflow) : saved_(_mm_getcsr()) {
    _mm_setcsr(_MM_MASK_MASK | (underflow == to_zero ? _MM_FLUSH_ZERO_ON : 0));
  }
  ~FloatingPointMode() { _mm_setcsr(saved_); }

 private:
  unsigned saved_;
#else
  explicit FloatingPointMode(Underflow) {
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~FloatingPointMode() { std::fesetenv(&saved_); }

 private:
  std::fenv_t saved_;
#endif
};

}  // namespace teak::driver
