# The compiler, linker and flags that every target shares.

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang"
   OR CMAKE_CXX_COMPILER_VERSION VERSION_LESS 19)
  message(FATAL_ERROR
    "l1c's runtime uses preserve_none and musttail, which need a recent clang. "
    "Install clang-22 and configure with -DCMAKE_CXX_COMPILER=clang++-22.")
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Werror -fno-exceptions -fno-rtti)
# libstdc++ 12 calls a function that it deprecates, in std::stable_sort.
add_compile_options(-Wno-deprecated-declarations)
if(L1C_ASSERTIONS)
  add_compile_options(-UNDEBUG)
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
