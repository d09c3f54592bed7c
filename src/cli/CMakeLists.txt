find_package(CLI11 REQUIRED)

add_executable(teak_command main.cpp console.cpp listing.cpp)
target_sources(teak_command PRIVATE block.cpp crew.cpp csv_result.cpp ranks.cpp tally.cpp variables.cpp)
target_sources(teak_command PRIVATE solve.cpp solve_profile.cpp profile_blocks.cpp row_store.cpp)
target_sources(teak_command PRIVATE species.cpp)
target_sources(teak_command PRIVATE table.cpp table_error.cpp table_grid.cpp)
target_sources(teak_command PRIVATE tea.cpp trace.cpp)
teak_configure_target(teak_command)
set_target_properties(teak_command PROPERTIES OUTPUT_NAME teak)
target_link_libraries(teak_command PRIVATE teak::teak teak_io CLI11::CLI11)

find_package(OpenMP QUIET COMPONENTS CXX)
if(OpenMP_CXX_FOUND)
  target_link_libraries(teak_command PRIVATE OpenMP::OpenMP_CXX)
endif()

set(optional_parts "")
if(TARGET teak_io_netcdf)
  target_sources(teak_command PRIVATE netcdf_result.cpp solve_field.cpp)
  target_link_libraries(teak_command PRIVATE teak_io_netcdf $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)
  string(APPEND optional_parts ", NetCDF")
endif()

option(TEAK_USE_MPI "Let the teak command share its work among MPI ranks, if MPI is found" ON)
if(TEAK_USE_MPI)
  find_package(MPI QUIET COMPONENTS C)
endif()
if(TEAK_USE_MPI AND MPI_C_FOUND)
  target_link_libraries(teak_command PRIVATE MPI::MPI_C)
  set_source_files_properties(ranks.cpp PROPERTIES COMPILE_DEFINITIONS "TEAK_HAS_MPI;OMPI_SKIP_MPICXX;MPICH_SKIP_MPICXX")
  set_target_properties(teak_command PROPERTIES TEAK_MPIEXEC ${MPIEXEC_EXECUTABLE})
  string(APPEND optional_parts ", MPI")
else()
  message(STATUS "teak: the command is built without MPI")
endif()

# Parsing one command line gains nothing from optimisation, which would double the time that CLI11 takes to compile.
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS "TEAK_OPTIONAL_PARTS=\"${optional_parts}\""
                                                COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)

# The command links once the library has its solver.
if(NOT EXISTS ${PROJECT_SOURCE_DIR}/src/api/solver.cpp)
  set_target_properties(teak_command PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
