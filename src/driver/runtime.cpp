#include "driver/runtime.hpp"

#include <unistd.h>

#include <Kokkos_Core.hpp>
#include <cstdlib>
#include <mutex>
#include <thread>

#if defined(_OPENMP)
#include <omp.h>
#endif

namespace teak::driver {
namespace {

// A forked child has none of its parent's threads, and would wait for them for ever.
const pid_t loading_process = getpid();

std::mutex start_mutex;
bool has_seen_kokkos = false;
std::thread::id starting_thread;  // of teak's own Kokkos

bool is_in_parallel_region() {
#if defined(_OPENMP)
  return omp_get_level() > 0;
#else
  return false;
#endif
}

bool has_been_finalised() {
#if KOKKOS_VERSION >= 30700
  return Kokkos::is_finalized();
#else
  return has_seen_kokkos && !Kokkos::is_initialized();
#endif
}

bool thread_may_launch() {
#if KOKKOS_VERSION < 30700 && defined(KOKKOS_ENABLE_OPENMP)
  if (!Kokkos::OpenMP::impl_is_initialized()) return false;  // there, the instance belongs to the thread that began it
#endif
  return starting_thread == std::thread::id() || starting_thread == std::this_thread::get_id();
}

void finalise_own_kokkos() {
  if (getpid() == loading_process && Kokkos::is_initialized() && thread_may_launch()) Kokkos::finalize();
}

void start_own_kokkos() {
#if KOKKOS_VERSION >= 30700
  Kokkos::initialize(Kokkos::InitializationSettings().set_disable_warnings(true));
#else
  Kokkos::InitArguments arguments;
  arguments.disable_warnings = true;
  Kokkos::initialize(arguments);
#endif
  starting_thread = std::this_thread::get_id();
  std::atexit(finalise_own_kokkos);
}

}  // namespace

bool may_launch() {
  if (getpid() != loading_process || is_in_parallel_region()) return false;
  const std::lock_guard lock(start_mutex);
  if (has_been_finalised()) return false;
  if (!Kokkos::is_initialized()) start_own_kokkos();
  has_seen_kokkos = true;
  return thread_may_launch();
}

}  // namespace teak::driver
