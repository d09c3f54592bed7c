# Builds teak as a part of a host, and stops if anything but the library reaches that host.
cmake_minimum_required(VERSION 3.21)
project(fetching_host VERSION 3.0 LANGUAGES CXX Fortran)
enable_testing()

# The settings that a careless subproject changes, and the flags that this folder hands to its targets.
function(describe_settings result)
  set(settings)
  foreach(name BUILD_TYPE CXX_FLAGS Fortran_FLAGS CXX_STANDARD CXX_EXTENSIONS MODULE_PATH RUNTIME_OUTPUT_DIRECTORY
               POSITION_INDEPENDENT_CODE INSTALL_RPATH PROJECT_VERSION)
    list(APPEND settings "${name}=${CMAKE_${name}}")
  endforeach()
  foreach(name COMPILE_OPTIONS COMPILE_DEFINITIONS INCLUDE_DIRECTORIES LINK_OPTIONS)
    get_directory_property(value ${name})
    list(APPEND settings "${name}=${value}")
  endforeach()
  set(${result} "${settings};${BUILD_SHARED_LIBS};${BUILD_TESTING}" PARENT_SCOPE)
endfunction()
describe_settings(before)

include(FetchContent)
FetchContent_Declare(teak GIT_REPOSITORY ${TEAK_URL} GIT_TAG main)
FetchContent_MakeAvailable(teak)

add_executable(host ../../compatibility/release_0_1.f90)
target_link_libraries(host PRIVATE teak::fortran)

add_executable(cpp_host ../../compatibility/release_0_1.cpp)
target_link_libraries(cpp_host PRIVATE teak::teak)
if(HOST_HAS_KOKKOS)
  find_package(Kokkos REQUIRED)
endif()

describe_settings(after)
if(NOT before STREQUAL after)
  message(FATAL_ERROR "teak changed its host's settings from\n${before}\nto\n${after}")
endif()
