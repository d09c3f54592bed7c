if(NOT TARGET teak_command)
  return()
endif()

# The tests run the command as a user would. Those of an optional part are skipped without it.
teak_add_tests(cli workspace.cpp field_test.cpp limits_test.cpp profile_test.cpp ranks_test.cpp solve_test.cpp
               table_test.cpp tea_test.cpp)
add_dependencies(teak_cli_tests teak_command teak_fastchem)

get_target_property(mpiexec teak_command TEAK_MPIEXEC)
set_source_files_properties(
  workspace.cpp
  PROPERTIES COMPILE_DEFINITIONS
             "TEAK_COMMAND_FOLDER=\"$<TARGET_FILE_DIR:teak_command>\";TEAK_MPIEXEC=\"$<$<BOOL:${mpiexec}>:${mpiexec}>\";TEAK_EXAMPLES=\"${PROJECT_SOURCE_DIR}/examples/command\""
)

# scripts/checks/fuzz-profile links and runs this. As a target it has compile flags for the linter.
add_library(teak_profile_fuzzer OBJECT EXCLUDE_FROM_ALL profile_fuzzer.cpp tea_fuzzer.cpp)
teak_configure_target(teak_profile_fuzzer)
target_link_libraries(teak_profile_fuzzer PRIVATE teak_io)
set_target_properties(teak_profile_fuzzer PROPERTIES UNITY_BUILD OFF) # two programs
