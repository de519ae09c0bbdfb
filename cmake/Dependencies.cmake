# Finds LLVM, GMP and ICU. Defines l1cLLVM and l1cGMP to link against.

find_package(LLVM 22.1 REQUIRED CONFIG HINTS /usr/lib/llvm-22)
add_library(l1cLLVM INTERFACE)
target_include_directories(l1cLLVM SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(l1cLLVM INTERFACE LLVM)

find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
add_library(l1cGMP INTERFACE)
target_link_libraries(l1cGMP INTERFACE ${GMPXX_LIBRARY} ${GMP_LIBRARY})

# LLVM knows neither which characters are letters nor how accents compose.
find_package(ICU REQUIRED COMPONENTS uc)
