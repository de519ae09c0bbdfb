l1c_add_library(Driver
  SOURCES
    Backend.cpp
    Compilation.cpp
    CoreLanguage.cpp
    DependencyFile.cpp
    Driver.cpp
    Explanation.cpp
    Help.cpp
    Languages.cpp
    Linker.cpp
    Options.cpp
    Output.cpp
    Repl/Child.cpp
    Repl/Outline.cpp
    Repl/Repl.cpp
    Repl/Session.cpp
    Resources.cpp
    Selection.cpp
  DEPENDS Core L1)

foreach(library Sasl Reynolds Amaral Lamb Eval Explain Transforms Super GMachine
        CodeGen Runtime)
  if(TARGET l1c${library})
    target_link_libraries(l1cDriver PUBLIC l1c${library})
    string(TOUPPER ${library} name)
    set_property(SOURCE Languages.cpp APPEND PROPERTY COMPILE_DEFINITIONS
                 L1C_HAVE_${name})
  endif()
endforeach()

set_property(SOURCE Help.cpp PROPERTY COMPILE_DEFINITIONS
             L1C_VERSION="${PROJECT_VERSION}")
set_property(SOURCE Linker.cpp PROPERTY COMPILE_DEFINITIONS
             L1C_SANITIZERS="${L1C_SANITIZERS}")
