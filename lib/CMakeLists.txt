if(L1C_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Most of the time to compile or lint a file goes on these headers, so they are
# read once for all the libraries.
file(CONFIGURE OUTPUT Headers.cpp CONTENT "")
add_library(l1cHeaders OBJECT ${CMAKE_CURRENT_BINARY_DIR}/Headers.cpp)
target_link_libraries(l1cHeaders PRIVATE l1cLLVM)
target_precompile_headers(l1cHeaders PRIVATE
  <algorithm> <deque> <gmpxx.h> <map> <memory> <optional> <set> <variant>
  <llvm/ADT/DenseSet.h> <llvm/ADT/MapVector.h> <llvm/ADT/PointerUnion.h>
  <llvm/ADT/STLExtras.h> <llvm/ADT/SetVector.h> <llvm/ADT/SmallPtrSet.h>
  <llvm/ADT/StringExtras.h> <llvm/ADT/StringSet.h> <llvm/Support/Error.h>
  <llvm/Support/FormatVariadic.h> <llvm/Support/raw_ostream.h>)

# Each library depends only on those above it.
add_subdirectory(Basic)
add_subdirectory(Syntax)
add_subdirectory(Types)
add_subdirectory(Core)
add_subdirectory(Match)
add_subdirectory(Frontend)
add_subdirectory(LanguageServer)
add_subdirectory(Explain)
add_subdirectory(Eval)
add_subdirectory(Pipeline)
add_subdirectory(Analysis)
add_subdirectory(Transforms)
add_subdirectory(Super)
add_subdirectory(GMachine)
add_subdirectory(CodeGen)
add_subdirectory(Driver)
