add_executable(teak-fastchem main.cpp setup.cpp)
teak_configure_target(teak-fastchem)
target_link_libraries(teak-fastchem PRIVATE teak::teak teak_io)
