add_executable(teak_fastchem main.cpp setup.cpp)
teak_configure_target(teak_fastchem)
set_target_properties(teak_fastchem PROPERTIES OUTPUT_NAME teak-fastchem)
target_link_libraries(teak_fastchem PRIVATE teak::teak teak_io)
