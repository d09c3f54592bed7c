target_sources(teak PRIVATE basis.cpp composition.cpp conditions.cpp findings.cpp potentials.cpp reader.cpp
                            stoichiometry.cpp verify.cpp)
# Exact sums, and the tests for NaN, must survive a host's own -ffast-math.
file(GLOB sources *.cpp)
set_source_files_properties(${sources} TARGET_DIRECTORY teak PROPERTIES COMPILE_OPTIONS "-fno-fast-math;-ffp-contract=off")
