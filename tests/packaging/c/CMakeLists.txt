cmake_minimum_required(VERSION 3.21)
project(c_host C)

find_package(teak 0.1 REQUIRED)
add_executable(host ../../compatibility/release_0_1.c)
target_link_libraries(host PRIVATE teak::teak)
