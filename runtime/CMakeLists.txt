add_subdirectory(Shell)
add_subdirectory(Machine)
add_subdirectory(Observers)

# The runtime inside the compiler, for --run.
add_library(l1cRuntime STATIC $<TARGET_OBJECTS:l1cMachineObjects>)
target_link_libraries(l1cRuntime PUBLIC l1cShell ${GMP_LIBRARY})

# The runtime that executables link.
add_library(l1crt STATIC $<TARGET_OBJECTS:l1cMachineObjects>
                         $<TARGET_OBJECTS:l1cShellObjects>)
set_target_properties(l1crt PROPERTIES
  ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/l1c)
add_dependencies(l1cRuntime l1crt)
install(TARGETS l1crt ARCHIVE DESTINATION lib/l1c)
