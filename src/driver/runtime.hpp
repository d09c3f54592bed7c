// teak's manners towards Kokkos: it uses the host's if that is running, and otherwise starts and ends its own.
#pragma once

namespace teak::driver {

// Starts Kokkos if need be. False where a launch is not safe: inside a parallel region, after a fork, after the host
// has finalised Kokkos, or on a thread that this Kokkos does not let launch.
bool may_launch();

}  // namespace teak::driver
