add_library(mixed_column STATIC mixed_column.f90)
teak_configure_target(mixed_column)
target_link_libraries(mixed_column PUBLIC teak::fortran)
target_include_directories(mixed_column PUBLIC ${CMAKE_CURRENT_BINARY_DIR})

teak_add_example(quenching.f90 LINK mixed_column)
