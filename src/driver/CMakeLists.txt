target_sources(teak PRIVATE white.cpp white_balance.cpp)
