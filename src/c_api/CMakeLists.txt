target_sources(teak PRIVATE barrier.cpp create.cpp queries.cpp solve.cpp verify.cpp)
