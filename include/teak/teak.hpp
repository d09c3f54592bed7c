// teak's C++ interface. Hosts that use Kokkos themselves also have teak/kokkos.hpp.
#pragma once

#include "teak/solver.hpp"
