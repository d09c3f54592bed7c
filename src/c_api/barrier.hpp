// The one place where exceptions become result codes.
#pragma once

#include <exception>
#include <new>

#include "teak/solver.hpp"
#include "teak/teak.h"

struct teak_solver {
  teak::Solver solver;
};

namespace teak::c_api {

// For teak_last_error(). It allocates nothing, and cuts a very long message short.
void set_last_error(const char* message) noexcept;

// Returns what body() returns, or `on_error` if that throws.
template <class Body, class Result = int>
Result guarded(Body body, Result on_error = TEAK_UNUSABLE) noexcept {
  try {
    return body();
  } catch (const std::bad_alloc&) {
    set_last_error("out of memory");
  } catch (const std::exception& error) {
    set_last_error(error.what());
  } catch (...) {
    set_last_error("an unknown error");
  }
  return on_error;
}

// Throws if the pointer is null.
template <class T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) throw Error(std::string(name) + " is null");
  return *pointer;
}

inline const Solver& solver_of(const teak_solver* handle) { return required(handle, "the solver").solver; }

}  // namespace teak::c_api
