# Finds Kokkos: the host's own, else the one that CMake is pointed to, else the one that teak's scripts have built.
set(teak_own_kokkos ${PROJECT_SOURCE_DIR}/.deps/kokkos)
if(DEFINED ENV{TEAK_DEPENDENCIES})
  set(teak_own_kokkos $ENV{TEAK_DEPENDENCIES}/kokkos)
endif()

if(NOT TARGET Kokkos::kokkos)
  find_package(Kokkos REQUIRED COMPONENTS separable_compilation HINTS ${teak_own_kokkos})
endif()

# A process has one Kokkos. A shared teak would hold a second copy of a static one, so teak is then static too.
get_target_property(kokkos_type Kokkos::kokkoscore TYPE)
string(COMPARE EQUAL ${kokkos_type} SHARED_LIBRARY teak_kokkos_is_shared)

if(POLICY CMP0131)
  cmake_policy(SET CMP0131 NEW) # so that a target can link Kokkos without being compiled for it
endif()

# teak_use_kokkos(TARGET [LINK_ONLY]). Where Kokkos needs a GPU's compiler, only these targets go through it.
function(teak_use_kokkos target)
  if(ARGV1 STREQUAL LINK_ONLY)
    target_link_libraries(${target} PRIVATE $<LINK_ONLY:Kokkos::kokkos>)
  else()
    target_link_libraries(${target} PRIVATE Kokkos::kokkos)
  endif()
  if(NOT Kokkos_DEVICES MATCHES "CUDA|HIP|SYCL")
    return()
  endif()
  kokkos_compilation(TARGET ${target})
  if(ARGV1 STREQUAL LINK_ONLY)
    set_property(TARGET ${target} PROPERTY RULE_LAUNCH_COMPILE)
  else()
    set_property(TARGET ${target} PROPERTY CXX_COMPILER_LAUNCHER) # behind ccache, Kokkos would not see the compiler
  endif()
endfunction()
