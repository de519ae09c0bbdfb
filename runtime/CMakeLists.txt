add_subdirectory(Shell)
add_subdirectory(Machine)
add_subdirectory(Observers)
add_subdirectory(Trace)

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

# The same for `--target=aarch64-linux-gnu`, with the GMP to link beside it.
if(L1C_AARCH64_GMP)
  set(target aarch64-linux-gnu)
  set(gmp ${L1C_AARCH64_GMP}/usr/lib/${target}/libgmp.a)
  add_library(l1crt-aarch64 STATIC)
  foreach(part l1cMachineObjects l1cShellObjects)
    get_target_property(sources ${part} SOURCES)
    get_target_property(folder ${part} SOURCE_DIR)
    list(TRANSFORM sources PREPEND ${folder}/ REGEX "^[^/]")
    target_sources(l1crt-aarch64 PRIVATE ${sources})
  endforeach()
  target_compile_options(l1crt-aarch64 PRIVATE
    --target=${target} ${L1C_AARCH64_FLAGS}
    -O2 -fno-sanitize=all -fvisibility=hidden -ffunction-sections)
  target_include_directories(l1crt-aarch64 SYSTEM PRIVATE
    ${L1C_AARCH64_GMP}/usr/include/${target})
  set_target_properties(l1crt-aarch64 PROPERTIES
    OUTPUT_NAME l1crt
    EXPORT_COMPILE_COMMANDS OFF
    ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/l1c/${target})
  configure_file(${gmp} ${PROJECT_BINARY_DIR}/lib/l1c/${target}/libgmp.a COPYONLY)
  add_dependencies(l1cRuntime l1crt-aarch64)
  install(TARGETS l1crt-aarch64 ARCHIVE DESTINATION lib/l1c/${target})
  install(FILES ${gmp} DESTINATION lib/l1c/${target})
endif()
