# Each of these changes its whole process: one replaces malloc, and one starts and stops Kokkos.
teak_add_tests(conduct invariance_test.cpp host_test.cpp)
teak_add_tests(allocation allocation_test.cpp)
teak_add_tests(kokkos_host kokkos_host_test.cpp)

find_package(Threads REQUIRED)
target_link_libraries(teak_conduct_tests PRIVATE Threads::Threads)
teak_use_kokkos(teak_kokkos_host_tests)

# The tests above run on the widest instruction set that the processor has.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  foreach(simd sse2 avx2)
    add_test(NAME Conduct.HoldsOn_${simd} COMMAND teak_conduct_tests)
    set_tests_properties(Conduct.HoldsOn_${simd} PROPERTIES LABELS conduct
                         ENVIRONMENT "TEAK_SIMD=${simd};OMP_NUM_THREADS=3;OMP_PROC_BIND=false")
  endforeach()
endif()
