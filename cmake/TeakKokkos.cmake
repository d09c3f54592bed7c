# Finds Kokkos: the host's own, else the one that CMake is pointed to, else the one that teak's scripts have built.
set(teak_own_kokkos ${PROJECT_SOURCE_DIR}/.deps/kokkos)
if(DEFINED ENV{TEAK_DEPENDENCIES})
  set(teak_own_kokkos $ENV{TEAK_DEPENDENCIES}/kokkos)
endif()

if(NOT TARGET Kokkos::kokkos)
  find_package(Kokkos REQUIRED HINTS ${teak_own_kokkos})
endif()

# A process has one Kokkos. A shared teak would hold a second copy of a static one, so teak is then static too.
get_target_property(kokkos_type Kokkos::kokkoscore TYPE)
string(COMPARE EQUAL ${kokkos_type} SHARED_LIBRARY teak_kokkos_is_shared)

set(teak_kokkos_has_gpu OFF)
if(Kokkos_DEVICES MATCHES "CUDA|HIP|SYCL")
  set(teak_kokkos_has_gpu ON)
  if(POLICY CMP0131)
    cmake_policy(SET CMP0131 NEW) # so that a target can link Kokkos without being compiled for it
  endif()
endif()
