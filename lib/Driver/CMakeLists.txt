l1c_add_library(Driver
  SOURCES
    Backend.cpp
    Compilation.cpp
    CoreLanguage.cpp
    Delivery.cpp
    DependencyFile.cpp
    Driver.cpp
    Editing.cpp
    Explanation.cpp
    Grader/Grader.cpp
    Grader/Report.cpp
    Grader/Tests.cpp
    Help.cpp
    Highlight.cpp
    Installation.cpp
    JsonListing.cpp
    LanguageList.cpp
    Languages.cpp
    Linker.cpp
    Narrowing.cpp
    Options.cpp
    Output.cpp
    Repl/Checkpoint.cpp
    Repl/Commands.cpp
    Repl/Editor.cpp
    Repl/Inspection.cpp
    Repl/KeptValues.cpp
    Repl/Keyboard.cpp
    Repl/Loading.cpp
    Repl/Paste.cpp
    Repl/Repl.cpp
    Repl/Session.cpp
    Repl/StatementHash.cpp
    Repl/Terminal.cpp
    Repl/Trial.cpp
    Resources.cpp
    Resume.cpp
    Scope.cpp
    SecondRun.cpp
    Selection.cpp
  DEPENDS
    Amaral L1 Lamb Reynolds Sasl Turner
    Core Eval Explain LanguageServer Transforms Super GMachine CodeGen)
target_link_libraries(l1cDriver PRIVATE ${EDIT_LIBRARY})

set_property(SOURCE Help.cpp PROPERTY COMPILE_DEFINITIONS
             L1C_VERSION="${PROJECT_VERSION}")
set_property(SOURCE Linker.cpp PROPERTY COMPILE_DEFINITIONS
             L1C_SANITIZERS="${L1C_SANITIZERS}")
