cmake_minimum_required(VERSION 3.25)

# Debian's unversioned clang is too old, so prefer the versioned one.
if(NOT DEFINED CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  find_program(CMAKE_CXX_COMPILER NAMES clang++-22 clang++)
endif()
if(NOT DEFINED CMAKE_C_COMPILER AND NOT DEFINED ENV{CC})
  find_program(CMAKE_C_COMPILER NAMES clang-22 clang)
endif()
set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, RelWithDebInfo or Debug")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of Release")

project(l1c VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "Native compiler for Untyped L1, SASL and their relatives")

option(L1C_BUILD_TESTS "Build the unit tests and configure lit" ON)
option(L1C_ASSERTIONS "Check the compiler's own assertions" OFF)
option(L1C_FUZZERS "Build the libFuzzer targets; needs L1C_SANITIZERS" OFF)
set(L1C_SANITIZERS "" CACHE STRING "Value of -fsanitize=, or empty for none")

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Toolchain)
include(Dependencies)
include(AddL1C)

add_subdirectory(runtime)
add_subdirectory(lib)
add_subdirectory(tools/l1c)
if(L1C_BUILD_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
include(Packaging)
