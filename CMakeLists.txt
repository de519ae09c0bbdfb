cmake_minimum_required(VERSION 3.25)

include(cmake/ChooseClang.cmake)
set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, RelWithDebInfo or Debug")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of Release")

project(l1c VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "Native compiler for Untyped L1, SASL and their relatives")

option(L1C_BUILD_TESTS "Build the unit tests and configure lit" ON)
option(L1C_ASSERTIONS "Check the compiler's own assertions" OFF)
option(L1C_WERROR "Treat warnings as errors" ${L1C_ASSERTIONS})
option(L1C_FUZZERS "Build the libFuzzer targets; needs L1C_SANITIZERS" OFF)
option(L1C_PLAYGROUND "Build the playground; needs npm and libmicrohttpd" OFF)
set(L1C_SANITIZERS "" CACHE STRING "Value of -fsanitize=, or empty for none")
set(L1C_AARCH64_GMP "" CACHE PATH
    "Where libgmp-dev:arm64 is unpacked, to build a runtime for AArch64 too")

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Toolchain)
include(Dependencies)
include(AddL1C)

add_subdirectory(runtime)
add_subdirectory(lib)
add_subdirectory(tools/l1c)
if(L1C_PLAYGROUND)
  add_subdirectory(tools/playground)
endif()
if(L1C_BUILD_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
include(Packaging)
