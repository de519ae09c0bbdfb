# The compiler, linker and flags that every target shares.

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang"
   OR CMAKE_CXX_COMPILER_VERSION VERSION_LESS 19)
  message(FATAL_ERROR
    "l1c's runtime uses preserve_none, which needs clang 19 or later, but "
    "${CMAKE_CXX_COMPILER} is ${CMAKE_CXX_COMPILER_ID} "
    "${CMAKE_CXX_COMPILER_VERSION}. On Debian, install clang-19 and llvm-19-dev, "
    "and configure again with --fresh.")
endif()
string(REGEX MATCH "^[0-9]+" L1C_CLANG_MAJOR ${CMAKE_CXX_COMPILER_VERSION})
if(L1C_LLVM_VERSION AND NOT L1C_LLVM_VERSION EQUAL L1C_CLANG_MAJOR)
  message(FATAL_ERROR
    "LLVM ${L1C_LLVM_VERSION} needs clang ${L1C_LLVM_VERSION}, but "
    "${CMAKE_CXX_COMPILER} is version ${L1C_CLANG_MAJOR}. Install "
    "clang-${L1C_LLVM_VERSION}, and configure again with --fresh.")
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra $<$<BOOL:${L1C_WERROR}>:-Werror>
                    -fno-exceptions -fno-rtti)
# libstdc++ 12 calls a function that it deprecates, in std::stable_sort.
add_compile_options(-Wno-deprecated-declarations)
if(L1C_ASSERTIONS)
  add_compile_options(-UNDEBUG)
endif()
# With these, AArch64 rounds each float operation and reads a char as x86-64 does.
set(L1C_AARCH64_FLAGS -ffp-contract=off -fsigned-char)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  add_compile_options(${L1C_AARCH64_FLAGS})
elseif(NOT CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  message(FATAL_ERROR
    "l1c runs on x86-64 and AArch64, and not on ${CMAKE_SYSTEM_PROCESSOR}.")
endif()
include_directories(${PROJECT_SOURCE_DIR}/include)

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=lld L1C_HAVE_LLD)
if(L1C_HAVE_LLD)
  add_link_options(-fuse-ld=lld)
endif()

if(L1C_SANITIZERS)
  add_compile_options(-fsanitize=${L1C_SANITIZERS} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${L1C_SANITIZERS})
endif()
