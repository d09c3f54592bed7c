# Runs first when pip builds teak. It finds or builds Kokkos as scripts/demo does, but installs no system package.
set(advice [[
  Debian:  apt-get install g++ xz-utils python3-dev libeigen3-dev libyaml-cpp-dev libxsimd-dev
  conda:   conda install -c conda-forge compilers kokkos eigen yaml-cpp xsimd
  macOS:   brew install kokkos eigen yaml-cpp xsimd
Name other prefixes in CMAKE_PREFIX_PATH (or Kokkos_ROOT), and run pip again.]])

foreach(package Eigen3 yaml-cpp xsimd)
  find_package(${package} QUIET NO_MODULE)
  if(NOT ${package}_FOUND)
    message(FATAL_ERROR "teak needs ${package}, and CMake finds none.\n${advice}")
  endif()
endforeach()

if(NOT Kokkos_ROOT AND NOT Kokkos_DIR)
  # The script needs the CMake and Ninja that pip may have fetched for this build alone.
  cmake_path(GET CMAKE_COMMAND PARENT_PATH cmake_folder)
  cmake_path(GET CMAKE_MAKE_PROGRAM PARENT_PATH ninja_folder)
  execute_process(
    COMMAND ${CMAKE_COMMAND} -E env "PATH=${cmake_folder}:$ENV{PATH}:${ninja_folder}" bash -c
            [[source scripts/lib/build.sh && provide_kokkos >&2 && printf %s "${Kokkos_ROOT:-}"]]
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    OUTPUT_VARIABLE Kokkos_ROOT
    RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "teak needs Kokkos 3.4 or later, and could neither find nor build it.\n${advice}")
  endif()
endif()
