# Hidden inside libteak, so the tools link these objects for themselves.
add_library(teak_text OBJECT encoding.cpp messages.cpp numbers.cpp words.cpp)
teak_configure_library(teak_text)
target_include_directories(teak_text INTERFACE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
target_sources(teak PRIVATE $<TARGET_OBJECTS:teak_text>)
