# Hidden inside libteak, so the tools link these objects for themselves.
teak_add_layer(text encoding.cpp messages.cpp numbers.cpp words.cpp)
target_include_directories(teak_text INTERFACE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
