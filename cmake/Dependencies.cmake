# Finds LLVM, GMP, libedit and ICU. Defines l1cLLVM and l1cGMP to link against.

find_package(LLVM 22.1 REQUIRED CONFIG HINTS /usr/lib/llvm-22)
add_library(l1cLLVM INTERFACE)
target_include_directories(l1cLLVM SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
# LLVM is linked statically: loading its shared library takes longer than
# compiling a small program does.
target_link_libraries(l1cLLVM INTERFACE LLVMSupport)
llvm_map_components_to_libnames(L1C_LLVM_BACK_END
  asmparser bitreader native orcdebugging orcjit passes)
add_link_options(LINKER:--as-needed LINKER:--gc-sections)

find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
add_library(l1cGMP INTERFACE)
target_link_libraries(l1cGMP INTERFACE ${GMPXX_LIBRARY} ${GMP_LIBRARY})

find_library(EDIT_LIBRARY edit REQUIRED)

# LLVM knows neither which characters are letters nor how accents compose.
find_package(ICU REQUIRED COMPONENTS uc)
