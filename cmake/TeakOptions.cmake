# A host that adds teak to its own build gets the library alone, and none of these defaults.
option(TEAK_SHARED "Build libteak as a shared library" ON)
option(TEAK_BUILD_TOOLS "Build the teak command" ${PROJECT_IS_TOP_LEVEL})
option(TEAK_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TEAK_BUILD_PYTHON "Build the Python package, in python/ of the build folder" OFF)
option(TEAK_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()

set(CMAKE_CXX_EXTENSIONS OFF)
