# The CMake package of an installed l1c.
#
#   find_package(l1c REQUIRED)
#   l1c_add_executable(NAME SOURCE [OPTIONS flag...])
#
# builds the program NAME in the current binary folder, as part of `all`. It is
# built again when SOURCE, a file that it uses, or l1c itself changes. NAME is
# also a target, for add_test() and $<TARGET_FILE:NAME>.

cmake_policy(VERSION 3.20...3.25)

if(NOT TARGET l1c::l1c)
  get_filename_component(_l1c "${CMAKE_CURRENT_LIST_DIR}/../../../bin/l1c"
                         REALPATH)
  add_executable(l1c::l1c IMPORTED)
  set_target_properties(l1c::l1c PROPERTIES IMPORTED_LOCATION "${_l1c}")
  unset(_l1c)
endif()

function(l1c_add_executable name source)
  cmake_parse_arguments(PARSE_ARGV 2 ARG "" "" OPTIONS)
  if(ARG_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "l1c_add_executable takes a name, one source file, and "
                        "then OPTIONS; it was given ${ARG_UNPARSED_ARGUMENTS}")
  endif()
  get_filename_component(source "${source}" ABSOLUTE)
  set(program "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_custom_command(
    OUTPUT "${program}"
    COMMAND l1c::l1c "${source}" ${ARG_OPTIONS} -o "${program}"
            -MD -MF "${program}.d"
    DEPENDS "${source}" l1c::l1c
    DEPFILE "${program}.d"
    COMMENT "Compiling ${name} with l1c"
    VERBATIM)

  # Ninja cannot have a file and a custom target of one name. And under DEPENDS,
  # CMake would take the file for the target below, and see a cycle.
  add_custom_target(${name}-build ALL SOURCES "${program}")
  add_executable(${name} IMPORTED GLOBAL)
  set_target_properties(${name} PROPERTIES IMPORTED_LOCATION "${program}")
  add_dependencies(${name} ${name}-build)
endfunction()
