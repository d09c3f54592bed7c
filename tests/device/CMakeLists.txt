add_executable(teak_device_tests device_test.cpp)
teak_configure_target(teak_device_tests)
target_compile_options(teak_device_tests PRIVATE -O0)
target_link_libraries(teak_device_tests PRIVATE teak::teak GTest::gtest)
teak_use_kokkos(teak_device_tests)
set_target_properties(teak_device_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME Device.AgreesWithTheHost COMMAND teak_device_tests)
set_tests_properties(Device.AgreesWithTheHost PROPERTIES LABELS device ENVIRONMENT OMP_PROC_BIND=false)

# The packaging check builds this host as a project of its own. Here it is never built: this gives the linter its flags.
add_library(teak_kokkos_host_flags OBJECT EXCLUDE_FROM_ALL ../packaging/kokkos/host.cpp)
target_link_libraries(teak_kokkos_host_flags PRIVATE teak::teak)
teak_use_kokkos(teak_kokkos_host_flags)
