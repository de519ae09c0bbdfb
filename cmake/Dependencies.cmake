# Finds LLVM, GMP, libedit, ICU and mimalloc. Defines l1cLLVM and l1cGMP to link
# against.

get_filename_component(clang_path ${CMAKE_CXX_COMPILER} REALPATH)
find_package(LLVM ${L1C_CLANG_MAJOR}.1 QUIET CONFIG
             HINTS /usr/lib/llvm-${L1C_CLANG_MAJOR} ${clang_path}/../..)
if(NOT LLVM_FOUND)
  message(FATAL_ERROR
    "The compiler is clang ${L1C_CLANG_MAJOR}, so l1c needs the development "
    "files of LLVM ${L1C_CLANG_MAJOR}. Install them (on Debian, "
    "llvm-${L1C_CLANG_MAJOR}-dev), or give their folder as -DLLVM_DIR=.")
endif()
add_library(l1cLLVM INTERFACE)
target_include_directories(l1cLLVM SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
# LLVM is linked statically: loading its shared library takes longer than
# compiling a small program does.
target_link_libraries(l1cLLVM INTERFACE LLVMSupport)
llvm_map_components_to_libnames(L1C_LLVM_BACK_END
  aarch64asmparser aarch64codegen x86asmparser x86codegen
  asmparser bitreader orcdebugging orcjit passes)
add_link_options(LINKER:--as-needed LINKER:--gc-sections)

find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
add_library(l1cGMP INTERFACE)
target_link_libraries(l1cGMP INTERFACE ${GMPXX_LIBRARY} ${GMP_LIBRARY})

find_library(EDIT_LIBRARY edit REQUIRED)

# With mimalloc in place of the C library's malloc, compiling takes about an
# eighth less time. It is optional, and the sanitizers bring their own.
find_library(MIMALLOC_LIBRARY mimalloc)

# LLVM knows neither which characters are letters nor how accents compose.
find_package(ICU REQUIRED COMPONENTS uc)
