find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_program(L1C_LIT NAMES lit lit.py llvm-lit REQUIRED
             HINTS ${LLVM_TOOLS_BINARY_DIR} ${LLVM_BINARY_DIR}/build/utils/lit)

add_subdirectory(fuzzers)
add_subdirectory(unit)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)

set(run_lit ${Python3_EXECUTABLE} ${L1C_LIT} -sv ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME lit COMMAND ${run_lit})
add_custom_target(check COMMAND ${run_lit} DEPENDS l1c unit-tests USES_TERMINAL)
