cmake_minimum_required(VERSION 3.25)
# LibTorch's package needs C enabled.
project(Cairn VERSION 0.1.0 DESCRIPTION "Level designer for Science Birds, Zelda and DOOM" LANGUAGES C CXX)

option(CAIRN_TESTS "Build the tests and benchmarks" ON)
option(CAIRN_FUZZ "Build the fuzzer; needs Clang" OFF)
option(CAIRN_WERROR "Treat warnings as errors" OFF)
set(CAIRN_LIBTORCH "" CACHE PATH "Folder of another LibTorch, such as a CUDA build; empty for the system's")

include(cmake/Settings.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
include(cmake/Install.cmake)
include(cmake/Package.cmake)
if(CAIRN_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
