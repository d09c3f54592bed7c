cmake_minimum_required(VERSION 3.21)
project(kokkos_host CXX)
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(teak 0.1 REQUIRED)
find_package(Kokkos REQUIRED)
add_executable(host host.cpp)
target_link_libraries(host PRIVATE teak::teak Kokkos::kokkos)
