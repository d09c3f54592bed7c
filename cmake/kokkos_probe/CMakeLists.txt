# Builds only if the Kokkos that CMake finds is usable.
cmake_minimum_required(VERSION 3.21)
project(kokkos_probe CXX)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
find_package(Kokkos REQUIRED)
file(WRITE ${CMAKE_BINARY_DIR}/probe.cpp
     "#include <Kokkos_Core.hpp>\nint main(int argc, char** argv) { Kokkos::ScopeGuard kokkos(argc, argv); }\n")
add_executable(probe ${CMAKE_BINARY_DIR}/probe.cpp)
target_link_libraries(probe PRIVATE Kokkos::kokkos)
