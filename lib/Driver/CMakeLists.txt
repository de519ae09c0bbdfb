l1c_add_library(Driver
  SOURCES
    Backend.cpp
    Compilation.cpp
    CoreLanguage.cpp
    Delivery.cpp
    DependencyFile.cpp
    Driver.cpp
    Explanation.cpp
    Help.cpp
    Highlight.cpp
    Installation.cpp
    Languages.cpp
    Linker.cpp
    Narrowing.cpp
    Options.cpp
    Output.cpp
    Repl/Child.cpp
    Repl/Repl.cpp
    Repl/Session.cpp
    Resources.cpp
    Resume.cpp
    SecondRun.cpp
    Selection.cpp
  DEPENDS
    Amaral L1 Lamb Reynolds Sasl Turner
    Core Eval Explain Transforms Super GMachine CodeGen)
target_link_libraries(l1cDriver PRIVATE LLVMLineEditor)

set_property(SOURCE Help.cpp PROPERTY COMPILE_DEFINITIONS
             L1C_VERSION="${PROJECT_VERSION}")
set_property(SOURCE Linker.cpp PROPERTY COMPILE_DEFINITIONS
             L1C_SANITIZERS="${L1C_SANITIZERS}")
