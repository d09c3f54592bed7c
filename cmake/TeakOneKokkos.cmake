# teak_require_one_kokkos(KOKKOS_TYPE KOKKOS_VERSION TEAK_TYPE): stops a host whose Kokkos is not the one that teak was
# built on. With two, teak would start its own beside the host's, and each would take every core or device.
function(teak_require_one_kokkos kokkos_type kokkos_version teak_type)
  if(NOT TARGET Kokkos::kokkoscore)
    return()
  endif()
  get_target_property(host_type Kokkos::kokkoscore TYPE)
  if(kokkos_type STREQUAL STATIC_LIBRARY AND teak_type STREQUAL SHARED_LIBRARY)
    message(FATAL_ERROR "A shared teak on a static Kokkos holds a second copy of this project's Kokkos. "
                        "Build teak with -DTEAK_SHARED=OFF, or Kokkos with -DBUILD_SHARED_LIBS=ON.")
  elseif(NOT host_type STREQUAL kokkos_type OR (Kokkos_VERSION AND NOT Kokkos_VERSION VERSION_EQUAL kokkos_version))
    message(FATAL_ERROR "teak was built on Kokkos ${kokkos_version} (${kokkos_type}), but this project has Kokkos "
                        "${Kokkos_VERSION} (${host_type}). Build both with the same Kokkos_ROOT.")
  endif()
endfunction()
