target_sources(teak PRIVATE basis.cpp composition.cpp conditions.cpp potentials.cpp reader.cpp stoichiometry.cpp verify.cpp)
