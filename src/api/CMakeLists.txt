target_sources(teak PRIVATE solver.cpp version.cpp white.cpp)
set_source_files_properties(version.cpp TARGET_DIRECTORY teak PROPERTIES COMPILE_DEFINITIONS TEAK_VERSION=${PROJECT_VERSION})
