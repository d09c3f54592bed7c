// Hosts with and without a Kokkos of their own. Kokkos starts once in a process, so each story runs in a new one.
#include <Kokkos_Core.hpp>
#include <cstdio>
#include <cstdlib>

#include "support/proof.hpp"

namespace teak::testing {
namespace {

using HostRange = Kokkos::RangePolicy<Kokkos::DefaultHostExecutionSpace>;

void require(bool condition, const char* claim) {
  if (condition) return;
  std::fprintf(stderr, "it is not so that %s\n", claim);
  std::_Exit(1);
}

void solve_on_threads(const Solver& solver) {
  Cells cells(solver, analytic_field(200, 5));
  cells.request.execution = TEAK_RUN_ON_THREADS;
  require(solves(cells), "the cells are solved");
}

// The story must end well, also in the handlers that run at exit, and print nothing.
void expect_quiet_success(void (*story)(const Solver&)) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(
      {
        std::fflush(stdout);
        dup2(STDERR_FILENO, STDOUT_FILENO);
        story(Solver::from_yaml(paper_system()));
        std::exit(0);
      },
      ::testing::ExitedWithCode(0), "^$");
}

// Kokkos itself would print advice on binding threads.
void start_hosts_kokkos() {
  setenv("OMP_PROC_BIND", "false", 1);
  Kokkos::initialize();
}

TEST(HostWithoutKokkos, GetsOneFromTeakInSilence) {
  expect_quiet_success([](const Solver& solver) {
    solve_on_threads(solver);
    require(Kokkos::is_initialized(), "teak started Kokkos");
    solve_on_threads(Solver::from_yaml(network_system()));
  });
}

TEST(HostThatThreadsItself, NeverHasKokkosStarted) {
  expect_quiet_success([](const Solver& solver) {
    require(solves(Cells(solver, analytic_field(200, 5))), "the cells are solved");
    require(!Kokkos::is_initialized(), "Kokkos is left alone");
  });
}

TEST(HostWithKokkos, KeepsItWhenTheSolverIsGone) {
  expect_quiet_success([](const Solver&) {
    start_hosts_kokkos();
    solve_on_threads(Solver::from_yaml(network_system()));
    require(Kokkos::is_initialized(), "the host's Kokkos still runs");
    Kokkos::finalize();
  });
}

TEST(HostWithKokkos, MayFinaliseItWhileASolverLives) {
  expect_quiet_success([](const Solver& solver) {
    start_hosts_kokkos();
    solve_on_threads(solver);
    Kokkos::finalize();
    solve_on_threads(solver);
    require(!Kokkos::is_initialized(), "teak leaves a finalised Kokkos alone");
  });
}

TEST(HostWithKokkos, MayCallFromInsideItsOwnParallelLoop) {
  expect_quiet_success([](const Solver& solver) {
    start_hosts_kokkos();
    Kokkos::parallel_for(HostRange(0, 8), [&](int) { solve_on_threads(solver); });
    Kokkos::finalize();
  });
}

}  // namespace
}  // namespace teak::testing
