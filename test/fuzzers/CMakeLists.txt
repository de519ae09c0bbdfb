# Every build compiles the targets, so that they cannot go stale. Only a build
# with L1C_FUZZERS links them.
add_library(FrontEndFuzzer OBJECT FrontEndFuzzer.cpp)
target_include_directories(FrontEndFuzzer PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(FrontEndFuzzer PUBLIC l1cDriver)

add_library(EditorFuzzer OBJECT EditorFuzzer.cpp)
target_include_directories(EditorFuzzer PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(EditorFuzzer PUBLIC l1cDriver)

add_library(ArgumentFuzzer OBJECT ArgumentFuzzer.cpp)
target_include_directories(ArgumentFuzzer PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_compile_options(ArgumentFuzzer PUBLIC -fexceptions)
target_link_libraries(ArgumentFuzzer PUBLIC l1cLLVM)

if(NOT L1C_FUZZERS)
  return()
endif()

add_compile_options(-fsanitize=fuzzer-no-link)
add_link_options(-fsanitize=fuzzer)

add_executable(fuzz-front-end)
target_link_libraries(fuzz-front-end PRIVATE FrontEndFuzzer)

add_executable(fuzz-editor)
target_link_libraries(fuzz-editor PRIVATE EditorFuzzer)

# The shell is compiled again, this time with the sanitizers.
get_target_property(shell l1cShellObjects SOURCES)
list(TRANSFORM shell PREPEND ${PROJECT_SOURCE_DIR}/runtime/Shell/)
add_executable(fuzz-arguments ${shell})
target_link_libraries(fuzz-arguments PRIVATE ArgumentFuzzer)

add_custom_target(fuzzers DEPENDS fuzz-front-end fuzz-editor fuzz-arguments)
