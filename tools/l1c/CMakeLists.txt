add_executable(l1c main.cpp)
target_link_libraries(l1c PRIVATE l1cDriver)
if(MIMALLOC_LIBRARY AND NOT L1C_SANITIZERS)
  target_link_libraries(l1c PRIVATE ${MIMALLOC_LIBRARY})
endif()
# At a fixed address, it starts without relocating all of LLVM's tables.
target_link_options(l1c PRIVATE -no-pie)
set_target_properties(l1c PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
install(TARGETS l1c RUNTIME DESTINATION bin)

# gdb trusts the scripts in its own folder, and loads this one unasked there.
configure_file(l1c-gdb.py ${PROJECT_BINARY_DIR}/share/gdb/auto-load/l1c-gdb.py
               COPYONLY)
install(FILES l1c-gdb.py DESTINATION share/gdb/auto-load)
# It ignores what code in memory asks for, but loads this copy with /usr/bin/l1c.
install(FILES l1c-gdb.py DESTINATION share/gdb/auto-load/usr/bin)
# gdb finds code that was compiled in memory by the first two symbols, which
# must outlast stripping. LLVM 19 looks up the third by name, to tell gdb.
target_link_options(l1c PRIVATE
  LINKER:--export-dynamic-symbol=__jit_debug_descriptor
  LINKER:--export-dynamic-symbol=__jit_debug_register_code
  LINKER:--undefined=llvm_orc_registerJITLoaderGDBWrapper
  LINKER:--export-dynamic-symbol=llvm_orc_registerJITLoaderGDBWrapper)
