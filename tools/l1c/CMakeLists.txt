add_executable(l1c main.cpp)
target_link_libraries(l1c PRIVATE l1cDriver)
# At a fixed address, it starts without relocating all of LLVM's tables.
target_link_options(l1c PRIVATE -no-pie)
set_target_properties(l1c PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
install(TARGETS l1c RUNTIME DESTINATION bin)
