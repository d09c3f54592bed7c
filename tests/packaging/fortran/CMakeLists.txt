cmake_minimum_required(VERSION 3.21)
project(fortran_host Fortran)

find_package(teak 0.1 REQUIRED)
add_executable(host ../../compatibility/release_0_1.f90)
target_link_libraries(host PRIVATE teak::fortran)

# The example GCM, linked by the Fortran compiler even where teak is static.
set(example ../../../examples/host)
add_executable(gcm ${example}/ranks.F90 ${example}/planets.f90 ${example}/host.f90)
target_link_libraries(gcm PRIVATE teak::fortran)
set_property(TARGET gcm PROPERTY LINKER_LANGUAGE Fortran)
