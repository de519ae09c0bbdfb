# The functions with which the project's folders declare their targets.

# l1c_add_library(Name SOURCES file... [DEPENDS library...])
#
# Defines the static library l1cName. A dependency is another target, with or
# without its l1c prefix.
function(l1c_add_library name)
  cmake_parse_arguments(ARG "" "" "SOURCES;DEPENDS" ${ARGN})
  add_library(l1c${name} STATIC ${ARG_UNPARSED_ARGUMENTS} ${ARG_SOURCES})
  target_precompile_headers(l1c${name} REUSE_FROM l1cHeaders)
  _l1c_link(l1c${name} ${ARG_DEPENDS})
endfunction()

# l1c_embed_text(Name FILE)
#
# Lets the sources of l1cName hold the text of FILE as a string literal:
#
#   constexpr char Prelude[] =
#   #include "prelude.sasl.inc"
#       ;
#
# The literal is written when CMake configures, so that clang-tidy needs no
# build. A change to FILE configures again.
function(l1c_embed_text name file)
  get_filename_component(path ${file} ABSOLUTE)
  get_filename_component(leaf ${file} NAME)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} text)
  file(CONFIGURE OUTPUT ${leaf}.inc CONTENT "R\"embedded(@text@)embedded\"\n"
       @ONLY)
  target_include_directories(l1c${name} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

# l1c_add_unit_test(Name SOURCES file... [DEPENDS library...])
#
# Defines the GoogleTest program build/test/unit/NameTests, which lit runs.
function(l1c_add_unit_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;DEPENDS" ${ARGN})
  add_executable(${name}Tests ${ARG_UNPARSED_ARGUMENTS} ${ARG_SOURCES})
  _l1c_link(${name}Tests ${ARG_DEPENDS} GTest::gtest_main)
  set_target_properties(${name}Tests PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test/unit)
  add_dependencies(unit-tests ${name}Tests)
endfunction()

function(_l1c_link target)
  foreach(library IN LISTS ARGN)
    if(library MATCHES "^[A-Z][A-Za-z0-9]*$")
      set(library l1c${library})
    endif()
    target_link_libraries(${target} PUBLIC ${library})
  endforeach()
endfunction()
