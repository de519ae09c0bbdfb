# The objects go both into l1cShell, for the compiler's own process, and into
# the library that executables link. Those have no sanitizer runtime and no C++
# library.
add_library(l1cShellObjects OBJECT
  Arguments.cpp
  ControlGroup.cpp
  Explain.cpp
  FitArguments.cpp
  FlatArguments.cpp
  FloatText.cpp
  Input.cpp
  Limits.cpp
  Options.cpp
  Output.cpp
  PrintEncodedList.cpp
  PrintFlat.cpp
  PrintTerm.cpp
  PrintValue.cpp
  Report.cpp
  Shell.cpp
  StringText.cpp
  TermWalk.cpp
  Utf8.cpp
  Watch.cpp)
set_target_properties(l1cShellObjects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(l1cShellObjects PRIVATE
  -O2 -fno-sanitize=all -fvisibility=hidden -ffunction-sections)

add_library(l1cShell STATIC $<TARGET_OBJECTS:l1cShellObjects>)
