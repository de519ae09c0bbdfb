# Chooses the compiler, before project(), unless the user has.
#
# The runtime and the code that l1c generates meet in the preserve_none calling
# convention, which may differ from one LLVM to the next. So the compiler must be
# the clang of the LLVM that l1c links, and it decides which LLVM that is.

set(L1C_LLVM_VERSIONS 22 21 20 19)
set(L1C_LLVM_VERSION "" CACHE STRING
    "Major version of LLVM and clang, or empty for the newest pair there is")

if(NOT DEFINED CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  set(names)
  if(L1C_LLVM_VERSION)
    list(APPEND names clang++-${L1C_LLVM_VERSION})
  else()
    # Debian installs several side by side, and its plain clang may be too old.
    foreach(version IN LISTS L1C_LLVM_VERSIONS)
      if(EXISTS /usr/lib/llvm-${version}/lib/cmake/llvm/LLVMConfig.cmake)
        list(APPEND names clang++-${version})
      endif()
    endforeach()
  endif()
  find_program(CMAKE_CXX_COMPILER NAMES ${names} clang++)
  if(NOT CMAKE_CXX_COMPILER)
    message(FATAL_ERROR
      "There is no clang++. Install clang and LLVM's development files, both of "
      "one version from 19 to 22: on Debian, clang-19 and llvm-19-dev.")
  endif()
  if(NOT DEFINED CMAKE_C_COMPILER AND NOT DEFINED ENV{CC})
    string(REPLACE "clang++" "clang" c_compiler ${CMAKE_CXX_COMPILER})
    set(CMAKE_C_COMPILER ${c_compiler} CACHE FILEPATH "C compiler")
  endif()
endif()
