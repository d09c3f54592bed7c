teak_add_tests(thermo readers_test.cpp species_test.cpp fastchem_test.cpp janaf_test.cpp)
target_compile_definitions(teak_thermo_tests PRIVATE TEAK_SAMPLES="${PROJECT_SOURCE_DIR}/tests/fuzz/seeds")
